"""Listening for a browser, until Ctrl-C."""

import errno
import logging
import os
import socket
from collections.abc import Callable
from contextlib import closing, suppress

from geomgen.errors import InputError, quoted

_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-16 -16 32 32" fill="none" stroke="#24568f">'
    '<circle r="8" stroke-width="7"/><circle r="13" stroke-width="5" stroke-dasharray="4.6 3.57"/></svg>'
)
_RECONNECT_TIMEOUT = 60.0  # seconds that a page keeps its state without its browser, as when a tablet sleeps
_SHUTDOWN_TIMEOUT = 1  # seconds that open connections may hold up Ctrl-C
_HIGHEST_PORT = 65535
_PORT_IN_USE = (errno.EADDRINUSE, getattr(errno, "WSAEADDRINUSE", errno.EADDRINUSE))  # Windows has its own number
_LOOPBACK_FOR_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def listening(host: str, port: int) -> socket.socket:
    """A socket that listens on this host and port."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except (OSError, UnicodeError, TypeError) as error:
        raise _listening_error(host, port, getattr(error, "errno", None)) from None


def _listening_error(host: str, port: int, error_number: int | None) -> InputError:
    if error_number in _PORT_IN_USE:
        return InputError.of(
            "port-in-use",
            "Port {port} is in use, perhaps by another geomgen. Stop that, or give `port` {next_port}.",
            port=port,
            next_port=port % _HIGHEST_PORT + 1,
        )
    # A name that cannot be looked up gives a negative number, or none.
    cause = os.strerror(error_number) if error_number and error_number > 0 else "no such name is known"
    return InputError.of(
        "cannot-listen",
        "Cannot listen on {host}, port {port}: {cause}.",
        about=("host", "port"),
        host=quoted(host),
        port=port,
        cause=cause,
    )


def address_of(listener: socket.socket) -> str:
    """The URL at which a browser on this machine reaches a listening socket."""
    host, port = listener.getsockname()[:2]
    host = _LOOPBACK_FOR_WILDCARD.get(host, host)
    if ":" in host:
        host = f"[{host}]"
    return f"http://{host}:{port}/"


def serve(listener: socket.socket, host: str, on_ready: Callable[[], object]) -> None:
    """Serve the page on a listening socket until Ctrl-C. The web libraries are loaded only here."""
    import fastapi
    import uvicorn
    from nicegui import app, ui

    from geomgen.web.guard import Guard
    from geomgen.web.page import PageFrame
    from geomgen.web.pools import TaskPools

    logging.getLogger("nicegui").setLevel(logging.ERROR)  # a mistyped address is not worth a warning
    with closing(TaskPools()) as pools, suppress(KeyboardInterrupt):

        @ui.page("/")
        def page(request: fastapi.Request) -> None:
            PageFrame(pools, dict(request.query_params))

        app.on_startup(pools.start)
        app.on_startup(on_ready)
        app.on_shutdown(pools.close)
        site = fastapi.FastAPI(openapi_url=None)
        ui.run_with(
            site,
            title="geomgen",
            favicon=_ICON,
            language="en-GB",
            tailwind=False,
            reconnect_timeout=_RECONNECT_TIMEOUT,
            binding_refresh_interval=None,
            gzip_middleware_factory=None,
            show_welcome_message=False,
        )
        settings = uvicorn.Config(
            Guard(site, host),
            log_level="error",
            ws="wsproto",
            ws_per_message_deflate=False,
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_SHUTDOWN_TIMEOUT,
        )
        uvicorn.Server(settings).run([listener])
