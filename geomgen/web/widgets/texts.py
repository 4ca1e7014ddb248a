"""Sentences, tables and commands. All of it goes into the page as text, never as markup."""

import base64
from collections.abc import Iterable, Sequence
from typing import Literal

from nicegui import ui

from geomgen.web.wording import sentence
from geomgen.web.work.tables import TextTable

_TOAST_TIME = 15_000  # ms, which is long enough to read a few sentences


def show_error(message: str) -> None:
    ui.label(sentence(message)).classes("error").props("role=alert")


def show_toast(message: str, severity: Literal["negative", "warning"] = "negative") -> None:
    """Show an error or a warning that has no place of its own on the page, for a while."""
    ui.notify(sentence(message), type=severity, multi_line=True, timeout=_TOAST_TIME, close_button="OK")


def show_placeholder(text: str) -> None:
    """Say what to do, where a result will appear."""
    ui.label(text).classes("empty")


def show_remarks(heading: str, remarks: Iterable[str]) -> None:
    ui.label(heading).classes("heading")
    for remark in remarks:
        ui.label(remark).classes("remark")


def show_image(png: bytes, description: str) -> None:
    source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
    ui.element("img").classes("report").props.update(src=source, alt=description)


class WarningList(ui.element):
    """Warnings, one below another."""

    def __init__(self, warnings: Sequence[str] = ()) -> None:
        super().__init__("div")
        self.classes("warnings").props("aria-live=polite")
        self._warnings: Sequence[str] = ()
        self.show(warnings)

    def show(self, warnings: Sequence[str]) -> None:
        """Replace the warnings. The same ones are left in place, or a screen reader would say them again."""
        if warnings == self._warnings:
            return
        self._warnings = warnings
        with self.clear():
            for warning in warnings:
                ui.label(warning).classes("warning")


class TableList(ui.element, component="tables.js"):
    """Tables, one below another. One that has only its headings is left out."""

    def __init__(self, tables: Iterable[TextTable] = ()) -> None:
        super().__init__()
        self.show(tables)

    def show(self, tables: Iterable[TextTable]) -> None:
        self.props["tables"] = [table._asdict() for table in tables if len(table.lines) > 1]


class CommandBox:
    """The commands that would do the same in a terminal, with a button that copies them."""

    def __init__(self) -> None:
        with ui.element("div").classes("commands"):
            self._text = ui.label().classes("command")
            button = ui.button(icon="content_copy").props('flat dense round size=sm aria-label="Copy the command"')
        copy = f"() => navigator.clipboard?.writeText(getHtmlElement({self._text.id}).textContent)"
        button.on("click", js_handler=copy)

    def show(self, commands: Iterable[str]) -> None:
        self._text.text = "\n".join(commands)
