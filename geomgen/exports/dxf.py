"""DXF, through ezdxf: a cut file, a chart or a drawing."""

import cmath
import io
import math
import re
from collections.abc import Sequence
from typing import Any

import ezdxf
import numpy as np
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment

from geomgen.curves.line import Line
from geomgen.curves.polyline import Polyline, bounds
from geomgen.errors import quietly, warn
from geomgen.exports.job import TRANSVERSE, Job
from geomgen.exports.options import ExportOptions
from geomgen.messages import Message
from geomgen.pages.marks import BLUE, GREEN, GREY, RED, Dimension, Label, Mark, Page, Pen, Stroke, plain

_COLORS = {RED: 1, GREEN: 3, BLUE: 5, GREY: 8}
_ALIGNMENTS = {
    "left": TextEntityAlignment.LEFT,
    "center": TextEntityAlignment.CENTER,
    "right": TextEntityAlignment.RIGHT,
}
_CAPITAL_HEIGHT = 0.7  # of a font's em
_PLACES = 10  # far finer than any tolerance, and coarse enough to drop the dust of arithmetic
_DIMENSION_STYLE = "geomgen"
_DATE = 2451545.0  # 1 January 2000, as a Julian day
_STAMP = "0.0 @ 2000-01-01T00:00:00.000000+00:00"
_NO_GUID = "{00000000-0000-0000-0000-000000000000}"
_DOT = 0.5  # mm; a dash no longer than this reads as a dot
# LibreCAD ignores a linetype's pattern and goes by its name. These are the standard ones, by their dashes and dots.
_LINETYPES = {"-": "DASHED", ".": "DOT", "-.": "DASHDOT", "-..": "DIVIDE", "--": "CENTER", "--.": "BORDER"}
_LINETYPE_SIZES = ("2", "", "X2")  # finest first


class _Undated(Drawing):
    """The same bytes each time. ezdxf's own switch for that is global, and would reach other threads' drawings."""

    def update_all(self) -> None:
        super().update_all()
        for name in ("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"):
            self.header[name] = _DATE
        self.header["$VERSIONGUID"] = self.header["$FINGERPRINTGUID"] = _NO_GUID
        stamps = self.ezdxf_metadata()
        stamps["CREATED_BY_EZDXF"] = stamps["WRITTEN_BY_EZDXF"] = _STAMP


def cut_dxf(job: Job) -> bytes:
    options = job.options
    if options.dxf_version == "R12":
        warn(
            Message(
                "r12-has-no-units",
                "DXF R12 has no field for units. Tell the program that opens it that they are {units}.",
                about="dxf_version",
                units=options.units,
            )
        )
    return _dxf(job.strokes, options, comment=TRANSVERSE if job.helical else "")


def page_dxf(page: Page) -> bytes:
    """A page at the size of its paper. A drawing's frame is scaled instead, so that its part measures true."""
    return _dxf(page.marks, ExportOptions(units=page.units), comment="", scale=page.scale)


def _dxf(marks: Sequence[Mark], options: ExportOptions, comment: str, scale: float | None = None) -> bytes:
    stream = io.StringIO()
    stream.write(f"999\n{comment}\n" if comment else "")
    with quietly("ezdxf"):
        document = _document(marks, options, scale)
        document.write(stream)
    return bytes(document.encode(stream.getvalue()))


def _document(marks: Sequence[Mark], options: ExportOptions, scale: float | None) -> Any:
    unit = options.unit * (scale or 1)
    inches = options.units == "in"
    old = options.dxf_version == "R12"
    document = _Undated.new(options.dxf_version)
    document.units = 0 if old else ezdxf.units.IN if inches else ezdxf.units.MM
    document.header["$MEASUREMENT"] = 0 if inches else 1
    space = document.modelspace()
    lines = []
    linetypes = _add_linetypes(document, marks, unit)
    for mark in marks:
        if isinstance(mark, Stroke):
            lines.append(mark.line.moved(1 / unit))
            _add_polyline(space, lines[-1], _attributes(document, mark.pen, linetypes), options)
        elif isinstance(mark, Label):
            _add_label(space, mark, unit)
        elif isinstance(mark, Dimension):
            _add_dimension(space, mark, unit, options)
    if scale:
        _style_as_drawing(document, marks)
        paper = document.active_layout().dxf
        paper.limmax = paper.limmax / options.unit  # or LibreCAD prints on 420 by 297 inches
    low, high = bounds(lines)
    space.dxf.extmin = document.header["$EXTMIN"] = (*_xy(low), 0)
    space.dxf.extmax = document.header["$EXTMAX"] = (*_xy(high), 0)
    document.set_modelspace_vport(1.1 * max(_xy(high - low)), _xy((low + high) / 2))
    # ezdxf would add these in the order of a set, which changes from run to run.
    for kind in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(kind)
    return document


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, _PLACES) + 0.0, round(point.imag, _PLACES) + 0.0


def _add_linetypes(document: Any, marks: Sequence[Mark], unit: float) -> dict[tuple[float, ...], str]:
    """A name for each pattern of dashes, and no two alike."""
    patterns = {mark.pen.dashes for mark in marks if isinstance(mark, Stroke) and mark.pen.dashes}
    names = {}
    for dashes in sorted(patterns, key=lambda dashes: (sum(dashes), dashes)):
        look = "".join("." if length <= _DOT else "-" for length in dashes[::2])
        families = (_LINETYPES.get(look, "DASHED"), *_LINETYPES.values())
        choices = (family + size for family in families for size in _LINETYPE_SIZES)
        names[dashes] = next(name for name in choices if name not in document.linetypes)
        pattern = [length / unit * (-1) ** index for index, length in enumerate(dashes)]
        document.linetypes.add(names[dashes], [sum(dashes) / unit, *pattern])
    return names


