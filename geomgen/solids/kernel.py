"""Loading the CAD kernel, which takes seconds and needs system libraries that a server may lack."""

from importlib import import_module

from geomgen.errors import KernelError


def load_kernel() -> None:
    """Import CadQuery, or raise an error that says what to install."""
    try:
        import_module("cadquery")
    except (ImportError, OSError) as error:
        raise KernelError.of(
            "kernel-not-loaded",
            'Solids need CadQuery, which cannot be loaded: {reason}. If it is missing, run "pip install cadquery". '
            'On a Linux server it also needs libGL: "apt install libgl1 libxrender1", or '
            '"dnf install mesa-libGL libXrender". DXF and the other 2D formats work without it.',
            reason=str(error),
        ) from error
