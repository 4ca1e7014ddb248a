"""The server that a test has started for itself refuses what is not its own page."""

import asyncio
import http.client
import os
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

from geomgen.web.guard import Guard
from geomgen.web.pools import TaskPool
from tests.browsing import serving

pytestmark = pytest.mark.xdist_group("page")
SOCKET = "/_nicegui_ws/socket.io/?EIO=4&transport="
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "a" * 22 + "==",
}


def fetch(address, path="/", method="GET", **headers):
    connection = http.client.HTTPConnection(urlsplit(address).netloc, timeout=30)
    connection.request(method, path, headers=headers)
    return connection.getresponse()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("path", "upgrade", "status"), [("/", {}, 200), (SOCKET + "polling", {}, 200), (SOCKET + "websocket", UPGRADE, 101)]
)
def test_a_foreign_host_or_origin_is_refused(path, upgrade, status, served):
    address = served[0]
    assert urlsplit(address).hostname == "127.0.0.1"
    assert fetch(address, path, **upgrade, Origin=address.rstrip("/")).status == status
    foreign = ("other.example", "localhost.other.example", "other.example@localhost")
    for header in (
        *({"Host": host} for host in foreign),
        *({"Origin": origin} for origin in ("http://other.example", "null", "http://127.0.0.1:1")),
    ):
        assert fetch(address, path, **upgrade, **header).status == 403


def test_an_upload_has_a_limit_and_no_path_is_served(served):
    address, folder = served
    (folder / "own.txt").write_text("not for the page")
    assert fetch(address, method="POST", **{"Content-Length": str(101 * 10**6)}).status == 413
    for path in ("/own.txt", f"/{folder}/own.txt", f"/?kind=gear&name={folder}/own.txt"):
        assert b"not for the page" not in fetch(address, path).read()
    assert "frame-ancestors 'none'" in fetch(address).headers["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("host", "asked", "answers"),
    [
        ("0.0.0.0", "192.0.2.7:8000", True),
        ("0.0.0.0", "other.example", False),
        ("127.0.0.1", "192.0.2.7", False),
        ("::1", "[::1]:8000", True),
    ],
)
def test_which_names_an_open_server_answers_to(host, asked, answers):
    """On the guard alone, with no socket."""
    refusal = Guard(None, host)._refusal({"type": "http", "headers": [(b"host", asked.encode())]})
    assert (refusal is None) == answers


def test_an_open_server_warns(run, monkeypatch):
    class Listener(socket.socket):
        def getsockname(self):
            return "0.0.0.0", 8000

    monkeypatch.setattr("geomgen.web.server.listening", lambda host, port: Listener())
    monkeypatch.setattr("geomgen.web.server.serve", lambda listener, host, announce: announce())
    outcome = run("serve --host 0.0.0.0 --no-browser --json")
    assert "no login" in outcome.err
    assert outcome.json == {"address": "http://127.0.0.1:8000/"}


def test_a_busy_port(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = run(f"serve --no-browser --port {taken.getsockname()[1]}")
    assert outcome.status == 2
    assert "is in use" in outcome.err
    assert "give --port" in outcome.err


@pytest.mark.slow
def test_ctrl_c_stops_everything(tmp_path):
    with serving(tmp_path) as (server, address):
        assert fetch(address).status == 200
        os.killpg(server.pid, signal.SIGINT)
        assert (server.communicate(timeout=20)[1], server.returncode) == ("", 0)
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_worker_that_dies_or_is_cancelled_is_replaced():
    async def trial():
        pool = TaskPool(ready=1, most=1)
        try:
            assert "stopped with exit status 3" in (await pool.run(os._exit, 3)).error.text
            first = (await pool.run(os.getpid)).value
            with pytest.raises(TimeoutError):
                await asyncio.wait_for(pool.run(time.sleep, 1000), 0.2)
            assert (await pool.run(os.getpid)).value not in (first, None)
        finally:
            pool.close()

    # In a thread, since Playwright's loop may be running in this one.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, trial()).result()
