"""The page that shows a recognized part: its picture, the standard outline on it, and the deviations magnified."""

import numpy as np

from geomgen.curves.curve import Points, steps
from geomgen.curves.polyline import Polyline
from geomgen.dimensions.report import cell, rows
from geomgen.inspection.placing.template import Template
from geomgen.inspection.recognition.result import NOT_SIZES, Overlaid, Recognized, headline_of, overlaid_of
from geomgen.pages.blocks import MARGIN, PAPERS, TITLE_WIDTH, frame, paragraph, table, title_block
from geomgen.pages.marks import AMBER, BLUE, GREEN, RED, Dots, Label, Mark, Page, Pen, Picture, Stroke, fitted_label
from geomgen.pages.scan_plots import round_below
from geomgen.parts.part import AnyPart, design_of
from geomgen.units import unit_name

_STANDARD = Pen("PROFILE", 0.18, RED)
_ROW, _REACH = 4.4, 73.0
_ROOM = 0.3  # tooth depths that a usual deviation takes up, magnified
_MOST_DOTS = 12_000


def recognized_page(found: Recognized, source: str, scale: str | None) -> Page:
    (width, height), overlaid = PAPERS["A4"], overlaid_of(found)
    column, top = width - MARGIN - TITLE_WIDTH, height - MARGIN
    sizes = [
        ("Figure", "Measured"),
        *((row.label, *row.cells("value")) for row in rows(found) if row.label not in NOT_SIZES),
    ]
    ranked = [("Best match first", "Off by"), *((each.name, cell(each.deviation)) for each in found.candidates[:6])]
    below_sizes = top - 16 - _ROW * len(sizes)
    below_ranked = below_sizes - 4 - _ROW * len(ranked) * bool(found.candidates)
    facts = (f"Dimensions in {unit_name()}. Scale: {scale}." if scale else "It has no scale.", source)
    marks: list[Mark] = [
        frame(width, height),
        *_plot(overlaid, complex((MARGIN + column) / 2, height / 2 + 4)),
        fitted_label(complex(column, top - 10), headline_of(found), TITLE_WIDTH - 2, 5.5, bold=True),
        Label(
            complex(column, top - 14.2),
            "Sure" if found.sure else "Not sure" * bool(found.candidates),
            2.8,
            color=GREEN if found.sure else AMBER,
        ),
        *table(complex(column, top - 16), (95, 30), sizes, 1, _ROW),
        *(table(complex(column, below_sizes - 4), (95, 30), ranked, 1, _ROW) if found.candidates else ()),
        *paragraph(
            complex(column, below_ranked - 1), TITLE_WIDTH - 2, [*filter(None, [found.next_measurement]), *found.notes]
        )[:12],
        *title_block(complex(width - MARGIN, MARGIN), headline_of(found), "Recognition", facts),
    ]
    return Page(width, height, headline_of(found), tuple(marks))


def _plot(overlaid: Overlaid, center: complex) -> list[Mark]:
    section, backdrop = overlaid.section, overlaid.backdrop
    traced = [*section.holes, *(() if section.outside is None else (section.outside,))]
    size = _REACH / (backdrop.reach if backdrop else 1.12 * max(abs(each).max() for each in (section.edge, *traced)))
    marks: list[Mark] = (
        [Picture(center - _REACH * (1 + 1j), 2 * _REACH * (1 + 1j), backdrop.pixels)] if backdrop else []
    )
    edge, key = section.edge[:: 1 + len(section.edge) // _MOST_DOTS], "Blue: the traced edge."
    if part := overlaid.part:
        onto = overlaid.turn / overlaid.factor
        marks += [Stroke(line.moved(onto * size, center), _STANDARD) for line in _outlines(part)]
        moved, times = _magnified(part, edge / onto, section.uncertainty * overlaid.factor)
        edge = moved * onto
        key = f"Red: the best match. Blue: the traced edge, with the teeth's deviations magnified {times:g} times."
    marks += [Dots(each[:: 1 + len(each) // _MOST_DOTS] * size + center, BLUE, 0.25) for each in (edge, *traced)]
    return [*marks, Label(center - (_REACH + 6) * 1j, key, 2.4, "center")]


def _outlines(part: AnyPart) -> list[Polyline]:
    contours = part.profile().contours
    along = [steps(12 if contour.repeats > 3 else 90) for contour in contours]
    return [
        Polyline.through(np.concatenate([curve.points(shares[:-1]) for curve in contour]), closed=True)
        for contour, shares in zip(contours, along, strict=True)
    ]


def _magnified(part: AnyPart, points: Points, doubt: float) -> tuple[Points, float]:
    """Never so much that the picture's own doubt would look like a fault."""
    template = Template(design_of(part))
    folded, lobes, sides = template.pattern.fold(points)
    feet, room = template.ruler.measure(folded), _ROOM * template.depth
    times = round_below(float(np.clip(room / max(np.percentile(abs(feet.distances), 95), 5 * doubt), 2, 100)))
    most = np.maximum(1.5 * room, abs(feet.distances))
    more = np.clip(feet.distances * times, -most, most) - feet.distances
    return points + more * template.pattern.unfolded(feet.normals, lobes, sides), times
