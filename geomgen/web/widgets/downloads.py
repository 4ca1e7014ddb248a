"""The buttons that fetch a part's files, and the commands that write the same."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from nicegui import ui

from geomgen.exports.formats import FORMATS
from geomgen.inputs import fields
from geomgen.web.commands import export_commands, paper_commands
from geomgen.web.pools import TaskPools
from geomgen.web.request import SWITCHED_ON, Request, Texts
from geomgen.web.widgets.activity import Activity
from geomgen.web.widgets.controls import download
from geomgen.web.widgets.form import InputForm
from geomgen.web.widgets.texts import CommandBox, show_toast
from geomgen.web.work.files import PAPER_COMMANDS, download_name, export_file, paper_file
from geomgen.web.work.responses import NamedFile, Response
from geomgen.web.work.views import SubjectView

OFFERED_FORMATS = tuple(suffix for suffix in FORMATS if suffix != "stp")  # which is only another spelling of step
_MAIN_FORMATS = ("dxf", "step")  # these have buttons, and the others are in a menu
_FORMAT_USES = {
    "svg": "outline",
    "pdf": "outline at full size",
    "png": "picture with the main sizes",
    "stl": "mesh",
    "3mf": "mesh, for printing",
    "glb": "mesh, for viewers",
    "csv": "points",
    "toml": "part file, to open again",
}


class _Printout(NamedTuple):
    """An item of the "On paper" menu."""

    title: str
    noun: str  # for the file's name
    command: str  # one of `PAPER_COMMANDS`
    fixed_options: Texts
    asked_options: tuple[str, ...] | None = None  # those that its dialog has fields for, if not all

    @property
    def options_class(self) -> type:
        return PAPER_COMMANDS[self.command].options_class

    @property
    def hidden_options(self) -> set[str]:
        """The options that its dialog has no field for."""
        if self.asked_options is None:
            return {"units", "sheet"}  # the page's switch and the menu have chosen these
        return fields.declared(self.options_class).keys() - self.asked_options


_PRINTOUTS = (
    _Printout("Shop drawing", "drawing", "drawing", {}),
    _Printout("Overlay chart", "chart", "overlay", {}),
    _Printout("Inspection sheet", "sheet", "overlay", {"sheet": SWITCHED_ON}, asked_options=("scale", "paper")),
)
_PRINTOUT_FORMATS = ("pdf", "svg", "dxf", "png")  # the usual one first


class DownloadBar:
    """The buttons and menus under a viewer. A file is made only when it is asked for."""

    _request: Request  # set before any button is enabled

    def __init__(self, pools: TaskPools) -> None:
        self._pools = pools
        self._title = "part"
        self._parts: dict[str, Request] = {}
        self._menu_roles: list[str] | None = None
        self._warnings_on_screen: Sequence[str] = ()
        self._dialogs: dict[str, ui.dialog] = {}
        self._dialog_forms: dict[str, InputForm] = {}
        with ui.element("div").classes("downloads") as self._bar:
            main_buttons = [
                ui.button(suffix.upper(), icon="download", on_click=partial(self._export, suffix)).props("unelevated")
                for suffix in _MAIN_FORMATS
            ]
            self._format_menu = ui.dropdown_button("More files", auto_close=True).props("outline no-caps")
            with ui.dropdown_button("On paper", auto_close=True).props("outline no-caps") as self._paper_menu:
                for printout in _PRINTOUTS:
                    ui.menu_item(f"{printout.title}…", partial(self._open_dialog, printout))
            self._activity = Activity()
        self._buttons: list[ui.button | ui.dropdown_button] = [*main_buttons, self._format_menu, self._paper_menu]
        self._commands = CommandBox()
        self.disable()

    def set_request(self, request: Request) -> None:
        """Say what files are to be of. That is always what the form holds, even before it is drawn."""
        self._request = request

    def disable(self) -> None:
        for button in self._buttons:
            button.enabled = False

    def enable(self, view: SubjectView, warnings: Sequence[str]) -> None:
        """Offer the files of what has just been drawn. `warnings` show already, so a download does not repeat them."""
        for button in self._buttons:
            button.enabled = True
        self._title = view.title
        self._parts = view.parts
        self._warnings_on_screen = warnings
        self._commands.show(export_commands(self._request, download_name(view.title, _MAIN_FORMATS[0])))
        self._paper_menu.visible = not view.parts
        if self._menu_roles != list(view.parts):
            self._fill_format_menu(list(view.parts))

    def _fill_format_menu(self, roles: list[str]) -> None:
        """List the other formats. A drive has no part file of its own, but one for each of its parts' `roles`."""
        self._menu_roles = roles
        with self._format_menu.clear():
            for suffix in OFFERED_FORMATS:
                if suffix in _MAIN_FORMATS or (suffix == "toml" and roles):
                    continue
                use = _FORMAT_USES.get(suffix)
                ui.menu_item(f"{suffix.upper()}, {use}" if use else suffix.upper(), partial(self._export, suffix))
            for role in roles:
                ui.menu_item(f"TOML, part file of the {role}", partial(self._export, "toml", role))

    def _export(self, suffix: str, role: str | None = None) -> None:
        """Start making a file of the part or the drive, or of the drive's part with this role."""
        request = self._parts[role] if role else self._request
        pool = self._pools.kernel if FORMATS[suffix].solid else self._pools.general
        units = self._request.units

        async def make_file() -> None:
            response = await pool.run(export_file, request, suffix, units=units)
            self._deliver(response)
            if response.value and request == self._request:  # the command is that of the part on the screen
                self._commands.show(export_commands(request, response.value.name))

        self._activity.start(f"Making the {suffix.upper()}…", make_file)

    def _deliver(self, response: Response[NamedFile]) -> None:
        """Send a file to the browser with any new warnings, or say why there is none."""
        if response.value:
            download(response.value)
        if response.error:
            show_toast(response.error.text)
        for warning in response.warnings:
            if warning not in self._warnings_on_screen:
                show_toast(warning, "warning")

    def _open_dialog(self, printout: _Printout) -> None:
        if printout.title not in self._dialogs:
            self._dialogs[printout.title] = self._new_dialog(printout)
        self._dialog_forms[printout.title].set_units(self._request.units)
        self._dialogs[printout.title].open()

    def _new_dialog(self, printout: _Printout) -> ui.dialog:
        """A dialog with a printout's options, and a button for each format."""

        def start_printing(suffix: str) -> None:
            activity.start("Drawing…", partial(self._print, printout, form, suffix))

        with self._bar, ui.dialog() as dialog, ui.card().classes("paper"):
            ui.label(printout.title).classes("title")
            form: InputForm = InputForm([printout.options_class], lambda: form.clear_error(), printout.hidden_options)
            self._dialog_forms[printout.title] = form
            with ui.element("div").classes("downloads"):
                for suffix in _PRINTOUT_FORMATS:
                    button = ui.button(suffix.upper(), icon="download", on_click=partial(start_printing, suffix))
                    button.props("unelevated" if suffix == _PRINTOUT_FORMATS[0] else "outline")
                ui.button("Close", on_click=dialog.close).props("flat no-caps")
                activity = Activity()
        return dialog

    async def _print(self, printout: _Printout, form: InputForm, suffix: str) -> None:
        """Make a printout and download it, or show in its dialog why that cannot be done."""
        request = self._request
        options = printout.fixed_options | form.texts | {"units": request.units}
        file_name = download_name(f"{self._title} {printout.noun}", suffix)
        async with self._pools.task_folder() as folder:
            response = await self._pools.general.run(
                paper_file, request, printout.command, options, file_name, units=request.units, folder=folder
            )
        if response.error:
            form.show_error(response.error)
            return
        form.clear_error()
        self._deliver(response)
        self._dialogs[printout.title].close()
        self._commands.show(paper_commands(request, printout.command, printout.options_class, options, file_name))
