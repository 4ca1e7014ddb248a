"""The Drives tab: two parts, a planetary set or a stage, turning in mesh."""

from dataclasses import replace
from functools import partial

from nicegui import ui

from geomgen.messages import Message
from geomgen.web.request import DRIVES, Request, Texts
from geomgen.web.tabs.state import PageState
from geomgen.web.widgets.controls import kind_toggle
from geomgen.web.widgets.form import InputForm
from geomgen.web.widgets.phrase_box import PhraseBox
from geomgen.web.widgets.viewer import Viewer
from geomgen.web.work.responses import ErrorReport, Response
from geomgen.web.work.views import SubjectView

_PAIR = "pair"  # the kind of drive that is given its parts, where the others choose their own
_OPENING_TEXTS: dict[str, Texts] = {
    "planetary": {"module": "2", "sun": "18", "planet": "21", "planets": "3", "outer_diameter": "145"},
    "stage": {"module": "2", "ratio": "2.5", "center_distance": "63"},
}
_OPENING_MEMBERS = {"First part": "m2 z18 bore 14H7 keyway", "Second part": "m2 z43 bore 25H7 keyway"}
_HINTS = {
    "pair": "Two gears, a gear with a ring or a rack, two sprockets, or a shaft and its hub.",
    "planetary": "Give two of the tooth counts, or only the ratio.",
    "stage": "Two gears, chosen for a ratio and a centre distance.",
}
_MEMBER_MISSING = Message("pair-member-missing", "Give a part here, such as m2 z20.")


class DrivesTab:
    """One form serves each kind of drive in turn. A pair also has a phrase box for each of its two members."""

    def __init__(self, state: PageState) -> None:
        self._state = state
        self._kind = _PAIR
        self._texts_by_kind = {kind: dict(_OPENING_TEXTS.get(kind, {})) for kind in DRIVES}
        self._members: list[Request | None] = [Request.of_phrase(phrase) for phrase in _OPENING_MEMBERS.values()]
        self._member_boxes: list[PhraseBox] = []
        self._parts: dict[str, Request] = {}  # of the drive that shows, by their roles
        with ui.element("section").classes("inputs"):
            self._kind_toggle = kind_toggle(DRIVES, self._kind, self._on_kind)
            self._hint = ui.label(_HINTS[self._kind]).classes("hint")
            with ui.element("div").classes("members") as self._members_frame:
                for index, (label, phrase) in enumerate(_OPENING_MEMBERS.items()):
                    self._member_boxes.append(PhraseBox(label, phrase, partial(self._on_member, index)))
                    button = ui.button("Take the part in Make", on_click=partial(self._copy_from_make, index))
                    button.props("flat dense no-caps size=13px")
            self._form = InputForm([DRIVES[self._kind]], self.refresh)
            self._part_buttons = ui.element("div").classes("part-buttons")
        self._viewer = Viewer(state.pools, self._on_response)

    def refresh(self) -> None:
        self._form.set_units(self._state.units)
        for box in self._member_boxes:
            box.set_units(self._state.units)
        members = self._members if self._kind == _PAIR else []
        if None in members:
            self._viewer.clear_request()
            self._part_buttons.visible = False
            return
        requests = tuple(member for member in members if member)
        self._viewer.show(Request(self._kind, self._form.texts, self._state.units_option, requests))

    def _on_kind(self) -> None:
        self._texts_by_kind[self._kind] = self._form.texts
        self._kind = self._kind_toggle.value
        self._members_frame.visible = self._kind == _PAIR
        self._hint.text = _HINTS.get(self._kind, "")
        self._form.lay_out([DRIVES[self._kind]], self._texts_by_kind[self._kind])
        self.refresh()

    def _on_member(self, index: int, request: Request | None) -> None:
        self._members[index] = request
        box = self._member_boxes[index]
        if not box.text:
            box.set_error(_MEMBER_MISSING)
        self.refresh()

    def _copy_from_make(self, index: int) -> None:
        request = replace(self._state.request, options={})
        self._member_boxes[index].set_text(request.phrase)
        self._on_member(index, request)

    def _on_response(self, response: Response[SubjectView]) -> None:
        self._form.clear_error()
        if self._kind == _PAIR:
            for box in self._member_boxes:
                box.set_error(None)
        if response.error:
            self._show_error(response.error)
        self._part_buttons.visible = response.value is not None
        if response.value:
            self._offer_parts(response.value.parts)

    def _show_error(self, error: ErrorReport) -> None:
        if error.member is None:
            self._form.show_error(error)
        else:
            self._member_boxes[error.member].set_error(error.text)

    def _offer_parts(self, parts: dict[str, Request]) -> None:
        """Have a button for each part of the drive, which takes it to Make."""
        has_same_roles = list(parts) == list(self._parts)
        self._parts = parts
        if has_same_roles:
            return
        with self._part_buttons.clear():
            for role in parts:
                button = ui.button(f"Take the {role} to Make", on_click=partial(self._take_to_make, role))
                button.props("flat dense no-caps")

    def _take_to_make(self, role: str) -> None:
        self._state.go_to_make(self._parts[role])
