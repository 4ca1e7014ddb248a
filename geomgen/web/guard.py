"""ASGI middleware that keeps other sites out of a server that has no login.

Another site can reach this server only under a host name of its own (DNS rebinding), or from a page of its own
(a cross-origin request). The `Host` and `Origin` headers show these, and both are refused.
"""

import ipaddress
import socket
from http import HTTPStatus
from typing import NamedTuple
from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as AsgiEvent

MEGABYTE = 10**6  # bytes
LARGEST_UPLOAD = 100  # MB
_MULTIPART_OVERHEAD = 100_000  # bytes that a request may have round an uploaded file
_POLICY_VIOLATION = 1008  # a WebSocket's close code

# Vue compiles its templates in the browser, and NiceGUI starts from a script in the page.
_CONTENT_SECURITY_POLICY = (
    "default-src 'self'; script-src 'self' 'unsafe-inline' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'"
)
_SECURITY_HEADERS = [
    (b"content-security-policy", _CONTENT_SECURITY_POLICY.encode()),
    (b"x-content-type-options", b"nosniff"),
]


class HttpRefusal(NamedTuple):
    """The answer to an HTTP request that is not let through."""

    status: HTTPStatus
    reason: str


def is_loopback(name: str) -> bool:
    """Whether a host name or an IP address can only mean this machine."""
    address = _ip_address(name)
    return address.is_loopback if address else name.lower() == "localhost"


def _ip_address(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None


class Guard:
    """Passes the page's own requests on to `app`, and refuses the rest. `host` is what the server listens on."""

    def __init__(self, app: ASGIApp, host: str) -> None:
        self._app = app
        self._is_open_to_network = not is_loopback(host)
        machine = socket.gethostname().lower()
        self._own_names = {host.lower(), machine, f"{machine}.local"}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self._app(scope, receive, send)
            return
        refusal = self._refusal(scope)
        if refusal is None:
            # There is no proxy, so nothing may say where the page's own files come from.
            headers = [(name, value) for name, value in scope["headers"] if not name.startswith(b"x-forwarded-")]
            await self._app({**scope, "headers": headers}, receive, lambda event: send(_with_security_headers(event)))
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": _POLICY_VIOLATION})
        else:
            await PlainTextResponse(refusal.reason, refusal.status)(scope, receive, send)

    def _refusal(self, scope: Scope) -> HttpRefusal | None:
        """Why a request is refused, or None if it may pass."""
        headers = Headers(scope=scope)
        hosts = headers.getlist("host")
        if len(hosts) != 1 or not self._is_own_host(hosts[0]):
            reason = "geomgen does not answer under this name. Use the address that it printed."
            return HttpRefusal(HTTPStatus.FORBIDDEN, reason)
        own_origin = f"http://{hosts[0].lower()}"
        if any(origin.lower() != own_origin for origin in headers.getlist("origin")):
            return HttpRefusal(HTTPStatus.FORBIDDEN, "geomgen answers only its own page.")
        if "transfer-encoding" in headers:
            return HttpRefusal(HTTPStatus.LENGTH_REQUIRED, "An upload must state its length.")
        if int(headers.get("content-length", 0)) > LARGEST_UPLOAD * MEGABYTE + _MULTIPART_OVERHEAD:
            return HttpRefusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, f"A file may have {LARGEST_UPLOAD} MB at most.")
        return None

    def _is_own_host(self, host: str) -> bool:
        """Whether a `Host` header names this server. No other site can be behind a bare IP address."""
        try:
            url = urlsplit(f"//{host}")
        except ValueError:
            return False
        if url.netloc != host or "@" in host:
            return False
        name = url.hostname or ""
        if is_loopback(name):
            return True
        return self._is_open_to_network and (name in self._own_names or _ip_address(name) is not None)


def _with_security_headers(event: AsgiEvent) -> AsgiEvent:
    if event["type"] != "http.response.start":
        return event
    return {**event, "headers": [*event.get("headers", ()), *_SECURITY_HEADERS]}
