"""What the tabs of one page share."""

from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from geomgen.errors import InputError
from geomgen.messages import Message, in_context
from geomgen.web.pools import TaskPools
from geomgen.web.request import TAB_KEY, Request, Texts

_OPENING_PHRASE = "08B 19 teeth, bore 25H7, keyway"  # what a new visitor sees


class Tab(Protocol):
    """One tab of the page. It lays itself out when it is made."""

    def refresh(self) -> None:
        """Bring the tab up to date, after it was opened or the units have changed."""


class PageState:
    """The units and the part in Make, which every tab can use.

    Attributes:
        pools: The server's workers.
        units: "mm" or "in", as the page's switch is set.
        phrase: The text in Make's box that gave the part, or nothing once the form says something else.
        has_bad_phrase: Whether Make's box holds text that names no part.
        address_error: Why the page's address gave no part, until Make has shown that.
    """

    def __init__(
        self, pools: TaskPools, query: Texts, open_tab: Callable[[str], None], write_address: Callable[[], None]
    ) -> None:
        self.pools = pools
        self.units = "in" if query.get("units", "").lower().startswith("in") else "mm"
        self.phrase = _OPENING_PHRASE
        self.has_bad_phrase = False
        self.address_error: Message | None = None
        self._open_tab = open_tab
        self._write_address = write_address
        self._request = Request.of_phrase(_OPENING_PHRASE)
        if query.keys() - {TAB_KEY, "units"}:
            self._read_address(query)

    def _read_address(self, query: Texts) -> None:
        try:
            self._request = Request.of_address(query)
        except InputError as error:
            template = "The address holds no part, so this is an example. {message}"
            self.address_error = in_context(error.message, template)
        else:
            self.phrase = ""

    @property
    def request(self) -> Request:
        """The part in Make's form, in the page's units. Setting it rewrites the browser's address."""
        options = {name: text for name, text in self._request.options.items() if name != "units"}
        return replace(self._request, options=options | self.units_option)

    @request.setter
    def request(self, request: Request) -> None:
        self._request = request
        self._write_address()

    @property
    def has_part(self) -> bool:
        """Whether `request` is what the user last asked for, and not what was there before a fault."""
        return not (self.has_bad_phrase or self.address_error)

    @property
    def units_option(self) -> Texts:
        """The page's units as an export option. Millimetres are the default, and so are left out."""
        return {} if self.units == "mm" else {"units": self.units}

    def go_to_make(self, request: Request | None = None) -> None:
        """Open Make, with this part if one is given."""
        if request:
            self.phrase = ""
            self.has_bad_phrase = False
            self.request = request
        self._open_tab("make")
