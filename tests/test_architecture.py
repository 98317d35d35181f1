"""Imports point one way: file → network → job → run → drawing → view."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
UI_STACK = ("panel", "panel_material_ui", "bokeh", "holoviews")
FORBIDDEN = {
    "algorithms": ("explorer", "datashader", "matplotlib", "param", *UI_STACK),
    "explorer/files": ("explorer.drawing", "explorer.workspace", "explorer.views", "explorer.cli", *UI_STACK),
    "explorer/drawing": ("explorer.workspace", "explorer.views", "explorer.cli", *UI_STACK),
    "explorer/figures": ("explorer.workspace", "explorer.views", "explorer.cli", *UI_STACK),
    "explorer/workspace": ("explorer.views", "explorer.charts", "explorer.cli", *UI_STACK),
    "explorer/charts": ("explorer.views", "explorer.cli", "panel"),
    "explorer/views": ("explorer.cli",),
}


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("folder", FORBIDDEN)
def test_a_layer_imports_nothing_from_those_after_it(folder):
    paths = list((ROOT / folder).rglob("*.py"))
    banned = tuple(f"{name}." for name in FORBIDDEN[folder])
    assert paths
    assert [
        (path.name, name) for path in paths for name in imports_of(path) if f"{name}.".startswith(banned)
    ] == []
