"""One box that takes what the drawing says."""

from collections.abc import Callable

from nicegui import ui

from geomgen.errors import InputError
from geomgen.families.registry import FAMILIES
from geomgen.units import showing
from geomgen.web.request import Request
from geomgen.web.widgets.texts import show_error

_TYPING_PAUSE = 250  # ms; half a designation is an error, and nobody wants to be told so while typing
_EXAMPLES_SHOWN = 3  # about as many as the box has room for


class PhraseBox:
    """A line of text that names a part, with room under it for an error."""

    def __init__(self, label: str, text: str, on_phrase: Callable[[Request | None], object]) -> None:
        """`on_phrase` gets the part whenever the text changes, or None if the text is empty or names no part."""
        self._on_phrase = on_phrase
        self._is_being_set = False
        self._units = "mm"
        self._error: str | None = None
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
        self.set_error(None)

    def set_error(self, message: str | None) -> None:
        """Show an error under the box, or with None take it away."""
        self._error = message
        with self._notice.clear(), showing(self._units):
            if message:
                show_error(message)

    def set_units(self, units: str) -> None:
        """Word errors in these units from now on, and so too the one that shows."""
        if units != self._units:
            self._units = units
            self.set_error(self._error)

    def _on_edit(self) -> None:
        if self._is_being_set:
            return
        try:
            request = Request.of_phrase(self.text)
        except InputError as error:
            self.set_error(error.message if self.text else None)
            self._on_phrase(None)
        else:
            self.set_error(None)
            self._on_phrase(request)
