"""A form, made from the inputs that some classes declare."""

from collections.abc import Callable, Collection, Iterable
from functools import partial
from typing import NamedTuple

from nicegui import ui

from geomgen.inputs.groups import GroupedInput, sections
from geomgen.web.request import Texts
from geomgen.web.widgets.field import FormField, field_for
from geomgen.web.widgets.texts import show_error
from geomgen.web.wording import fix_caption
from geomgen.web.work.responses import ErrorReport


class _Fold(NamedTuple):
    """A group's less common inputs. Their fields are laid out when it is first opened."""

    expansion: ui.expansion
    entries: list[GroupedInput]


class InputForm:
    """A field for each input of some classes. The common ones show, and the rest are folded away until they are used.

    `texts` holds what is not empty. From an address, that may include names for which the form has no field.
    A bare size in it is in mm. `typed` names the texts that the user has put there by hand.
    """

    def __init__(
        self,
        owners: Iterable[type],
        on_change: Callable[[], object],
        without: Collection[str] = ("units",),
        on_fix: Callable[[Texts], object] | None = None,
    ) -> None:
        """The inputs in `without` get no field. The page's own switch usually sets the units.

        `on_fix` is called in place of `apply_fix` when the button under an error is pressed.
        """
        self._on_change = on_change
        self._on_fix = on_fix or self.apply_fix
        self._units = "mm"
        self._without = without
        self._frame = ui.element("div").classes("form")
        self.texts: Texts = {}
        self.lay_out(owners, {})

    def lay_out(self, owners: Iterable[type], texts: Texts) -> None:
        """Start afresh, with the inputs of these classes and with these texts in their fields."""
        self.texts = dict(texts)
        self.typed: set[str] = set()
        self._fields: dict[str, FormField] = {}
        self._folds: dict[str, _Fold] = {}
        self._marked_field: FormField | None = None
        groups = {
            group: [entry for entry in entries if entry.name not in self._without]
            for group, entries in sections(*owners).items()
        }
        all_entries = [entry for entries in groups.values() for entry in entries]
        self._field_names = {entry.name for entry in all_entries}
        with self._frame.clear():
            self._top_notice = ui.element("div").classes("notice")
            self._add_fields([entry for entry in all_entries if entry.common])
            for group, entries in groups.items():
                self._add_fold(group, entries)
        for name in texts:
            self._reveal(name)

    def set_texts(self, texts: Texts) -> None:
        """Replace all that the form holds, without calling `on_change`."""
        old_texts = self.texts
        self.texts = _without_empty(texts)
        for name in old_texts.keys() | self.texts.keys():
            if old_texts.get(name) == self.texts.get(name):
                continue
            self.typed.discard(name)
            if name in self._fields:
                self._fields[name].set_text(self.texts.get(name, ""))
            if name in self.texts:
                self._reveal(name)

    def set_units(self, units: str) -> None:
        """Take the sizes that are typed from now on in these units. What the form holds keeps its meaning."""
        if units != self._units:
            self._units = units
            for name, field in self._fields.items():
                field.set_units(units, self.texts.get(name, ""))

    def is_cause_of(self, error: ErrorReport) -> bool:
        """Whether an error concerns something that was typed here, and not just a file or the part."""
        return any(name in self.texts for name in error.inputs)

    def clear_error(self) -> None:
        if self._marked_field:
            self._marked_field.frame.classes(remove="wrong")
            self._marked_field.notice.clear()
        self._marked_field = None
        self._top_notice.clear()

    def show_error(self, error: ErrorReport) -> None:
        """Show an error at the field that it concerns, or else at the top, with a button for each fix."""
        self.clear_error()
        fixes = [fix for fix in error.fixes if fix.keys() <= self._field_names]
        unknown_names = [name for name in self.texts if name not in self._field_names]
        if unknown_names:  # which are refused before any field is read
            fixes.append(dict.fromkeys(unknown_names, ""))
        elif faulty_input := error.faulty_input(self._field_names):
            self._reveal(faulty_input)
            self._marked_field = self._fields[faulty_input]
            self._marked_field.frame.classes("wrong")
        with self._marked_field.notice if self._marked_field else self._top_notice:
            show_error(error.text)
            for fix in fixes:
                ui.button(fix_caption(fix), on_click=partial(self._on_fix, fix)).props("outline dense no-caps")

    def _add_fields(self, entries: Iterable[GroupedInput]) -> None:
        with ui.element("div").classes("fields"):
            for entry in entries:
                text = self.texts.get(entry.name, "")
                self._fields[entry.name] = field_for(entry.input, text, self._units, partial(self._on_edit, entry.name))

    def _add_fold(self, group: str, entries: list[GroupedInput]) -> None:
        """Add a closed fold for those of a group's inputs that are not common, if there are any."""
        uncommon = [entry for entry in entries if not entry.common]
        if not uncommon:
            return
        title = group.capitalize() if len(uncommon) == len(entries) else f"{group.capitalize()}: more"
        expansion = ui.expansion(title, on_value_change=partial(self._fill_fold, group)).props("dense")
        self._folds[group] = _Fold(expansion, uncommon)

    def _fill_fold(self, group: str) -> None:
        fold = self._folds[group]
        if fold.entries[0].name not in self._fields:
            with fold.expansion:
                self._add_fields(fold.entries)

    def _reveal(self, name: str) -> None:
        """Open the fold that an input is in, which also lays out its field."""
        for fold in self._folds.values():
            if any(entry.name == name for entry in fold.entries):
                fold.expansion.open()

    def _on_edit(self, name: str, text: str) -> None:
        self.texts = _without_empty(self.texts | {name: text})
        self.typed.add(name)
        self._on_change()

    def apply_fix(self, fix: Texts) -> None:
        self.set_texts(self.texts | fix)
        self.typed |= fix.keys()
        self._on_change()


def _without_empty(texts: Texts) -> Texts:
    return {name: text for name, text in texts.items() if text}
