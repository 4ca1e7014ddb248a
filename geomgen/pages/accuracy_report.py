"""The page that reports a gear's accuracy: its traces, and each deviation against its class."""

from dataclasses import replace

import numpy as np

from geomgen.dimensions.report import cell
from geomgen.inspection.accuracy.result import SIDES, Deviation, Grading
from geomgen.pages.accuracy_plots import profile_plot, tooth_plot
from geomgen.pages.blocks import MARGIN, PAPERS, TITLE_HEIGHT, TITLE_WIDTH, frame, paragraph, table, title_block
from geomgen.pages.marks import AMBER, BLACK, GREEN, RED, Label, Mark, Page
from geomgen.parts.tables import DEVIATION_NAMES
from geomgen.units import Diameter, unit_name

_ROW, _TEXT = 4.8, 2.3
_MOST_LINES = 25  # of remarks, between the table and the title block
_COLORS = {"pass": GREEN, "fail": RED, "unsure": AMBER}


def accuracy_page(title: str, grading: Grading) -> Page:
    (width, height), accuracy = PAPERS["A4"], grading.accuracy
    column, top = width - MARGIN - TITLE_WIDTH, height - MARGIN
    figures = [("Deviation, µm", "Flanks", "Measured", "At most", "Allowed", "Class", "Result"), *_figures(grading)]
    ruled = table(complex(column, top - 14), (33, 14, 19, 16, 16, 12, 15), figures, 2, _ROW)
    heading = f"Class {grading.wanted}: {grading.verdict}".upper() if grading.wanted else "NO CLASS ASKED"
    facts = (
        f"Deviations in µm, diameters in {unit_name()}. Left and right as seen with the tip up.",
        f"Profile from {Diameter(accuracy.control_diameter):.3f} to {Diameter(accuracy.end_diameter):.3f}; "
        f"pitch and runout at {Diameter(accuracy.measuring_diameter):.3f}.",
    )
    marks: list[Mark] = [
        frame(width, height),
        *_plots(grading, MARGIN + 14, column - 4),
        Label(complex(column, top - 9.5), heading, 5.5, bold=True, color=_COLORS.get(grading.verdict or "", BLACK)),
        Label(complex(width - MARGIN - 2, top - 9), grading.summary, 2.8, "right"),
        *(replace(mark, color=_COLORS.get(mark.text, BLACK)) if isinstance(mark, Label) else mark for mark in ruled),
        *_remarks(grading, complex(column, top - 15 - _ROW * len(figures))),
        *paragraph(complex(column, MARGIN + TITLE_HEIGHT + 8.5), TITLE_WIDTH - 2, [_key(grading)], 2.1),
        *title_block(complex(width - MARGIN, MARGIN), title, f"Gear accuracy to {accuracy.standard}", facts),
    ]
    return Page(width, height, f"Gear accuracy: {title}", tuple(marks))


def _figures(grading: Grading) -> list[tuple[str, ...]]:
    def row(name: str, side: str, deviation: Deviation) -> tuple[str, ...]:
        sizes = (cell(each, "µm") or "–" for each in (deviation.value, deviation.at_most))
        allowed = "±" * (name == "profile_slope" and bool(deviation.tolerance)) + cell(deviation.tolerance, "µm")
        return (
            DEVIATION_NAMES[name],
            side,
            *sizes,
            allowed,
            cell(deviation.class_reached) or "–",
            deviation.verdict or "",
        )

    accuracy = grading.accuracy
    by_side = [
        row(name, side, getattr(getattr(accuracy, side), name)) for name in vars(accuracy.left) for side in SIDES
    ]
    return [*by_side, row("runout", "", accuracy.runout)]


def _remarks(grading: Grading, top_left: complex) -> list[Label]:
    """What was not checked always keeps its place, and faults come before doubts."""
    findings, unchecked = [*grading.faults, *grading.doubts], f"Not checked: {'; '.join(grading.not_checked)}."
    for kept in range(len(findings), -1, -1):
        more = f"And {len(findings) - kept} more." if kept < len(findings) else ""
        labels = paragraph(top_left, TITLE_WIDTH - 2, [*findings[:kept], more, unchecked], _TEXT)
        if len(labels) <= _MOST_LINES:
            break
    return labels


def _key(grading: Grading) -> str:
    limits = " Green marks the tolerance." * bool(grading.wanted)
    return f'Traces have the tip up, and extra metal away from the middle.{limits} "At most" allows for noise.'


def _plots(grading: Grading, left: float, right: float) -> list[Mark]:
    pitches, accuracy, width = grading.plots.pitches, grading.accuracy, right - left
    size = complex((width - 10) / 2, 24)

    def half(deviation: Deviation) -> float | None:
        return deviation.tolerance and deviation.tolerance / 2

    marks = profile_plot(grading, complex(left, 116), complex(width, 78))
    for index, (side, column) in enumerate(SIDES.items()):
        deviations, corner = getattr(accuracy, side), left + index * (size.real + 10)
        running = pitches.positions[:, column]
        single, allowed = running - np.roll(running, 1), deviations.single_pitch.tolerance
        marks += tooth_plot(f"Single pitch, {side} flanks", single, allowed, corner + 85j, size, about_zero=True)
        allowed = half(deviations.total_pitch)
        marks += tooth_plot(f"Cumulative pitch, {side} flanks", running, allowed, corner + 51j, size)
    title = "Runout of a ball in " + (
        "each space" if grading.plots.track.flanks.internal else "the space after each tooth"
    )
    return marks + tooth_plot(title, pitches.balls, half(accuracy.runout), left + 17j, complex(width, size.imag))
