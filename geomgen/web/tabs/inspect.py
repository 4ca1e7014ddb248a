"""The Inspect tab: a verdict on the part in Make, from a measured file or a hand reading."""

from collections.abc import Sequence
from functools import partial

from nicegui import ui

from geomgen.inspection.readings import Readings
from geomgen.inspection.scans.options import ScanOptions
from geomgen.web.request import Request
from geomgen.web.tabs.state import PageState
from geomgen.web.widgets.activity import Activity
from geomgen.web.widgets.controls import download_button, wide_toggle
from geomgen.web.widgets.form import InputForm
from geomgen.web.widgets.measured_file import MeasuredFileBox
from geomgen.web.widgets.texts import TableList, WarningList, show_error, show_image, show_placeholder, show_remarks
from geomgen.web.work.inspecting import VerdictView, inspect_file, inspect_hand_reading
from geomgen.web.work.responses import NamedFile, Response
from geomgen.web.work.views import title_of

_VERDICT_MEANINGS = {
    "pass": "What was measured is within its limits.",
    "fail": "It is out of tolerance.",
    "unsure": "This measurement cannot tell.",
    None: "The part has no limits. Give it a tolerance class in Make, or give a band with points or a picture.",
}
_NO_PART = "No part: there is an error in Make."
_REPORT_CAPTIONS = {"pdf": "Report", "png": "PNG", "csv": "Points", "json": "JSON"}


class InspectTab:
    """Judges a measurement. A verdict is taken off the screen as soon as anything that it rests on changes."""

    def __init__(self, state: PageState) -> None:
        self._state = state
        self._verdict_basis: object = None  # all that the result on the screen depends on
        with ui.element("section").classes("inputs"):
            with ui.element("div").classes("subject"):
                ui.label("Judged against").classes("hint")
                self._part_title = ui.label().classes("name")
                self._part_phrase = ui.label().classes("hint")
                ui.button("Change it in Make", on_click=lambda: state.go_to_make()).props("flat dense no-caps")
            self._title_activity = Activity()
            methods = {"file": "Points or picture", "reading": "Hand reading"}
            self._method = wide_toggle(methods, "file", "Measurement", self.refresh)
            self._file_box = MeasuredFileBox(
                title="Drop a point file or a picture",
                formats="CSV, TXT, XLSX, DXF, or a scan",
                hint="A picture with no scale of its own needs its dpi, or one size that you measured.",
                options_class=ScanOptions,
                on_change=self.refresh,
            )
            with ui.element("div").classes("stack") as self._reading_frame:
                self._reading_form = InputForm([Readings], self.refresh)
        with ui.element("section").classes("results"):
            self._activity = Activity(on_cancel=self._file_box.forget_file)
            self._result = ui.element("div").classes("stack")

    def refresh(self) -> None:
        request = self._state.request if self._state.has_part else None
        self._show_part(request)
        by_file = self._method.value == "file"
        self._file_box.frame.visible = by_file
        self._reading_frame.visible = not by_file
        form = self._file_box.form if by_file else self._reading_form
        form.set_units(self._state.units)
        file = self._file_box.file if by_file else None

        basis = (request, file, form, form.texts)
        if basis == self._verdict_basis:
            return
        self._verdict_basis = basis
        form.clear_error()
        self._result.clear()
        if request is None:
            self._wait_for_input("Give the part in Make first.")
        elif file:
            self._activity.start("Judging…", partial(self._judge_file, request, file))
        elif by_file:
            self._wait_for_input(
                "Drop what the measuring machine saved, or a scan of the part, and the verdict appears here."
            )
        elif form.texts:
            self._activity.start("Judging…", partial(self._judge_reading, request))
        else:
            self._wait_for_input("Type what you read, and the verdict appears here.")

    def _wait_for_input(self, prompt: str) -> None:
        self._activity.stop()
        with self._result:
            show_placeholder(prompt)

    def _show_part(self, request: Request | None) -> None:
        """Say which part the measurement is judged against. Its title has to come from a worker."""
        if request is None:
            self._title_activity.stop()
            self._part_title.text = _NO_PART
            self._part_phrase.text = ""
        elif self._part_phrase.text != request.phrase or not self._part_title.text:
            self._part_title.text = ""
            self._part_phrase.text = request.phrase
            self._title_activity.start("", partial(self._fetch_title, request))

    async def _fetch_title(self, request: Request) -> None:
        response = await self._state.pools.general.run(title_of, request)
        self._part_title.text = response.value or _NO_PART

    async def _judge_file(self, request: Request, file: NamedFile) -> None:
        pools = self._state.pools
        form = self._file_box.form
        async with pools.task_folder(file) as folder:
            response = await pools.general.run(
                inspect_file, request, file.name, form.texts, units=request.units, folder=folder
            )
        self._show_response(response, form, file.name)

    async def _judge_reading(self, request: Request) -> None:
        form = self._reading_form
        response = await self._state.pools.general.run(inspect_hand_reading, request, form.texts, units=request.units)
        self._show_response(response, form, None)

    def _show_response(self, response: Response[VerdictView], form: InputForm, file_name: str | None) -> None:
        with self._result.clear():
            if response.value:
                _show_verdict(response.value, response.warnings, file_name)
            elif response.error and form.is_cause_of(response.error):
                form.show_error(response.error)
                show_placeholder("There is no verdict yet. See what the form says.")
            elif response.error:
                show_error(response.error.text)


def _show_verdict(view: VerdictView, warnings: Sequence[str], file_name: str | None) -> None:
    with ui.element("div").classes(f"verdict {view.verdict or 'none'}").props("role=status"):
        ui.label((view.verdict or "No verdict").upper()).classes("word")
        ui.label(_VERDICT_MEANINGS[view.verdict])
        if file_name:
            ui.label(file_name).classes("hint")
    WarningList(warnings)
    if view.files:
        with ui.element("div").classes("downloads"):
            for suffix, file in view.files.items():
                download_button(_REPORT_CAPTIONS.get(suffix, suffix), file, is_main=suffix == "pdf")
    for heading, remarks in view.remarks.items():
        show_remarks(heading, remarks)
    if "png" in view.files:
        show_image(view.files["png"].content, "The inspection report")
    TableList(view.tables)
