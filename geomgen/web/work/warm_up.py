"""A new worker's first task."""

from geomgen.solids.kernel import load_kernel
from geomgen.web.request import Request
from geomgen.web.work.files import export_file
from geomgen.web.work.views import solid_view, subject_view

# Not a phrase, since reading the first one compiles every vocabulary, and a worker is sent inputs.
_SMALL_PART = Request("gear", {"module": "1", "teeth": "20", "width": "5"})


def warm_up(with_kernel: bool) -> None:
    """Make a small part, so that the first real request does not wait for the imports."""
    if with_kernel:
        load_kernel()
        export_file(_SMALL_PART, "step")
    else:
        subject_view(_SMALL_PART, ["circles"])
        solid_view(_SMALL_PART)
