"""A new worker's first task."""

from geomgen.solids.kernel import load_kernel
from geomgen.web.request import Request
from geomgen.web.work.files import export_file
from geomgen.web.work.views import solid_view, subject_view

_SMALL_PART = "m1 z20 width 5"


def warm_up(with_kernel: bool) -> None:
    """Make a small part, so that the first real request does not wait for the imports."""
    request = Request.of_phrase(_SMALL_PART)
    if with_kernel:
        load_kernel()
        export_file(request, "step")
    else:
        subject_view(request, ["circles"])
        solid_view(request)
