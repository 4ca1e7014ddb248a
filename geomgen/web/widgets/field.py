"""One input's field in a form: a checkbox, a list of choices or a line of text."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

from nicegui import ui

from geomgen.errors import InputError
from geomgen.inputs.fields import Input
from geomgen.inputs.written_sizes import with_unit
from geomgen.web.request import SWITCHED_ON, as_text
from geomgen.web.wording import label_of

_BARE_NUMBER = re.compile(r"[0-9 .,/+-]*")  # with no unit of its own
_UNIT_SYMBOLS = {"degrees": "°"}
_LONGEST_TEXT = 500  # characters; far more than any designation needs


class FormField(ABC):
    """A control with its help, and with room under it for an error.

    Whatever it looks like, it holds text, and the input itself reads that. An empty text stands for the default.
    In the text that it takes and gives, a bare size is in mm, whatever the units in which it is typed.
    """

    def __init__(self, declared: Input[Any], text: str, units: str, on_edit: Callable[[str], None]) -> None:
        self._declared = declared
        self._units = units
        self._on_edit = on_edit
        self._is_being_set = False
        is_free_text = declared.metavar == "TEXT"
        with ui.element("div").classes("field wide" if is_free_text else "field") as self.frame:
            self._control = self._make_control(label_of(declared.name))
        self._control.props["data-input"] = declared.name
        self._control.props["title"] = declared.help
        ui.label(declared.help).classes("help")
        self.notice = ui.element("div").classes("notice")
        self.set_text(text)
        self._control.on_value_change(self._on_value_change)

    def set_text(self, text: str) -> None:
        """Show a text, without calling `on_edit`."""
        self._is_being_set = True
        self._show(text)
        self._is_being_set = False

    def set_units(self, units: str, text: str) -> None:
        """Take bare sizes in other units from now on, and show the field's text so that it means what it did."""
        self._units = units
        self.set_text(text)

    def _on_value_change(self) -> None:
        if not self._is_being_set:
            self._on_edit(self._edited_text())

    @abstractmethod
    def _make_control(self, label: str) -> Any: ...

    @abstractmethod
    def _show(self, text: str) -> None:
        """Put a text into the control."""

    @abstractmethod
    def _edited_text(self) -> str:
        """The text that the control stands for, after the user has changed it."""


class _SwitchField(FormField):
    def _make_control(self, label: str) -> ui.checkbox:
        return ui.checkbox(label).props("dense")

    def _show(self, text: str) -> None:
        try:
            is_on = bool(text and self._declared.read(text))
        except InputError:
            is_on = True  # so that an address's bad text can be taken off
        self._control.value = is_on

    def _edited_text(self) -> str:
        return SWITCHED_ON if self._control.value else ""


class _ChoiceField(FormField):
    def _make_control(self, label: str) -> ui.select:
        return ui.select([], label=label).props("outlined dense options-dense stack-label")

    def _show(self, text: str) -> None:
        default = self._declared.default or ""
        captions = {} if default else {"": "not given"}
        captions |= {choice: choice for choice in self._declared.choices}
        if text:  # an address may hold what is no choice, and that must show
            captions[text] = text
        self._control.set_options(captions, value=text or default)

    def _edited_text(self) -> str:
        text = str(self._control.value or "").strip()
        return "" if text == self._declared.default else text


class _TextField(FormField):
    def _make_control(self, label: str) -> ui.input:
        control = ui.input(label)
        # Not the control's own suffix, since changing that sends its text again, over what has been typed meanwhile.
        with control.add_slot("append"):
            self._unit_label = ui.label().classes("q-field__suffix unit")
        return control.props(f"outlined dense stack-label autocomplete=off spellcheck=false maxlength={_LONGEST_TEXT}")

    def _show(self, text: str) -> None:
        self._control.value = self._as_shown(text)
        self._control.props["placeholder"] = self._as_shown(as_text(self._declared.default or None))
        self._show_unit(self._control.value)

    def _as_shown(self, text: str) -> str:
        return with_unit(text, self._declared.find_sizes, "mm") if self._units == "in" else text

    def _edited_text(self) -> str:
        text = str(self._control.value or "").strip()
        self._show_unit(text)
        return with_unit(text, self._declared.find_sizes, "in") if self._units == "in" else text

    def _show_unit(self, text: str) -> None:
        """Put the unit in the field while it is empty, or has a number without one."""
        declared = self._declared
        if declared.find_sizes:
            has_bare_size = any(size.bare is not None for size in declared.find_sizes(text))
            self._unit_label.text = self._units if has_bare_size or not text else ""
        else:
            unit = _UNIT_SYMBOLS.get(declared.unit, declared.unit)
            self._unit_label.text = unit if _BARE_NUMBER.fullmatch(text) else ""


def field_for(declared: Input[Any], text: str, units: str, on_edit: Callable[[str], None]) -> FormField:
    """Lay out the kind of field that suits an input. `on_edit` gets its text whenever the user changes that."""
    if declared.is_switch:
        return _SwitchField(declared, text, units, on_edit)
    if declared.choices:
        return _ChoiceField(declared, text, units, on_edit)
    return _TextField(declared, text, units, on_edit)
