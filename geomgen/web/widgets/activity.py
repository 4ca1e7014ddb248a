"""Background work of which only the newest counts, with a spinner and a Cancel button."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any

from nicegui import background_tasks, ui

Work = Callable[[], Coroutine[Any, Any, None]]

_SPINNER_DELAY = 0.4  # seconds; shorter work shows no sign of itself, so that the page does not flicker


class Activity:
    """Runs one piece of work at a time. Starting another cancels it, so a late answer cannot replace a newer one."""

    def __init__(self, on_cancel: Callable[[], object] = lambda: None) -> None:
        """`on_cancel` is called when the user presses Cancel."""
        self._task: asyncio.Task[None] | None = None
        self._on_cancel = on_cancel
        with ui.element("div").classes("activity").props("role=status") as self._indicator:
            ui.spinner(size="18px")
            self.label = ui.label()
            ui.button("Cancel", on_click=self._on_cancel_pressed).props("flat dense no-caps")
        self._indicator.visible = False
        ui.context.client.on_delete(self._cancel_task)

    def start(self, caption: str, work: Work) -> None:
        """Run `work` in place of whatever is running."""
        self._cancel_task()
        self._task = background_tasks.create(self._run(caption, work), name=caption)

    def stop(self) -> None:
        """Cancel whatever is running."""
        self._cancel_task()
        self._indicator.visible = False

    async def _run(self, caption: str, work: Work) -> None:
        self.label.text = caption
        timer = asyncio.get_running_loop().call_later(_SPINNER_DELAY, self._indicator.set_visibility, True)
        try:
            with self._indicator:  # NiceGUI finds a background task's page only through an element
                await work()
        finally:
            timer.cancel()
            if self._task is asyncio.current_task():
                self._indicator.visible = False

    def _cancel_task(self) -> None:
        if self._task:
            self._task.cancel()
        self._task = None

    def _on_cancel_pressed(self) -> None:
        self.stop()
        self._on_cancel()
