"""The sizes of paper, and the frame that is drawn on it."""

from geomgen.pages.marks import Stroke, box

# Landscape, in mm. The ISO sizes are in rising order.
ISO_PAPERS = {
    "A4": (297.0, 210.0),
    "A3": (420.0, 297.0),
    "A2": (594.0, 420.0),
    "A1": (841.0, 594.0),
    "A0": (1189.0, 841.0),
}
PAPERS = ISO_PAPERS | {"letter": (279.4, 215.9), "tabloid": (431.8, 279.4)}
MARGIN = 10.0  # mm from the edge of the paper to the frame


def frame(width: float, height: float) -> Stroke:
    """The border of a sheet of this size."""
    return box(complex(MARGIN, MARGIN), width - 2 * MARGIN, height - 2 * MARGIN)
