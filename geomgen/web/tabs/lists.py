"""The Lists tab: a spreadsheet in, and a zip of its parts' files out."""

import asyncio
import csv
import io
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from nicegui import ui

from geomgen.exports.formats import FORMATS
from geomgen.exports.options import ExportOptions
from geomgen.families.registry import FAMILIES
from geomgen.messages import Message
from geomgen.web.request import Request, Texts
from geomgen.web.tabs.state import PageState
from geomgen.web.widgets.activity import Activity
from geomgen.web.widgets.controls import download_button
from geomgen.web.widgets.downloads import OFFERED_FORMATS
from geomgen.web.widgets.drop import drop_zone
from geomgen.web.widgets.form import InputForm
from geomgen.web.widgets.texts import TableList, WarningList, show_error, show_placeholder
from geomgen.web.work.lists import BuiltList, build_list, progress_in
from geomgen.web.work.responses import NamedFile, Response
from geomgen.web.work.tables import TextTable

_PROGRESS_INTERVAL = 0.15  # seconds between looks at the progress
_NO_FORMAT = Message("list-format-missing", "Choose at least one format.")


class ListsTab:
    """Builds a list when it is dropped. A zip that is on offer is always of the options that show."""

    def __init__(self, state: PageState) -> None:
        self._state = state
        self._units = state.units  # as they were when this tab last showed
        self._file: NamedFile | None = None
        with ui.element("section").classes("inputs"):
            drop_zone("Drop a spreadsheet", "XLSX or CSV", self._on_file)
            captions = {suffix: suffix.upper() for suffix in OFFERED_FORMATS}
            self._formats = ui.select(captions, label="Formats", value=["dxf"], multiple=True)
            self._formats.props("outlined dense options-dense").on_value_change(self._withdraw_result)
            self._form = InputForm([ExportOptions], self._withdraw_result)
            self._rebuild_button = ui.button("Build it again", on_click=self._start_build).props("no-caps outline")
            self._rebuild_button.visible = False
        with ui.element("section").classes("results"):
            self._activity = Activity(on_cancel=self._withdraw_result)
            with ui.element("div").classes("stack") as self._result:
                _show_example()

    def refresh(self) -> None:
        self._form.set_units(self._state.units)
        if self._units != self._state.units:
            self._units = self._state.units
            self._withdraw_result()

    def _withdraw_result(self) -> None:
        """Stop any build and take its zip away, since that is not of the options that show."""
        self._form.clear_error()
        if self._file:
            self._activity.stop()
            with self._result.clear():
                show_placeholder(f"{self._file.name} is not built with these options yet.")

    def _on_file(self, file: NamedFile) -> None:
        self._file = file
        self._rebuild_button.visible = True
        self._start_build()

    def _start_build(self) -> None:
        if self._file:
            self._activity.start("Building…", partial(self._build, self._file))

    def _export_options(self, formats: list[str]) -> Texts:
        """The form's options, with the page's units if a format has any. Otherwise each row would get a warning."""
        if any("units" in FORMATS[suffix].options for suffix in formats):
            return self._form.texts | self._state.units_option
        return self._form.texts

    async def _build(self, file: NamedFile) -> None:
        pools = self._state.pools
        formats = self._formats.value
        options = self._export_options(formats)
        with self._result.clear():
            if not formats:
                show_error(_NO_FORMAT)
                return
            bar = ui.linear_progress(show_value=False, size="8px").props("rounded instant-feedback aria-label=Progress")
        async with pools.task_folder(file) as folder:
            watcher = asyncio.create_task(self._watch_progress(folder, bar))
            try:
                response = await pools.lists.run(
                    build_list, file.name, formats, options, units=self._units, folder=folder
                )
            finally:
                watcher.cancel()
        self._show_response(response, file.name)

    async def _watch_progress(self, folder: Path, bar: ui.linear_progress) -> None:
        while True:
            await asyncio.sleep(_PROGRESS_INTERVAL)
            if progress := progress_in(folder):
                bar.value = progress.done / progress.total
                self._activity.label.text = f"Built {progress.done} of {progress.total}…"

    def _show_response(self, response: Response[BuiltList], file_name: str) -> None:
        with self._result.clear():
            if response.error and self._form.is_cause_of(response.error):
                self._form.show_error(response.error)
            elif response.error:
                show_error(response.error.text)
            WarningList(response.warnings)
            if response.value:
                _show_built_list(response.value, file_name)


def _example_lines() -> list[Sequence[str]]:
    """The headings and rows of a list that has each family's example part."""
    rows = []
    for kind, family in FAMILIES.items():
        rows.append({"name": f"my-{kind}", "kind": kind} | Request.of_phrase(family.example).inputs)
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    return [headings, *([row.get(heading, "") for heading in headings] for row in rows)]


def _show_example() -> None:
    lines = _example_lines()
    ui.label("Each row is a part, and each heading is a field of Make. For example:").classes("hint")
    TableList([TextTable(lines)]).classes("words")
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    download_button("This example", NamedFile("parts.csv", text.getvalue().encode())).classes("own-width")


def _show_built_list(built: BuiltList, file_name: str) -> None:
    is_clean = not (built.failed_rows or built.warned_rows)
    with ui.element("div").classes("verdict pass" if is_clean else "verdict unsure").props("role=status"):
        ui.label(f"Built {built.total - len(built.failed_rows)} of {built.total} parts").classes("title")
        ui.label(file_name).classes("hint")
    download_button("Zip", built.archive, is_main=True).classes("own-width")
    failed = TextTable([("Bad row", "Name", "Why"), *map(tuple, built.failed_rows)])
    warned = TextTable([("Row with a warning", "Name", "Warning"), *map(tuple, built.warned_rows)])
    TableList([failed, warned]).classes("words")
