"""A part or a drive on the screen, with its figures, its warnings and its downloads."""

from collections.abc import Callable
from functools import partial

import nicegui.elements.scene  # noqa: F401  # it offers three.js to solid.js
from nicegui import ui

from geomgen.messages import Message
from geomgen.pages.screen import LAYERS
from geomgen.web.pools import TaskPools
from geomgen.web.request import Request
from geomgen.web.widgets.activity import Activity
from geomgen.web.widgets.downloads import DownloadBar
from geomgen.web.widgets.texts import TableList, WarningList
from geomgen.web.wording import sentence
from geomgen.web.work.responses import Response
from geomgen.web.work.views import SubjectView, solid_view, subject_view

_LAYER_LABELS = {"circles": "Circles", "pins": "Pins", "limits": "Limits", "kerf": "Kerf path"}
_ZOOM_STEP = 1.5  # the factor for one press of a button


class _OutlineCanvas(ui.element, component="outline.js"):
    """Draws the `OutlineScene` in its `scene` property."""


class _SolidCanvas(ui.element, component="solid.js"):
    """Draws the GLB in its `glb` property."""


class Viewer:
    """Shows what a request makes. When one fails, the last good one stays, marked as stale and with no downloads."""

    def __init__(self, pools: TaskPools, on_response: Callable[[Response[SubjectView]], object]) -> None:
        """`on_response` is told what came of each request, so that the tab can show an error at its field."""
        self._pools = pools
        self._on_response = on_response
        self._request: Request | None = None
        self._solid: _SolidCanvas | None = None  # made when it is first wanted, since three.js is large
        with ui.element("section").classes("stage") as self._stage:
            with ui.element("div").classes("bar"):
                self._title = ui.label().classes("title").props("role=heading aria-level=1")
                self._mode = ui.toggle(["Outline", "3D"], value="Outline", on_change=self._on_mode)
                self._mode.props('no-caps unelevated dense padding="4px 14px" aria-label=View')
            with ui.element("div").classes("canvas") as self._canvas:
                self._outline = _OutlineCanvas()
                ui.label("Stale: this is the last part that worked").classes("stale-mark")
                self._activity = Activity(on_cancel=self._mark_stale)
                self._add_layer_bar()
                self._add_zoom_buttons()
            self._warnings = WarningList()
            self._downloads = DownloadBar(pools)
        with ui.element("aside").classes("figures") as self._figures:
            self._tables = TableList()

    def show(self, request: Request) -> None:
        """Start drawing a request, in place of any that is still being drawn."""
        self._request = request
        self._downloads.set_request(request)
        self._activity.start("Drawing…", partial(self._draw, request))

    def clear_request(self) -> None:
        """Mark what shows as stale, because what was typed names nothing to draw."""
        self._request = None
        self._activity.stop()
        self._mark_stale()

    def _add_layer_bar(self) -> None:
        """Add the outline's checkboxes. Each is hidden until there is something that it applies to."""
        self._layer_boxes: dict[str, ui.checkbox] = {}
        with ui.element("div").classes("layers") as self._layer_bar:
            for layer in LAYERS:
                box = ui.checkbox(_LAYER_LABELS[layer], value=layer != "limits", on_change=self._redraw)
                self._layer_boxes[layer] = box.props("dense").classes(layer)
            self._turn_box = ui.checkbox("Turn", value=True, on_change=self._update_turning).props("dense")
        for box in (*self._layer_boxes.values(), self._turn_box):
            box.visible = False

    def _add_zoom_buttons(self) -> None:
        def add_button(icon: str, label: str, method: str, *arguments: float) -> None:
            button = ui.button(icon=icon, on_click=partial(self._call_canvas, method, *arguments))
            button.props(f'flat dense aria-label="{label}"')

        with ui.element("div").classes("zoom"):
            add_button("add", "Zoom in", "zoom", _ZOOM_STEP)
            add_button("remove", "Zoom out", "zoom", 1 / _ZOOM_STEP)
            add_button("fit_screen", "Fit", "fit")

    @property
    def _is_3d(self) -> bool:
        return bool(self._mode.value == "3D")

    def _call_canvas(self, method: str, *arguments: float) -> None:
        """Call a JavaScript method of whichever canvas shows."""
        canvas = self._solid if self._solid and self._is_3d else self._outline
        canvas.run_method(method, *arguments)

    def _update_turning(self) -> None:
        self._outline.props["turning"] = self._turn_box.value and self._turn_box.visible

    def _on_mode(self) -> None:
        if self._solid is None:
            with self._canvas:
                self._solid = _SolidCanvas()
        self._solid.visible = self._is_3d
        self._outline.visible = not self._is_3d
        self._layer_bar.visible = not self._is_3d
        self._redraw()

    def _redraw(self) -> None:
        if self._request:
            self.show(self._request)

    def _mark_stale(self) -> None:
        self._stage.classes("stale")
        self._figures.classes("stale")
        self._downloads.disable()

    async def _draw(self, request: Request) -> None:
        layers = [layer for layer, box in self._layer_boxes.items() if box.value]
        response = await self._pools.general.run(subject_view, request, layers, units=request.units)
        view = response.value
        if view is None:
            self._mark_stale()
        elif self._solid and self._is_3d:
            solid_warnings = await self._draw_solid(self._solid, request)
            self._show_details(view, response.warnings + solid_warnings)
        else:
            self._outline.props["scene"] = view.scene
            self._show_details(view, response.warnings)
        self._on_response(response)

    async def _draw_solid(self, canvas: _SolidCanvas, request: Request) -> tuple[str, ...]:
        """Draw the solid, and return a warning if there is none."""
        response = await self._pools.general.run(solid_view, request, units=request.units)
        canvas.props["glb"] = response.value
        canvas.visible = response.value is not None
        if response.error is None:
            return ()
        return (sentence(Message("no-solid-view", "There is no 3D view. {cause}", cause=response.error.text)),)

    def _show_details(self, view: SubjectView, warnings: tuple[str, ...]) -> None:
        """Bring all that stands round the canvas up to date."""
        for layer, box in self._layer_boxes.items():
            box.visible = layer in view.layers
        self._turn_box.visible = view.scene["moves"]
        self._update_turning()
        self._title.text = view.title
        self._tables.show(view.tables)
        self._warnings.show(warnings)
        self._downloads.enable(view, warnings)
        self._stage.classes(remove="stale")
        self._figures.classes(remove="stale")
