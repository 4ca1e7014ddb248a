"""A drawing read back, with the font's own metrics and none of the product's layout."""

import math
import re
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import matplotlib
import shapely
from fontTools.ttLib import TTFont
from shapely import affinity

SVG = "{http://www.w3.org/2000/svg}"
_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_DEVIATION = rf"[+-]{_NUMBER}|0"
_SIZE = re.compile(
    rf"(?:[0-9]+× )?\(?Ø?(?P<base>{_NUMBER})(?: [A-Z]+[0-9]+)?"
    rf"(?: \(?(?:±(?P<both>{_NUMBER})|(?P<high>{_DEVIATION})/(?P<low>{_DEVIATION})))?\)?(?: A/F| × 45°)?"
)


def limits_in(text):
    """The least and the greatest size that a dimension's text allows."""
    match = _SIZE.fullmatch(text)
    assert match, text
    base, both, high, low = (float(each) for each in match.groups("0"))
    return base - both + low, base + both + high


def dimensions(path):
    """Each DIMENSION's text, with what its points measure."""
    found = []
    for each in ezdxf.readfile(path).modelspace().query("DIMENSION"):
        (shown,) = each.get_geometry_block().query("TEXT")
        assert shown.dxf.text == each.dxf.text
        found.append((each.dxf.text, each.get_measurement() * each.override().get("dimlfac")))
    return found


@cache
def _font(bold):
    return TTFont(Path(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' * bold}.ttf"))


def _ink(element):
    font = _font(element.get("font-weight") == "bold")
    pen = 0
    boxes = []
    for name in (font.getBestCmap().get(ord(letter), ".notdef") for letter in element.text):
        if (glyph := font["glyf"][name]).numberOfContours:
            boxes.append((pen + glyph.xMin, -glyph.yMax, pen + glyph.xMax, -glyph.yMin))
        pen += font["hmtx"][name][0]
    left, top, right, bottom = zip(*boxes, strict=True)
    back = pen * {"start": 0, "middle": 0.5, "end": 1}[element.get("text-anchor")]
    size = float(element.get("font-size")) / font["head"].unitsPerEm
    ink = shapely.box(*(size * each for each in (min(left) - back, min(top), max(right) - back, max(bottom))))
    ink = affinity.rotate(ink, -90, (0, 0)) if element.get("transform") else ink
    return affinity.translate(ink, float(element.get("x")), float(element.get("y")))


def _line(element):
    """An arc is taken as its chord: those of an outline are short."""
    if element.tag == f"{SVG}circle":
        return (
            shapely.Point(float(element.get("cx")), float(element.get("cy"))).buffer(float(element.get("r"))).boundary
        )
    steps = re.findall(r"(\S+) (\S+)(?= [ALZ]|$)", element.get("d").removesuffix(" Z"))
    points = [(float(x), float(y)) for x, y in steps]
    return shapely.LineString(points + points[:1] * element.get("d").endswith("Z"))


class Sheet:
    """An SVG's labels as the boxes round their ink, and its lines by layer. Y runs down the page."""

    def __init__(self, path):
        root = ElementTree.parse(path).getroot()
        self.labels = [(each.text, _ink(each)) for each in root.iter(f"{SVG}text")]
        self.texts = [text for text, _ in self.labels]
        groups = (group for group in root.iter(f"{SVG}g") if group.get("id") != "TEXT")
        self.layers = {group.get("id"): list(map(_line, group)) for group in groups}

    def faults(self):
        """Labels that leave the frame, or that another label or any line touches, and lines that leave it."""
        frame = shapely.Polygon(self.layers["FRAME"][0])
        lines = [line for layer in self.layers.values() for line in layer]
        inks = [ink for _, ink in self.labels]
        found = [("outside", text) for text, ink in self.labels if not frame.contains(ink)]
        found += [("outside", line.wkt[:60]) for line in lines if not frame.buffer(1e-4).contains(line)]
        pairs = shapely.STRtree(inks).query(inks, "dwithin", 0.2).T
        found += [("overlap", self.texts[one], self.texts[other]) for one, other in pairs if one < other]
        crossed = shapely.STRtree(lines).query(inks, "dwithin", 0.1)[0]
        return found + [("crossed", self.texts[index]) for index in crossed]

    def middle_of(self, text):
        return next(ink.centroid for each, ink in self.labels if each == text)


def figures_of(part):
    """The sizes that a drawing must dimension, each as its limits. They are read from the part's public figures."""
    size = vars(part.dimensions)
    names = ["height", "length", "width"] if part.kind == "rack" else ["tip_diameter", "root_diameter"]
    if part.kind != "rack":
        names += ["width", "tooth_width", "outer_diameter", "hub_diameter", "length", "groove_diameter", "bore"]
        names += ["across_flat", "keyway_width", "across_keyway", "bolt_circle_diameter", "bolt_hole_diameter"]
        names += ["lightening_circle_diameter", "lightening_hole_diameter", "spoke_width", "window_inner_diameter"]
        names += ["window_outer_diameter", "end_chamfer", *["transverse_pitch"] * (size.get("strands", 1) > 1)]
    if "tooth_width" in size and size["strands"] == 1:
        names.remove("width")
    if part.kind == "rack" and not part.height:
        names.remove("height")
    if size.get("width") and (size.get("length") or not size.get("hub_diameter")):
        names.append("set_screw_position")
    figures = {}
    for name in filter(size.get, names):
        low = size.get(f"{name}_min") or math.inf
        high = size.get(f"{name}_max") or 0
        figures[name] = (low, high) if low - 5e-4 <= size[name] <= high + 5e-4 else (size[name], size[name])
    return figures
