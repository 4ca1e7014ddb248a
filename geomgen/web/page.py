"""The page's frame: the row of tabs, the switch for the units, and the browser's address and history."""

import json
from collections.abc import Callable
from pathlib import Path

from nicegui import ui

from geomgen.web.pools import TaskPools
from geomgen.web.request import FIRST_TAB, TAB_KEY, Texts
from geomgen.web.tabs.drives import DrivesTab
from geomgen.web.tabs.identify import IdentifyTab
from geomgen.web.tabs.inspect import InspectTab
from geomgen.web.tabs.lists import ListsTab
from geomgen.web.tabs.make import MakeTab
from geomgen.web.tabs.state import PageState, Tab

_TABS: dict[str, Callable[[PageState], Tab]] = {
    "make": MakeTab,
    "drives": DrivesTab,
    "inspect": InspectTab,
    "identify": IdentifyTab,
    "lists": ListsTab,
}
# Tells the server which tab the browser's Back or Forward button has gone to.
_HISTORY_SCRIPT = (
    f"addEventListener('popstate', () => emitEvent('went_to', new URLSearchParams(location.search).get('{TAB_KEY}')))"
)
_STYLE = Path(__file__).with_name("style.css").read_text("utf-8")


def _tab_named(name: object) -> str:
    """The tab that an address asks for, or the first if it names none."""
    return name if isinstance(name, str) and name in _TABS else FIRST_TAB


class PageFrame:
    """One visitor's page. A tab is laid out when it is first opened, and then keeps what was typed into it."""

    def __init__(self, pools: TaskPools, query: Texts) -> None:
        ui.add_css(_STYLE)
        ui.colors(primary="#24568f", negative="#b3261e", positive="#1a7a3a")
        self._state = PageState(pools, query, self._open_tab, self._write_address)
        self._client = ui.context.client
        self._tabs: dict[str, Tab] = {}
        self._panels: dict[str, ui.element] = {}
        self._current = _tab_named(query.get(TAB_KEY))
        with ui.element("header").classes("top"):
            ui.label("geomgen").classes("brand")
            with ui.tabs(on_change=self._on_tab_clicked) as self._tab_bar:
                self._tab_bar.props("no-caps dense")
                for name in _TABS:
                    ui.tab(name, name.capitalize())
            self._units = ui.toggle({"mm": "mm", "in": "inch"}, value=self._state.units, on_change=self._on_units)
            self._units.props('no-caps unelevated dense padding="4px 14px" aria-label=Units').classes("units")
        self._body = ui.element("div").classes("panels")
        self._open_tab(self._current)
        ui.on("went_to", lambda event: self._show_tab(_tab_named(event.args)))
        ui.add_head_html(f"<script>{_HISTORY_SCRIPT}</script>")

    def _on_tab_clicked(self) -> None:
        if self._tab_bar.value != self._current:
            self._open_tab(str(self._tab_bar.value))

    def _open_tab(self, name: str) -> None:
        """Go to a tab as a step in the browser's history, so that Back returns to the tab before."""
        if name != self._current:
            self._client.run_javascript("history.pushState(null, '')")
        self._show_tab(name)

    def _show_tab(self, name: str) -> None:
        self._current = name
        self._tab_bar.set_value(name)
        if name not in self._tabs:
            with self._body, ui.element("div").classes(f"panel {name}") as self._panels[name]:
                self._tabs[name] = _TABS[name](self._state)
        for panel_name, panel in self._panels.items():
            panel.visible = panel_name == name
        self._tabs[name].refresh()
        self._write_address()

    def _on_units(self) -> None:
        self._state.units = self._units.value
        self._tabs[self._current].refresh()
        self._write_address()

    def _write_address(self) -> None:
        address = json.dumps(self._state.request.address(self._current))
        self._client.run_javascript(f"history.replaceState(null, '', {address})")
