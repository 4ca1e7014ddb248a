"""A sketch and a table, as a notebook shows them. The sketch is for the eye, and is never a file to cut from."""

from collections.abc import Iterable, Sequence
from html import escape

import numpy as np

from geomgen.curves.contour import Contour
from geomgen.curves.curve import Curve, Points
from geomgen.dimensions.report import Row
from geomgen.profiles.profile import Profile

_WIDTH = 420  # pixels, like the next two
_HEIGHT = 340
_MARGIN = 2
_POINTS = 3000  # to a contour, or about one to every half pixel of it
_METALS = ("#7f9cc4", "#c9a65a")


def as_html(
    title: str, placed: Sequence[tuple[Profile, complex, complex]], sizes: Iterable[Row], warnings: Iterable[str]
) -> str:
    """Each profile comes with its turn and its shift."""
    lines = "".join(
        f'<tr><td style="text-align:left">{escape(row.label)}</td>'
        f'<td style="text-align:right">{escape(_size(row))}</td>'
        f'<td style="text-align:left">{escape(row.shown_unit)}</td></tr>'
        for row in sizes
    )
    paragraphs = "".join(f"<p>Warning: {escape(each)}</p>" for each in dict.fromkeys(warnings))
    # The classes keep MathJax from setting a name with two $ signs as a formula.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(title)}</b></p>'
        '<div style="display:flex;flex-wrap:wrap;gap:2em;align-items:center">'
        f"{_sketch(placed)}<table>{lines}</table></div>{paragraphs}</div>"
    )


def _size(row: Row) -> str:
    value, low, high = row.cells("value", "min", "max")
    return value or (f"{low} to {high}" if low and high else row.as_on_drawing())


def _sketch(placed: Sequence[tuple[Profile, complex, complex]]) -> str:
    # Y runs down the screen.
    parts = [[(_points(each) * turn + shift).conj() for each in profile.contours] for profile, turn, shift in placed]
    every = np.concatenate([ring for rings in parts for ring in rings])
    corner = complex(every.real.min(), every.imag.min())
    width = np.ptp(every.real)
    height = np.ptp(every.imag)
    scale = min(_WIDTH / width, _HEIGHT / height)
    paths = []
    for index, ((profile, _, _), rings) in enumerate(zip(placed, parts, strict=True)):
        steps = " ".join(_path((ring - corner) * scale + _MARGIN * (1 + 1j)) for ring in rings)
        metal = _METALS[index % 2] if profile.outline else "none"  # an opening alone has no metal to shade
        paths.append(f'<path d="{steps}" fill="{metal}" fill-opacity="0.4" fill-rule="evenodd" stroke="currentColor"/>')
    across, down = (round(side * scale) + 2 * _MARGIN for side in (width, height))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" viewBox="0 0 {across} {down}" '
        f'stroke-linejoin="round">{"".join(paths)}</svg>'
    )


def _points(contour: Contour[Curve]) -> Points:
    count = min(max(_POINTS // (len(contour.period) * contour.repeats), 1), 90)
    period = np.concatenate([curve.points(np.arange(count) / count) for curve in contour.period])
    return np.outer([contour.turn(index) for index in range(contour.repeats)], period).ravel()


def _path(ring: Points) -> str:
    return f"M {' '.join(f'{point.real:.2f},{point.imag:.2f}' for point in ring.tolist())} Z"
