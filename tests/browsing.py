"""The page's server as a user starts it, and a browser on it."""

import os
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlsplit

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
_STOP_TIMEOUT = 20  # seconds after Ctrl-C, before the server is killed
_WAIT_TIMEOUT = 60_000  # ms for anything to appear, which allows for a busy machine


@contextmanager
def serving(folder, *flags):
    """Run `geomgen serve`, and yield its process and its address. Whatever it keeps on the disk is in the folder."""
    with subprocess.Popen(
        [sys.executable, "-m", "geomgen", "serve", "--no-browser", "--port", "0", *flags],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        cwd=folder,
        env=os.environ | {"TMPDIR": str(folder)},
        text=True,
        start_new_session=True,
    ) as server:
        try:
            announcement = server.stdout.readline()
            assert announcement, server.stderr.read()
            yield server, announcement.split()[-1]
        finally:
            server.send_signal(signal.SIGINT)
            try:
                server.wait(_STOP_TIMEOUT)
            finally:
                server.kill()


@contextmanager
def browser():
    """Yield a headless Chromium that draws WebGL in software."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM, args=["--enable-unsafe-swiftshader"])


class Visitor:
    """One user with the page open.

    `faults` gathers script errors, alerts, and requests that go anywhere but to the server.
    """

    def __init__(self, chromium, address, query="", size=(1440, 860), **settings):
        self.faults = []
        self._server = urlsplit(address).netloc
        self.page = chromium.new_page(viewport={"width": size[0], "height": size[1]}, **settings)
        self.page.set_default_timeout(_WAIT_TIMEOUT)
        self.page.on("console", self._on_console)
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("dialog", self._on_alert)
        self.page.on("request", self._on_connection)
        self.page.on("websocket", self._on_connection)
        self.page.goto(address + query)
        self.page.wait_for_function("window.did_handshake")

    def _on_console(self, message):
        if message.type == "error":
            self.faults.append(message.text)

    def _on_alert(self, dialog):
        self.faults.append(dialog.message)
        dialog.dismiss()

    def _on_connection(self, connection):
        url = urlsplit(connection.url)
        if url.scheme not in ("data", "blob") and url.netloc != self._server:
            self.faults.append(connection.url)

    def find(self, selector, text=None):
        """The visible elements of the open tab that match."""
        return self.page.locator(f".panel:visible :is({selector}):visible", has_text=text)

    def see(self, selector, text=None):
        """Wait for an element that matches, and return it."""
        element = self.find(selector, text).first
        element.wait_for()
        return element

    def field(self, name):
        """The text field of the input with this keyword."""
        return self.find(f"input[data-input={name}]")

    def type_phrase(self, phrase, title, box=0):
        """Type into a phrase box, and wait until a part with this title is drawn."""
        self.find(".phrase input").nth(box).fill(phrase)
        self.see(".stage:not(.stale) .title", title)

    def open_tab(self, name):
        self.page.get_by_role("tab", name=name).click()
        self.page.locator(f".panel.{name.lower()}").wait_for()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).first.click()

    def drop(self, name, content):
        """Give a file to the open tab's drop zone."""
        with self.page.expect_file_chooser() as chooser:
            self.find(".drop-face").click()
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})

    def download(self, button, menu_item=None):
        """Press a button, or an item of its menu, and return the download that follows."""
        with self.page.expect_download() as download:
            if menu_item:
                self.find(".q-btn", button).click()
                self.page.locator(".q-menu .q-item", has_text=menu_item).click()
            else:
                self.page.get_by_role("button", name=button, exact=True).last.click()
        return download.value
