import signal

import pytest

from tests import browsing


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    """The address, and the folder that the server works in."""
    folder = tmp_path_factory.mktemp("server")
    with browsing.serving(folder) as (server, address):
        yield address, folder
        server.send_signal(signal.SIGINT)
        assert server.communicate(timeout=20)[1] == ""


@pytest.fixture(scope="session")
def chromium():
    if not browsing.CHROMIUM:
        pytest.skip("The page is NOT tested, for want of a browser. Install one: apt install chromium")
    with browsing.browser() as started:
        yield started


@pytest.fixture
def visit(chromium, served):
    """Open the page at a query, as a new visitor. The test fails if any visitor's browser met a fault."""
    visitors = []

    def open_page(query="", **settings):
        visitors.append(browsing.Visitor(chromium, served[0], query, **settings))
        return visitors[-1]

    yield open_page
    faults = [fault for visitor in visitors for fault in visitor.faults]
    for visitor in visitors:
        visitor.page.close()
    assert not faults
