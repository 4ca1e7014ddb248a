"""A file that was measured on a part, with its options."""

from collections.abc import Callable

from nicegui import ui

from geomgen.web.widgets.drop import drop_zone
from geomgen.web.widgets.form import InputForm
from geomgen.web.work.responses import NamedFile

# Carried over, they would give the next picture another part's scale, or read the wrong figures of the next file.
_OPTIONS_OF_ONE_FILE = ("tip_diameter", "bore", "pick", "columns", "sheet", "layer")


class MeasuredFileBox:
    """A place to drop points or a picture, and the form that says how to read them."""

    def __init__(
        self, *, title: str, formats: str, hint: str, options_class: type, on_change: Callable[[], object]
    ) -> None:
        self.file: NamedFile | None = None
        self._on_change = on_change
        self._has_had_file = False
        with ui.element("div").classes("stack") as self.frame:
            drop_zone(title, formats, self._on_file)
            ui.label(hint).classes("hint")
            self.form = InputForm([options_class], on_change, without=())

    def forget_file(self) -> None:
        self.file = None
        self._on_change()

    def _on_file(self, file: NamedFile) -> None:
        if self._has_had_file:
            kept = {name: text for name, text in self.form.texts.items() if name not in _OPTIONS_OF_ONE_FILE}
            self.form.set_texts(kept)
        self.file = file
        self._has_had_file = True
        self._on_change()
