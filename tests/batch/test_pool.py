"""Worker processes, in callers that have threads, cancel, are killed, or cannot start any."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

import geomgen
from geomgen.batch import worker
from geomgen.batch.job import BuildJob
from geomgen.batch.pool import run_jobs

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


class Calling:
    """An input that makes this call in the worker that unpickles it."""

    def __init__(self, function, *arguments):
        self.call = function, arguments

    def __reduce__(self):
        return self.call


def gears(*teeth):
    inputs = ({"kind": "gear", "module": 2, "teeth": count} for count in teeth)
    return deque(enumerate(BuildJob(source=Path("a.csv"), row=2, name="a", inputs=gear) for gear in inputs))


def children():
    tasks = Path("/proc/self/task").iterdir()
    return {child for task in tasks for child in (task / "children").read_text().split()}


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


@pytest.fixture
def parts(tmp_path):
    (tmp_path / "parts.csv").write_text("kind,teeth,module\n" + "gear,20,2\n" * 4)
    return tmp_path / "parts.csv"


@pytest.mark.parametrize("own_pool", [False, True])
def test_a_worker_that_dies_costs_only_its_row(own_pool):
    queue = gears(20, 21, Calling(os._exit, 9), 23, 24)
    results = dict(run_jobs(queue, ["toml"], 2, ProcessPoolExecutor(2) if own_pool else None))
    assert results.pop(2).error == "The process that was building this part died with exit status 9."
    assert {number: result.dimensions["teeth"] for number, result in results.items()} == {0: 20, 1: 21, 3: 23, 4: 24}


def test_a_lock_that_another_thread_holds_is_not_inherited(parts, tmp_path, monkeypatch):
    lock = threading.Lock()
    make_part = worker.make_part
    monkeypatch.setattr(worker, "make_part", lambda inputs: lock.acquire(timeout=1) and make_part(inputs))
    with lock, ThreadPoolExecutor(1) as server:
        results = server.submit(geomgen.build, parts, tmp_path, format="toml", jobs=1).result()
    assert [geomgen.load(result.files[0]).teeth for result in results] == [20] * 4


@linux_only
def test_stopping_does_not_wait_for_a_slow_part():
    before = children()
    with closing(run_jobs(gears(Calling(signal.pause), 20), ["toml"], 2, None)) as outcomes:
        assert next(outcomes)[0] == 1
    assert children() <= before


@linux_only
def test_an_exception_from_progress_cancels(parts, tmp_path):
    before = children()
    with pytest.raises(ZeroDivisionError) as caught:
        geomgen.build(parts, tmp_path / "out", format="toml", jobs=1, progress=lambda done, total: 1 / (2 - done))
    assert children() <= before, caught  # although the traceback is still held
    assert len(list((tmp_path / "out").iterdir())) == 2


def test_a_script_without_a_guard_runs_once(parts, tmp_path):
    (tmp_path / "script.py").write_text(
        "import multiprocessing, threading, geomgen\n"
        "multiprocessing.set_start_method('spawn')\n"
        "threading.Thread(target=threading.Event().wait, daemon=True).start()\n"
        "print([result.error for result in geomgen.build('parts.csv', format='toml', jobs=1)])\n"
    )
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("[None, None, None, None]\n", "")


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("executable", "FreeCAD", "no Python to run"),
        ("executable", "/nowhere/python", "nowhere|cannot find"),
        ("path", [], "No module named"),
    ],
)
def test_without_workers_the_parts_are_built_and_the_cause_is_named(name, value, cause, parts, tmp_path, monkeypatch):
    geomgen.build(parts, tmp_path, format="toml", executor=ThreadPoolExecutor(1))  # the imports, while there is a path
    with ThreadPoolExecutor(1) as server, monkeypatch.context() as patch:
        patch.setattr(sys, name, value)
        with pytest.warns(geomgen.GeomgenWarning, match=f"one at a time.*({cause})"):
            results = server.submit(geomgen.build, parts, tmp_path, format="toml", jobs=2).result()
    assert [result.error for result in results] == [None] * 4


@linux_only
def test_a_busy_worker_ends_with_its_caller(parts, tmp_path):
    script = (
        "import os, time, geomgen, geomgen.batch.worker as worker\n"
        "worker.make_part = lambda inputs: (print(os.getpid(), flush=True), time.sleep(20))\n"
        "geomgen.build('parts.csv', jobs=1)"
    )
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path, stdout=subprocess.PIPE) as caller:
        busy = int(caller.stdout.readline())
        caller.terminate()
    deadline = time.monotonic() + 10
    while is_running(busy) and time.monotonic() < deadline:
        time.sleep(0.01)
    assert not is_running(busy)
