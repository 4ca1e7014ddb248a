"""Rules of the house that ruff has no check for."""

import ast
from collections import Counter
from pathlib import Path

import geomgen

SOURCES = {path: ast.parse(path.read_text("utf-8")) for path in Path(geomgen.__file__).parent.rglob("*.py")}


def test_a_statement_assigns_one_value():
    """`a, b = x, y` is two statements on one line. Unpacking one call's result is fine."""
    found = [
        f"{path}:{node.lineno}"
        for path, tree in SOURCES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Tuple) and isinstance(node.value, ast.Tuple)
    ]
    assert found == []


def test_a_class_name_means_one_thing():
    """Two modules may each have a private class of one name, since nobody meets both."""
    names = Counter(node.name for tree in SOURCES.values() for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and not name.startswith("_")] == []
