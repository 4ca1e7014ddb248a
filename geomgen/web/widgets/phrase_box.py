"""One box that takes what the drawing says."""

from collections.abc import Callable, Sequence
from functools import partial

from nicegui import ui

from geomgen.errors import InputError
from geomgen.families.phrasing.questions import offers_of, without_plain_offers
from geomgen.families.registry import FAMILIES
from geomgen.phrases.reading import Reading, read_phrase
from geomgen.units import showing
from geomgen.web.request import Request
from geomgen.web.widgets.texts import show_error
from geomgen.web.wording import sentence

_TYPING_PAUSE = 250  # ms; half a designation is an error, and nobody wants to be told so while typing
_EXAMPLES_SHOWN = 3  # about as many as the box has room for


class PhraseBox:
    """A line of text that names a part. Under it stands what was understood, or a question with its answers.

    Attributes:
        reading: That of the text, if the box has read it and it names a part.
    """

    def __init__(self, label: str, text: str, on_phrase: Callable[[Request | None], object]) -> None:
        """`on_phrase` gets the part whenever the text changes, or None if the text is empty or names no part."""
        self._on_phrase = on_phrase
        self._is_being_set = False
        self._units = "mm"
        self._error: str | None = None
        self._question: InputError | None = None
        self._remarks: Sequence[str] = ()
        self.reading: Reading | None = None
        examples = [family.example for family in FAMILIES.values()][:_EXAMPLES_SHOWN]
        self._input = ui.input(label, value=text, placeholder=f"{', '.join(examples)}…", on_change=self._on_edit)
        self._input.props(f"outlined stack-label autocomplete=off spellcheck=false debounce={_TYPING_PAUSE}")
        self._input.classes("phrase")
        self._input.on("focus", js_handler="(event) => event.target.select?.()")
        self._notice = ui.element("div").classes("notice")

    @property
    def text(self) -> str:
        return str(self._input.value or "").strip()

    def enter_text(self, text: str) -> None:
        """Replace the text, as if the user had typed it."""
        self.set_text(text)
        self._on_edit()

    def set_text(self, text: str) -> None:
        """Replace the text, without calling `on_phrase`."""
        self._is_being_set = True
        self._input.value = text
        self._is_being_set = False
        self._forget_reading()
        self.set_error(None)

    def set_error(self, message: str | None) -> None:
        """Show an error about the part under the box, or with None take it away."""
        self._error = message
        self._show_notice()

    def add_remark(self, remark: str) -> None:
        """Say something more of how the text was taken, until it changes."""
        self._remarks = (*self._remarks, remark)
        self._show_notice()

    def set_units(self, units: str) -> None:
        """Take the bare sizes that are typed from now on in these units, and word what shows in them."""
        if units != self._units:
            self._units = units
            self._show_notice()

    def _forget_reading(self) -> None:
        self.reading = None
        self._question = None
        self._remarks = ()

    def _on_edit(self) -> None:
        if self._is_being_set:
            return
        self._forget_reading()
        try:
            self.reading = read_phrase(self.text, self._units) if self.text else None
        except InputError as error:
            self._question = error
        self._remarks = self.reading.notes if self.reading else ()
        self.set_error(None)
        self._on_phrase(Request(self.reading.kind, self.reading.inputs) if self.reading else None)

    def _show_notice(self) -> None:
        with self._notice.clear(), showing(self._units):
            if self._question:
                self._show_question(self._question)
            if self.reading:
                ui.label(sentence(self.reading.understood)).classes("hint understood")
            for remark in self._remarks:
                ui.label(sentence(remark)).classes("warning")
            if self._error:
                show_error(self._error)

    def _show_question(self, question: InputError) -> None:
        """The question, and a button for each phrase that it offers."""
        show_error(without_plain_offers(question).message)
        for phrase in offers_of(question):
            ui.button(phrase, on_click=partial(self.enter_text, phrase)).props("outline dense no-caps").classes("offer")
