"""SVG with real units and true arcs. Each layer is a group that Inkscape shows as one."""

import math
from html import escape

from geomgen.curves.polyline import Polyline
from geomgen.exports.job import Job
from geomgen.pages.marks import Label, Page, Stroke, plain
from geomgen.pages.preview import full_size_page
from geomgen.units import INCH

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def cut_svg(job: Job) -> bytes:
    return page_svg(full_size_page(job.subject.title, job.strokes), job.options.units)


def page_svg(page: Page, units: str = "mm") -> bytes:
    """A page of strokes and labels. One user unit is a millimetre, whatever the page is measured in."""
    layers: dict[str, list[str]] = {}
    for mark in plain(page.marks):
        if isinstance(mark, Stroke):
            layers.setdefault(mark.pen.layer, []).append(_stroke(mark, page.height))
        elif isinstance(mark, Label):
            layers.setdefault("TEXT", []).append(_label(mark, page.height))
    width, height = (_number(side / (INCH if units == "in" else 1)) + units for side in (page.width, page.height))
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"',
        f'     width="{width}" height="{height}" viewBox="0 0 {_number(page.width)} {_number(page.height)}">',
        f"<title>{escape(page.title)}</title>",
    ]
    for name, elements in layers.items():
        lines += [f'<g id="{name}" inkscape:groupmode="layer" inkscape:label="{name}">', *elements, "</g>"]
    return "\n".join([*lines, "</svg>\n"]).encode()


def _number(value: float) -> str:
    return f"{round(value, 7) + 0.0:.7f}".rstrip("0").rstrip(".")


def _stroke(stroke: Stroke, height: float) -> str:
    pen = stroke.pen
    line = stroke.line.mirrored().moved(1, 1j * height)
    style = f'fill="none" stroke="{pen.color}" stroke-width="{pen.width:g}"'
    if pen.dashes:
        style += f' stroke-dasharray="{" ".join(map(_number, pen.dashes))}"'
    if circle := line.circle:
        center, radius = circle
        return f'<circle cx="{_number(center.real)}" cy="{_number(center.imag)}" r="{_number(radius)}" {style}/>'
    return f'<path d="{path_data(line)}" {style}/>'


def path_data(line: Polyline) -> str:
    steps = [f"M {_number(line.vertices[0].real)} {_number(line.vertices[0].imag)}"]
    for end, sweep, length in zip(line.ends.tolist(), line.sweeps.tolist(), line.lengths.tolist(), strict=True):
        to = f"{_number(end.real)} {_number(end.imag)}"
        radius = _number(length / abs(sweep)) if sweep else ""
        steps.append(f"A {radius} {radius} 0 {abs(sweep) > math.pi:d} {sweep > 0:d} {to}" if sweep else f"L {to}")
    return " ".join(steps) + (" Z" if line.closed else "")


def _label(label: Label, height: float) -> str:
    x = _number(label.at.real)
    y = _number(height - label.at.imag)
    style = f'font-family="DejaVu Sans, sans-serif" font-size="{label.size:.3g}" text-anchor="{_ANCHORS[label.align]}"'
    style += ' font-weight="bold"' if label.bold else ""
    style += f' transform="rotate(-90 {x} {y})"' if label.upright else ""
    return f'<text x="{x}" y="{y}" fill="{label.color}" {style}>{escape(label.text)}</text>'
