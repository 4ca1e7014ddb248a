"""A rule of the house that ruff has no check for."""

import ast
from pathlib import Path

import geomgen


def test_a_statement_assigns_one_value():
    """`a, b = x, y` is two statements on one line. Unpacking one call's result is fine."""
    found = [
        f"{path}:{node.lineno}"
        for path in Path(geomgen.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Tuple) and isinstance(node.value, ast.Tuple)
    ]
    assert found == []
