"""Small controls that look the same in every tab."""

from collections.abc import Callable, Iterable
from functools import partial

from nicegui import ui

from geomgen.web.work.responses import NamedFile


def wide_toggle(captions: dict[str, str], value: str | None, label: str, on_change: Callable[[], object]) -> ui.toggle:
    """A row of buttons across a column, of which one is chosen. `label` is for screen readers."""
    toggle = ui.toggle(captions, value=value, on_change=on_change)
    return toggle.props(f"no-caps unelevated dense spread aria-label={label}")


def kind_toggle(kinds: Iterable[str], value: str | None, on_change: Callable[[], object]) -> ui.toggle:
    """A toggle between kinds of part or of drive."""
    return wide_toggle({kind: kind.capitalize() for kind in kinds}, value, "Kind", on_change)


def download_button(caption: str, file: NamedFile, is_main: bool = False) -> ui.button:
    """A button that downloads a file which is already made."""
    button = ui.button(caption, icon="download", on_click=partial(download, file))
    return button.props("no-caps unelevated" if is_main else "no-caps outline")


def download(file: NamedFile) -> None:
    """Send a file to the browser. It goes over the page's own socket, so its name is in no HTTP header."""
    ui.download.content(file.content, file.name)
