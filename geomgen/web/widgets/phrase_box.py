"""One box that takes what the drawing says."""

from collections.abc import Callable

from nicegui import ui

from geomgen.errors import InputError
from geomgen.families.phrase import read_phrase
from geomgen.web.widgets.texts import show_problem
from geomgen.web.wish import Wish

_PAUSE = 250  # ms; half a designation is an error, and nobody wants to be told so while typing


class PhraseBox:
    """`typed` gets None for text that names no part, and for no text."""

    def __init__(self, label: str, text: str, typed: Callable[[Wish | None], object]) -> None:
        self._typed, self._quiet = typed, False
        self._input = ui.input(
            label, value=text, placeholder="08B 19 teeth, m2 z20, W45x2x21x9g…", on_change=self._edited
        )
        self._input.props(f"outlined stack-label autocomplete=off spellcheck=false debounce={_PAUSE}").classes("phrase")
        self._input.on("focus", js_handler="(event) => event.target.select?.()")
        self._notice = ui.element("div").classes("notice")

    @property
    def text(self) -> str:
        return str(self._input.value or "").strip()

    def type(self, text: str) -> None:
        self.put(text)
        self._edited()

    def put(self, text: str) -> None:
        """Without telling anyone."""
        self._quiet = True
        self._input.value = text
        self._quiet = False
        self.show(None)

    def show(self, message: str | None) -> None:
        with self._notice.clear():
            if message:
                show_problem(message)

    def _edited(self) -> None:
        if self._quiet:
            return
        try:
            wish = Wish(*read_phrase(self.text))
        except InputError as error:
            self.show(str(error) if self.text else None)
            self._typed(None)
        else:
            self.show(None)
            self._typed(wish)
