"""Names and colours in the text of a STEP file (ISO 10303-21)."""

import re
from itertools import count

_COLORS = ("0.45,0.58,0.78", "0.85,0.66,0.32")
# Each entity refers to the one before it.
_STYLE = (
    "COLOUR_RGB('',{color})",
    "FILL_AREA_STYLE_COLOUR('',#{last})",
    "FILL_AREA_STYLE('',(#{last}))",
    "SURFACE_STYLE_FILL_AREA(#{last})",
    "SURFACE_SIDE_STYLE('',(#{last}))",
    "SURFACE_STYLE_USAGE(.BOTH.,#{last})",
    "PRESENTATION_STYLE_ASSIGNMENT((#{last}))",
    "STYLED_ITEM('color',(#{last}),#{solid})",
    "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#{last}),#{context})",
)


def named(text: str, title: str, names: list[str]) -> str:
    """Name the file and its solids. The kernel's clock and counters go, so equal parts give equal files."""
    products = iter([title, *names] if len(names) > 1 else names)
    solids, uses = iter(names), enumerate(names, 1)

    def replacement(match: re.Match[str]) -> str:
        entity = match[1]
        if entity == "FILE_NAME":
            return f"FILE_NAME({_string(title)},'2000-01-01T00:00:00',(''),(''),'Open CASCADE','geomgen','');"
        references = "".join(match[2][match[2].index("#") :].split())
        if entity == "PRODUCT":
            name = _string(next(products))
            return f"PRODUCT({name},{name},'',({references};"
        if entity == "MANIFOLD_SOLID_BREP":
            return f"{entity}({_string(next(solids))},{references};"
        number, name = next(uses)
        return f"{entity}('{number}',{_string(name)},'',{references};"

    entities = "FILE_NAME|PRODUCT|MANIFOLD_SOLID_BREP|NEXT_ASSEMBLY_USAGE_OCCURRENCE"
    return re.sub(rf"({entities})\(([^;]*);", replacement, text)


def colored(text: str) -> str:
    """Give each of two solids a colour."""
    end = text.rindex("ENDSEC;")
    last = text.rindex("\n#", 0, end) + 2
    numbers = count(int(text[last : text.index(" ", last)]))
    shapes = re.findall(r"= ADVANCED_BREP_SHAPE_REPRESENTATION\('',\s*\(#\d+,\s*#(\d+)\s*\),\s*#(\d+)", text)
    lines = [
        f"#{(before := next(numbers)) + 1} = {entity.format(color=color, last=before, solid=solid, context=context)};\n"
        for color, (solid, context) in zip(_COLORS, shapes, strict=True)
        for entity in _STYLE
    ]
    return text[:end] + "".join(lines) + text[end:]


def _string(name: str) -> str:
    def code(match: re.Match[str]) -> str:
        point = ord(match[0])
        return f"\\X2\\{point:04X}\\X0\\" if point < 0x10000 else f"\\X4\\{point:08X}\\X0\\"

    # Some readers end a string at any quote before a comma or a bracket, even a doubled one.
    return "'" + re.sub(r"[^ -~]|\\|'(?= *(?:[,)]|$))", code, name).replace("'", "''") + "'"