def _attributes(document: Any, pen: Pen, linetypes: dict[tuple[float, ...], str]) -> dict[str, Any]:
    attributes: dict[str, Any] = {"layer": pen.layer}
    color = _COLORS.get(pen.color, 7)
    if pen.layer not in document.layers:
        document.layers.add(pen.layer, color=color)
    if color != document.layers.get(pen.layer).color:
        attributes["color"] = color
    if pen.dashes:
        attributes["linetype"] = linetypes[pen.dashes]
    return attributes


def _add_polyline(space: Any, polyline: Polyline, attributes: dict[str, Any], options: ExportOptions) -> None:
    if circle := polyline.circle:
        space.add_circle(_xy(circle[0]), round(circle[1], _PLACES), attributes)
    elif options.loose or (len(polyline.sweeps) == 1 and not polyline.sweeps[0]):
        _add_loose(space, polyline, attributes)
    else:
        rows = np.zeros((len(polyline.vertices), 5))
        rows[:, 0] = polyline.vertices.real.round(_PLACES)
        rows[:, 1] = polyline.vertices.imag.round(_PLACES)
        rows[: len(polyline.sweeps), 4] = polyline.bulges.round(_PLACES + 2)
        rows += 0.0  # no negative zeros
        if options.dxf_version == "R12":
            space.add_polyline2d(rows[:, (0, 1, 4)].tolist(), "xyb", close=polyline.closed, dxfattribs=attributes)
        else:
            # Given the points directly, ezdxf appends them one by one, in quadratic time.
            space.add_lwpolyline([], close=polyline.closed, dxfattribs=attributes).lwpoints.extend(rows)


def _add_loose(space: Any, polyline: Polyline, attributes: dict[str, Any]) -> None:
    for each in polyline.segments():
        if isinstance(each, Line):
            space.add_line(_xy(each.start), _xy(each.end), attributes)
        else:  # a DXF arc always runs anticlockwise
            ends = (each.start, each.end) if each.sweep > 0 else (each.end, each.start)
            angles = (math.degrees(cmath.phase(end - each.center)) % 360 for end in ends)
            space.add_arc(_xy(each.center), round(each.radius, _PLACES), *angles, dxfattribs=attributes)


def _add_label(space: Any, label: Label, unit: float, layer: str = "TEXT") -> None:
    if layer not in space.doc.layers:
        space.doc.layers.add(layer)
    # A reader takes %%, %<, ^ and \U+ for codes.
    text = re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", label.text).replace("^", "^ ")
    text = re.sub(r"%{2,}|%(?=<)", lambda run: "%%%" * len(run[0]), text)
    attributes = {"layer": layer, "rotation": 90 if label.upright else 0}
    entity = space.add_text(
        text, height=round(round(_CAPITAL_HEIGHT * label.size, 3) / unit, _PLACES), dxfattribs=attributes
    )
    entity.set_placement(_xy(label.at / unit), align=_ALIGNMENTS[label.align])


def _add_dimension(space: Any, mark: Dimension, unit: float, options: ExportOptions) -> None:
    """A DIMENSION whose block holds the marks as they were laid out. Some readers draw it anew from its style."""
    document = space.doc
    label = mark.label
    pen = mark.strokes[0].pen
    height = _CAPITAL_HEIGHT * label.size
    if _DIMENSION_STYLE not in document.dimstyles:
        _add_dimension_style(document, height / unit)
    attributes = _attributes(document, pen, {})
    block = document.blocks.new_anonymous_block("D")
    for stroke in mark.strokes:
        _add_polyline(block, stroke.line.moved(1 / unit), attributes, options)
    _add_label(block, label, unit, pen.layer)

    first, second, through = (_xy(point / unit) for point in (mark.first, mark.second, mark.through))
    if mark.kind == "diameter":
        attributes |= {"dimtype": 3, "defpoint": second, "defpoint4": first}
    else:
        attributes |= {"dimtype": 0, "defpoint": through, "defpoint2": first, "defpoint3": second}
        attributes["angle"] = 90 * (mark.kind == "upright")
    attributes["dimtype"] |= ezdxf.const.DIM_BLOCK_EXCLUSIVE | ezdxf.const.DIM_USER_LOCATION_OVERRIDE
    attributes["text_midpoint"] = _xy((label.at + height / 2 * (-1 if label.upright else 1j)) / unit)
    entity = space.new_entity(
        "DIMENSION", attributes | {"text": label.text, "geometry": block.name, "dimstyle": _DIMENSION_STYLE}
    )
    if not math.isclose(factor := unit / options.unit / mark.scale, 1):  # a view at a scale of its own
        style = entity.override()
        style["dimlfac"] = factor
        style.commit()


def _add_dimension_style(document: Any, height: float) -> None:
    """In proportion to the height of the figures. It is in the header too, where LibreCAD looks for it."""
    shares = {"dimtxt": 1, "dimasz": 1.1, "dimexo": 0.4, "dimexe": 0.6, "dimgap": 0.4}
    sizes = {name: round(share * height, _PLACES) for name, share in shares.items()}
    style = document.dimstyles.new(_DIMENSION_STYLE, sizes | {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimlfac": 1})
    style.dxf.dimdsep = ord(".")
    style.copy_to_header(document)


def _style_as_drawing(document: Any, marks: Sequence[Mark]) -> None:
    """Thick and thin lines, and the font that the labels were given room for."""
    document.styles.get("Standard").dxf.font = "DejaVuSans.ttf"
    for pen in (mark.pen for mark in plain(marks) if isinstance(mark, Stroke)):
        layer = document.layers.get(pen.layer).dxf
        layer.lineweight = max(layer.lineweight, round(100 * pen.width))
