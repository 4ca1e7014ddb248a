"""Names and colours in the text of a STEP file (ISO 10303-21)."""

import re
from collections.abc import Sequence

from geomgen.solids.component import Component

# A run of letters that take two bytes each, or of those that take four. A quote before a comma or a bracket is
# among them, because some readers end a string there even if it is doubled.
_NEEDS_ESCAPING = re.compile(r"(?:[^ -~\U00010000-\U0010ffff]|\\|'(?= *(?:[,)]|$)))+|[\U00010000-\U0010ffff]+")
# The entities that colour one solid. Each refers to the one before it.
_STYLE_ENTITIES = (
    "COLOUR_RGB('',{color})",
    "FILL_AREA_STYLE_COLOUR('',#{previous})",
    "FILL_AREA_STYLE('',(#{previous}))",
    "SURFACE_STYLE_FILL_AREA(#{previous})",
    "SURFACE_SIDE_STYLE('',(#{previous}))",
    "SURFACE_STYLE_USAGE(.BOTH.,#{previous})",
    "PRESENTATION_STYLE_ASSIGNMENT((#{previous}))",
    "STYLED_ITEM('color',(#{previous}),#{solid})",
    "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#{previous}),#{context})",
)
# An entity that holds a name, and its arguments.
_NAMED_ENTITY = re.compile(r"(FILE_NAME|PRODUCT|MANIFOLD_SOLID_BREP|NEXT_ASSEMBLY_USAGE_OCCURRENCE)\(([^;]*);")
# The entity numbers of a solid, and of the context of its representation.
_SOLID_AND_CONTEXT = re.compile(r"= ADVANCED_BREP_SHAPE_REPRESENTATION\('',\s*\(#\d+,\s*#(\d+)\s*\),\s*#(\d+)")


def with_names(text: str, title: str, components: Sequence[Component]) -> str:
    """The text with our names for the file, its products, its solids and their instances.

    The kernel's clock and counters go, so equal parts give equal files.
    """
    names = [component.name for component in components]
    instances = [name for component in components for name in component.instance_names]
    # Each kind of entity comes in the order of the components, after the assembly's own product.
    product_names = iter([title, *names] if len(instances) > 1 else names)
    solid_names = iter(names)
    instance_names = iter(instances)

    def renamed(match: re.Match[str]) -> str:
        entity, arguments = match.groups()
        if entity == "FILE_NAME":
            return f"FILE_NAME({_step_string(title)},'2000-01-01T00:00:00',(''),(''),'Open CASCADE','geomgen','');"
        references = "".join(arguments[arguments.index("#") :].split())
        if entity == "PRODUCT":
            name = _step_string(next(product_names))
            return f"PRODUCT({name},{name},'',({references};"
        if entity == "MANIFOLD_SOLID_BREP":
            return f"{entity}({_step_string(next(solid_names))},{references};"
        # The name is the id too, as the kernel's reader shows the id in place of a name with no ASCII in it.
        name = _step_string(next(instance_names))
        return f"{entity}({name},{name},'',{references};"

    return _NAMED_ENTITY.sub(renamed, text)


def with_colors(text: str, components: Sequence[Component]) -> str:
    """The text with more entities, which give each solid its component's colour if that has one."""
    if not any(component.color for component in components):
        return text
    end_of_data = text.rindex("ENDSEC;")
    last_entity = text.rindex("\n#", 0, end_of_data) + len("\n#")
    number = int(text[last_entity : text.index(" ", last_entity)])
    lines = []
    for component, (solid, context) in zip(components, _SOLID_AND_CONTEXT.findall(text), strict=True):
        if not component.color:
            continue
        color = ",".join(f"{channel:.4f}" for channel in component.color)
        for template in _STYLE_ENTITIES:
            entity = template.format(color=color, previous=number, solid=solid, context=context)
            number += 1
            lines.append(f"#{number} = {entity};\n")
    return text[:end_of_data] + "".join(lines) + text[end_of_data:]


def _step_string(name: str) -> str:
    """A name as a quoted STEP string, which holds only ASCII."""
    return "'" + _NEEDS_ESCAPING.sub(_escaped, name).replace("'", "''") + "'"


def _escaped(match: re.Match[str]) -> str:
    """A run of letters in STEP's hexadecimal escape, at two or four bytes to the letter."""
    letters = match[0]
    byte_count = 2 if ord(letters[0]) < 0x10000 else 4
    digits = "".join(f"{ord(letter):0{2 * byte_count}X}" for letter in letters)
    return f"\\X{byte_count}\\{digits}\\X0\\"
