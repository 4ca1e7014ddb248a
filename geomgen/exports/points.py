"""A CSV of points along each contour."""

from geomgen.curves.polyline import Polyline
from geomgen.drives.linked import links_of
from geomgen.errors import warn
from geomgen.exports.job import Job
from geomgen.messages import Message


def outline_csv(job: Job) -> bytes:
    """Contours in cutting order, each closed by its first point again. Chords keep the tolerance."""
    if links_of(job.subject):
        warn(Message("csv-without-chain", "A CSV holds only the sprockets, not the chain.", about="chain"))
    units = job.options.units
    lines = [f"contour,x_{units},y_{units}"]
    paths = (
        Polyline.of_contour(path).moved(each.turn, each.shift)
        for each in job.placed
        for path in job.cuts[each.member].paths
    )
    for number, path in enumerate(paths, 1):
        points = ((job.flattened(path).vertices / job.options.unit).round(8) + 0j).tolist()
        lines += [f"{number},{point.real:.8f},{point.imag:.8f}" for point in (*points, points[0])]
    return "\n".join([*lines, ""]).encode()
