"""The Make tab: one part, from its designation or its form to its files."""

from functools import partial

from nicegui import ui

from geomgen.exports.options import ExportOptions
from geomgen.families.registry import FAMILIES
from geomgen.inputs.groups import sections
from geomgen.messages import Message, input_values
from geomgen.phrases.reading import reworded
from geomgen.phrases.writing import with_units
from geomgen.web.request import Request, Texts
from geomgen.web.tabs.state import PageState
from geomgen.web.widgets.activity import Activity
from geomgen.web.widgets.controls import kind_toggle
from geomgen.web.widgets.drop import drop_zone
from geomgen.web.widgets.form import InputForm
from geomgen.web.widgets.phrase_box import PhraseBox
from geomgen.web.widgets.texts import show_toast
from geomgen.web.widgets.viewer import Viewer
from geomgen.web.work.files import open_part_file
from geomgen.web.work.responses import NamedFile, Response
from geomgen.web.work.views import SubjectView

_KEPT_GROUPS = ("body", "output")  # of inputs that a new phrase for the same kind leaves, if typed by hand
_LARGEST_PART_FILE = 1  # MB, which is as much as `load` reads


class MakeTab:
    """A phrase fills the form, and the form gives the part. The phrase is cleared once the form contradicts it."""

    def __init__(self, state: PageState) -> None:
        self._state = state
        self._form_kind = ""  # that the form is laid out for
        self._phrase_inputs: Texts = state.request.inputs if state.phrase else {}
        with ui.element("section").classes("inputs"):
            self._phrase_box = PhraseBox("What does the drawing say?", state.phrase, self._on_phrase)
            self._kind_toggle = kind_toggle(FAMILIES, None, self._on_kind)
            self._form = InputForm([], self._show_form_part, on_fix=self._on_fix)
            drop_zone("Open a part file", "TOML", self._on_part_file, _LARGEST_PART_FILE)
            self._opening = Activity()
        self._viewer = Viewer(state.pools, self._on_response)

    def refresh(self) -> None:
        self._phrase_box.set_units(self._state.units)
        self._form.set_units(self._state.units)
        if self._state.has_bad_phrase:
            return
        if not self._state.phrase:
            self._clear_phrase()
        self._fill_form(self._state.request)

    def _fill_form(self, request: Request) -> None:
        """Put a part into the form, and show it."""
        texts = {name: text for name, text in (request.inputs | request.options).items() if name != "units"}
        if request.kind == self._form_kind:
            self._form.set_texts(texts)
        else:
            self._form_kind = request.kind  # first, so that `_on_kind` knows that the user did not choose it
            self._kind_toggle.value = request.kind
            self._form.lay_out([request.subject_class, ExportOptions], texts)
        self._show_form_part()

    def _show_form_part(self) -> None:
        """Take what the form holds as the page's part, and draw it."""
        state = self._state
        texts = self._form.texts
        contradicts_phrase = any(texts.get(name) != text for name, text in self._phrase_inputs.items())
        if state.has_bad_phrase or contradicts_phrase:
            self._clear_phrase()
        self._phrase_box.set_error(state.address_error)  # it shows once, until the next change
        state.address_error = None
        state.request = Request.of_texts(self._form_kind, texts)
        self._viewer.show(state.request)

    def _clear_phrase(self) -> None:
        self._state.phrase = ""
        self._state.has_bad_phrase = False
        self._phrase_inputs = {}
        self._phrase_box.set_text("")

    def _on_phrase(self, request: Request | None) -> None:
        self._state.has_bad_phrase = request is None and bool(self._phrase_box.text)
        if self._state.has_bad_phrase:
            self._viewer.clear_request()
        elif request is None:  # the box was emptied, which leaves the form's part
            self._show_form_part()
        else:
            kept = self._kept_inputs(request)
            self._state.phrase = self._phrase_box.text
            self._phrase_inputs = request.inputs
            self._fill_form(Request(request.kind, request.inputs | kept, self._state.request.options))
            self._form.typed -= request.inputs.keys()
            if kept:
                inputs = input_values(with_units(request.kind, kept))
                self._phrase_box.add_remark(Message("kept-from-form", "Kept from the form: {inputs}.", inputs=inputs))

    def _kept_inputs(self, request: Request) -> Texts:
        """What the user has typed into the form that a new phrase leaves alone. Nothing else outlives its part."""
        previous = self._state.request
        if request.kind != previous.kind:
            return {}
        groups = sections(request.subject_class)
        names = {entry.name for group in _KEPT_GROUPS for entry in groups.get(group, ())}
        names &= self._form.typed - request.inputs.keys()
        return {name: text for name, text in previous.inputs.items() if name in names}

    def _on_fix(self, fix: Texts) -> None:
        """Follow an error's advice. If that changes what the phrase says, the phrase is changed to match."""
        reading = self._phrase_box.reading
        if reading and fix.keys() & reading.inputs.keys() and not fix.keys() & self._form.typed:
            self._phrase_box.enter_text(reworded(reading, fix))
        else:
            self._form.apply_fix(fix)

    def _on_kind(self) -> None:
        kind = self._kind_toggle.value
        if kind != self._form_kind:
            self._phrase_box.enter_text(FAMILIES[kind].example)

    def _on_part_file(self, file: NamedFile) -> None:
        self._opening.start("Opening…", partial(self._open_part_file, file))

    async def _open_part_file(self, file: NamedFile) -> None:
        state = self._state
        async with state.pools.task_folder(file) as folder:
            response = await state.pools.general.run(open_part_file, file.name, units=state.units, folder=folder)
        if response.error:
            show_toast(response.error.text)
        else:
            state.go_to_make(response.value)

    def _on_response(self, response: Response[SubjectView]) -> None:
        if response.error:
            self._form.show_error(response.error)
        else:
            self._form.clear_error()
