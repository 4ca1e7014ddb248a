"""One part: from its designation or its form to its files."""

from functools import partial

from nicegui import ui

from geomgen.exports.options import ExportOptions
from geomgen.families.phrase import read_phrase
from geomgen.families.registry import KINDS
from geomgen.inputs import fields
from geomgen.inputs.groups import sections
from geomgen.web.jobs.desk import Desk
from geomgen.web.widgets.activity import Activity
from geomgen.web.widgets.drop import drop_zone
from geomgen.web.widgets.form import Form
from geomgen.web.widgets.phrase_box import PhraseBox
from geomgen.web.widgets.viewer import Viewer
from geomgen.web.wish import Texts, Wish
from geomgen.web.work import making
from geomgen.web.work.answers import File, Problem

_EXAMPLES = {"sprocket": "08B 19 teeth", "spline": "W45x2x21x9g", "gear": "m2 z20", "rack": "rack m2 z20"}
_KEPT = ("body", "output")  # groups that a new designation leaves as they are


class Make:
    def __init__(self, desk: Desk) -> None:
        self._desk, self._kind, self._said = desk, "", Texts()
        with ui.element("section").classes("inputs"):
            self._box = PhraseBox("What does the drawing say?", desk.phrase, self._typed)
            self._box.show(desk.bad_address)
            self._kinds = ui.toggle({kind: kind.capitalize() for kind in KINDS}, on_change=self._choose_kind)
            self._kinds.props("no-caps unelevated dense spread aria-label=Kind")
            self._form = Form([], self._edited)
            drop_zone(
                "Open a part file", "TOML", lambda file: self._opening.start("Opening…", partial(self._open, file)), 1
            )
            self._opening = Activity()
        self._viewer = Viewer(desk.workers, self._answered)
        if desk.phrase:
            self._said = read_phrase(desk.phrase)[1]

    def refresh(self) -> None:
        if self._desk.is_unread:
            return
        if not self._desk.phrase:
            self._forget_phrase()
        self._take(self._desk.wish)

    def _take(self, wish: Wish) -> None:
        texts = {name: text for name, text in (wish.inputs | wish.options).items() if name != "units"}
        if wish.kind != self._kind:
            self._kind = self._kinds.value = wish.kind
            self._form.lay_out([wish.owner, ExportOptions], texts)
        else:
            self._form.put(texts)
        self._edited()

    def _edited(self) -> None:
        texts = self._form.texts
        if self._desk.is_unread or any(texts.get(name) != text for name, text in self._said.items()):
            self._forget_phrase()
        self._box.show(self._desk.bad_address)
        self._desk.bad_address = ""
        options = {name: text for name, text in texts.items() if name in fields.declared(ExportOptions)}
        self._desk.wish = Wish(self._kind, {name: texts[name] for name in texts if name not in options}, options)
        self._viewer.show(self._desk.wish)

    def _forget_phrase(self) -> None:
        """It no longer says what the form does."""
        self._desk.phrase, self._desk.is_unread, self._said = "", False, {}
        self._box.put("")

    def _typed(self, wish: Wish | None) -> None:
        self._desk.is_unread = wish is None and bool(self._box.text)
        if self._desk.is_unread:
            self._viewer.refuse()
            return
        if wish is None:  # the box was emptied, which leaves the form's part
            self._edited()
            return
        before, kept = self._desk.wish, {}
        if wish.kind == before.kind:
            names = {each.name for group in _KEPT for each in sections(wish.owner).get(group, ())} - self._said.keys()
            kept = {name: text for name, text in before.inputs.items() if name in names}
        self._desk.phrase, self._said = self._box.text, wish.inputs
        self._take(
            Wish(
                wish.kind, wish.inputs | {name: kept[name] for name in kept if name not in wish.inputs}, before.options
            )
        )

    def _choose_kind(self) -> None:
        if self._kinds.value != self._kind:
            self._box.type(_EXAMPLES.get(self._kinds.value, self._kinds.value))

    async def _open(self, file: File) -> None:
        workers = self._desk.workers
        async with workers.folder(file) as folder:
            answer = await workers.general.run(making.opened, file.name, folder=folder)
        if answer.value:
            self._desk.make(answer.value)
        elif answer.problem:
            ui.notify(answer.problem.message, type="negative", multi_line=True, timeout=15_000, close_button="OK")

    def _answered(self, answer: making.Shown | Problem) -> None:
        self._form.show(answer if isinstance(answer, Problem) else None)
