"""The Identify tab: from a picture or a few measurements to the standard part."""

from functools import partial

from nicegui import ui

from geomgen.families.registry import identifiable_kinds
from geomgen.inspection.naming.sample import Sample
from geomgen.inspection.recognition.options import RecognizeOptions
from geomgen.web.tabs.state import PageState
from geomgen.web.widgets.activity import Activity
from geomgen.web.widgets.controls import kind_toggle, wide_toggle
from geomgen.web.widgets.form import InputForm
from geomgen.web.widgets.measured_file import MeasuredFileBox
from geomgen.web.widgets.texts import TableList, WarningList, show_error, show_image, show_placeholder
from geomgen.web.work.identifying import CandidateView, IdentificationView, identify_sample, recognize_file
from geomgen.web.work.responses import NamedFile, Response

_OPENING_KIND = "gear"
_FEWEST_MEASUREMENTS = 2  # the teeth and one size; with fewer, the user has not finished typing


class IdentifyTab:
    """Lists the standard parts that match a measured file or some sizes, each with a button that takes it to Make."""

    def __init__(self, state: PageState) -> None:
        self._state = state
        self._result_basis: object = None  # all that the result on the screen depends on
        with ui.element("section").classes("inputs"):
            methods = {"file": "Picture", "sizes": "Measurements"}
            self._method = wide_toggle(methods, "file", "Measurement", self.refresh)
            self._file_box = MeasuredFileBox(
                title="Drop a scan or a photograph",
                formats="Or points, or a DXF",
                hint="A scanner's file has its scale. For a photograph, give one size that you measured.",
                options_class=RecognizeOptions,
                on_change=self.refresh,
            )
            with ui.element("div").classes("stack") as self._sample_frame:
                self._kind_toggle = kind_toggle(identifiable_kinds(), _OPENING_KIND, self.refresh)
                self._sample_form = InputForm([Sample], self.refresh)
        with ui.element("section").classes("results"):
            self._activity = Activity(on_cancel=self._file_box.forget_file)
            self._result = ui.element("div").classes("stack")

    def refresh(self) -> None:
        by_file = self._method.value == "file"
        self._file_box.frame.visible = by_file
        self._sample_frame.visible = not by_file
        form = self._file_box.form if by_file else self._sample_form
        form.set_units(self._state.units)
        file = self._file_box.file if by_file else None

        basis = (file, form, form.texts, self._kind_toggle.value, self._state.units)
        if basis == self._result_basis:
            return
        self._result_basis = basis
        form.clear_error()
        self._result.clear()
        if file:
            self._activity.start("Looking…", partial(self._recognize, file))
        elif by_file:
            self._wait_for_input("Lay the part on a scanner, or photograph it from above.")
        elif len(form.texts) >= _FEWEST_MEASUREMENTS:
            self._activity.start("Looking…", self._identify)
        else:
            self._wait_for_input("Give the teeth and one size.")

    def _wait_for_input(self, prompt: str) -> None:
        self._activity.stop()
        with self._result:
            show_placeholder(f"{prompt} The standard parts that match appear here.")

    async def _recognize(self, file: NamedFile) -> None:
        state = self._state
        form = self._file_box.form
        async with state.pools.task_folder(file) as folder:
            response = await state.pools.general.run(
                recognize_file, file.name, form.texts, units=state.units, folder=folder
            )
        self._show_response(response, form, file.name)

    async def _identify(self) -> None:
        state = self._state
        form = self._sample_form
        response = await state.pools.general.run(
            identify_sample, self._kind_toggle.value, form.texts, units=state.units
        )
        self._show_response(response, form, None)

    def _show_response(
        self, response: Response[list[IdentificationView]], form: InputForm, file_name: str | None
    ) -> None:
        with self._result.clear():
            if response.error and form.is_cause_of(response.error):
                form.show_error(response.error)
            elif response.error:
                show_error(response.error.text)
            WarningList(response.warnings)
            for view in response.value or ():
                self._show_identification(view, file_name)

    def _show_identification(self, view: IdentificationView, file_name: str | None) -> None:
        with ui.element("div").classes("verdict pass" if view.sure else "verdict unsure").props("role=status"):
            ui.label(view.title).classes("title")
            for note in view.notes:
                ui.label(note)
            if file_name:
                ui.label(file_name).classes("hint")
        with ui.element("div").classes("candidates"):
            for rank, candidate in enumerate(view.candidates):
                self._show_candidate(candidate, is_best=rank == 0)
        if view.overlay:
            show_image(view.overlay, f"{view.title}, drawn over its picture")
        TableList(view.tables)

    def _show_candidate(self, candidate: CandidateView, is_best: bool) -> None:
        with ui.element("div").classes("candidate"):
            ui.label(candidate.name).classes("name")
            ui.label(candidate.remark).classes("hint")
            if candidate.request:
                button = ui.button("Make it", on_click=partial(self._state.go_to_make, candidate.request))
                button.props("no-caps dense padding='4px 14px'").props("unelevated" if is_best else "outline")
