"""The types of line on a drawing, with the widths and dashes of ISO 128."""

from geomgen.pages.marks import Pen

VISIBLE = Pen("VISIBLE", 0.35)
THIN = Pen("DIMENSIONS", 0.18)  # dimension lines, extension lines and leaders
HATCH = Pen("HATCH", 0.13)
CHAIN = Pen("CENTER", 0.18, dashes=(8.0, 1.0, 0.4, 1.0))  # centre lines and pitch circles
HIDDEN = Pen("HIDDEN", 0.18, dashes=(2.0, 1.0))
PHANTOM = Pen("NOT_ORDERED", 0.18, dashes=(8.0, 1.0, 0.4, 1.0, 0.4, 1.0))  # an outline whose size nobody gave
