"""Two parts, a planetary set or a stage, turning in mesh."""

from dataclasses import replace
from functools import partial

from nicegui import ui

from geomgen.families.phrase import read_phrase
from geomgen.web.jobs.desk import Desk
from geomgen.web.widgets.form import Form
from geomgen.web.widgets.phrase_box import PhraseBox
from geomgen.web.widgets.viewer import Viewer
from geomgen.web.wish import DRIVES, Texts, Wish
from geomgen.web.work import making
from geomgen.web.work.answers import Problem

_EXAMPLES: dict[str, Texts] = {
    "planetary": {"module": "2", "sun": "18", "planet": "21", "planets": "3", "outer_diameter": "145"},
    "stage": {"module": "2", "ratio": "2.5", "center_distance": "63"},
}
_PAIR = {"First part": "m2 z18 bore 14H7 keyway", "Second part": "m2 z43 bore 25H7 keyway"}
_HINTS = {
    "pair": "Two gears, a gear with a ring or a rack, two sprockets, or a shaft and its hub.",
    "planetary": "Give two of the tooth counts, or only the ratio.",
    "stage": "Two gears, chosen for a ratio and a centre distance.",
}


class Drives:
    def __init__(self, desk: Desk) -> None:
        self._desk, self._kind = desk, "pair"
        self._texts = {kind: dict(_EXAMPLES.get(kind, {})) for kind in DRIVES}
        self._members: list[Wish | None] = [Wish(*read_phrase(text)) for text in _PAIR.values()]
        self._boxes: list[PhraseBox] = []
        self._roles: list[str] = []
        self._parts: dict[str, Wish] = {}
        with ui.element("section").classes("inputs"):
            kinds = ui.toggle({kind: kind.capitalize() for kind in DRIVES}, value=self._kind)
            kinds.props("no-caps unelevated dense spread aria-label=Kind").on_value_change(
                lambda: self._choose(kinds.value)
            )
            self._hint = ui.label(_HINTS[self._kind]).classes("hint")
            with ui.element("div").classes("members") as self._pair:
                for index, (label, text) in enumerate(_PAIR.items()):
                    self._boxes.append(PhraseBox(label, text, partial(self._typed, index)))
                    ui.button("Take the part in Make", on_click=partial(self._borrow, index)).props(
                        "flat dense no-caps size=13px"
                    )
            self._form = Form([DRIVES[self._kind]], self.refresh)
            self._onward = ui.element("div").classes("onward")
        self._viewer = Viewer(desk.workers, self._answered)

    def _choose(self, kind: str) -> None:
        self._texts[self._kind], self._kind = self._form.texts, kind
        self._pair.visible, self._hint.text = kind == "pair", _HINTS.get(kind, "")
        self._form.lay_out([DRIVES[kind]], self._texts[kind])
        self.refresh()

    def _typed(self, index: int, wish: Wish | None) -> None:
        self._members[index] = wish
        if not self._boxes[index].text:
            self._boxes[index].show("Give a part here, such as m2 z20.")
        self.refresh()

    def _borrow(self, index: int) -> None:
        wish = replace(self._desk.wish, options={})
        self._boxes[index].put(wish.phrase)
        self._typed(index, wish)

    def refresh(self) -> None:
        members = self._members if self._kind == "pair" else []
        if None in members:
            self._viewer.refuse()
            self._onward.visible = False
        else:
            self._viewer.show(Wish(self._kind, self._form.texts, self._desk.units_option, tuple(filter(None, members))))

    def _answered(self, answer: making.Shown | Problem) -> None:
        member = answer.member if isinstance(answer, Problem) else None
        for index, box in enumerate(self._boxes if self._kind == "pair" else ()):
            box.show(answer.message if isinstance(answer, Problem) and member == index else None)
        self._form.show(answer if isinstance(answer, Problem) and member is None else None)
        self._onward.visible = isinstance(answer, making.Shown)
        if isinstance(answer, Problem):
            return
        self._parts = answer.parts
        if self._roles != list(answer.parts):
            self._roles = list(answer.parts)
            with self._onward.clear():
                for role in self._roles:
                    ui.button(f"Take the {role} to Make", on_click=partial(self._make, role)).props(
                        "flat dense no-caps"
                    )

    def _make(self, role: str) -> None:
        self._desk.make(self._parts[role])
