"""A worker process, and both ends of the pipes to it.

The standard pools will not do. They fork whatever threads are running, or else run the caller's script again,
and their workers cannot be stopped in the middle of a part.

The protocol is a plain remote call. The worker writes one line when it is ready. From then on the parent pickles a
function and its arguments into the request pipe, and the worker pickles the function's value into the reply pipe.
"""

import ctypes
import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import IO, TypeVar

Value = TypeVar("Value")

_READY = b"geomgen is ready\n"
_SET_PARENT_DEATH_SIGNAL = 1  # Linux's PR_SET_PDEATHSIG
_PROGRAM = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve_pipes; serve_pipes()"
_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # a new Python's imports make many objects and no garbage
_STDIN = 0
_STDOUT = 1
_STDERR = 2


class WorkerDiedError(Exception):
    """A worker ended during a call. The text is what is known of the cause, worded to follow a verb such as "died"."""


class Worker:
    """A process that runs one call at a time. On Linux it dies with the thread that started it.

    If the process cannot start, the constructor or the first `call` raises an `OSError`.
    """

    def __init__(self, may_fork: bool = True) -> None:
        self._process = _ForkedProcess() if may_fork and _is_safe_to_fork() else _start_new_python()
        assert self._process.stdin
        assert self._process.stdout
        self._requests = self._process.stdin
        self._replies = self._process.stdout
        self._is_ready = False

    def call(self, function: Callable[..., Value], *arguments: object) -> Value:
        """Run a function in the worker and return its value. It must pickle by its name, and raise nothing."""
        self._wait_until_ready()
        try:
            _send((function, arguments), self._requests)
            value: Value = pickle.load(self._replies)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.kill()
            raise WorkerDiedError(_cause_of_death(self._process.wait())) from None
        return value

    def _wait_until_ready(self) -> None:
        """Read up to the worker's first line. If it ends before that, the last thing that it printed says why."""
        last_printed = b"it ended at once"
        while not self._is_ready:
            line = self._replies.readline()
            if not line:
                raise ChildProcessError(last_printed.decode(errors="replace"))
            last_printed = line.strip() or last_printed
            self._is_ready = line.endswith(_READY)

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        """End the process at once. A `call` that is waiting for it raises `WorkerDiedError`."""
        self._process.kill()

    def close(self) -> None:
        """End the process and close its pipes. No thread may still be waiting in `call`."""
        self.kill()
        self._process.wait()
        for pipe in (self._requests, self._replies):
            with suppress(OSError):
                pipe.close()


def _cause_of_death(status: int) -> str:
    """The words for an exit status, in which a negative number stands for a signal."""
    if status >= 0:
        return f" with exit status {status}"
    if status == -signal.SIGKILL:
        return ", perhaps for lack of memory"
    return f" ({signal.strsignal(-status)})"


def _is_safe_to_fork() -> bool:
    """Whether a worker may be a fork, which saves the imports.

    A fork would inherit any lock that another thread holds, and wait for it for ever.
    """
    is_only_thread = len(sys._current_frames()) == 1
    return sys.platform == "linux" and is_only_thread and not multiprocessing.current_process().daemon


def _start_new_python() -> "subprocess.Popen[bytes]":
    """Start an interpreter that has our import path and runs `serve_pipes`."""
    # In a frozen or an embedding program, the executable is that program.
    if getattr(sys, "frozen", False) or not Path(sys.executable or "").name.lower().startswith("py"):
        raise ChildProcessError("this program has no Python to run")
    return subprocess.Popen(
        [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )


class _ForkedProcess:
    """A copy of this process that serves requests. It has as much of `Popen`'s interface as `Worker` uses."""

    def __init__(self) -> None:
        requests, self.stdin = _open_pipe()
        self.stdout, replies = _open_pipe()
        with requests, replies:
            self._child = multiprocessing.get_context("fork").Process(target=self._run, args=(requests, replies))
            self._child.start()

    def _run(self, requests: IO[bytes], replies: IO[bytes]) -> None:
        """Close the parent's ends of the pipes, and serve. This runs in the child."""
        self.stdin.close()
        self.stdout.close()
        _serve(requests, replies)

    def poll(self) -> int | None:
        return self._child.exitcode

    def kill(self) -> None:
        self._child.kill()

    def wait(self) -> int:
        self._child.join()
        return self._child.exitcode or 0


def _open_pipe() -> tuple[IO[bytes], IO[bytes]]:
    """The reading end and the writing end of a new pipe."""
    reading, writing = os.pipe()
    return os.fdopen(reading, "rb"), os.fdopen(writing, "wb")


def serve_pipes() -> None:
    """Serve requests on the standard input and output. This is the main program of a new Python.

    It keeps those streams to itself, since a library may print.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    requests = os.fdopen(os.dup(_STDIN), "rb")
    replies = os.fdopen(os.dup(_STDOUT), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (_STDIN, _STDOUT, _STDERR):
        os.dup2(nowhere, stream)
    _serve(requests, replies)


def _serve(requests: IO[bytes], replies: IO[bytes]) -> None:
    """Run each call that is requested, until the parent closes the pipes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # what Ctrl-C means is for the parent to say
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform == "linux":  # elsewhere an orphan ends after its part, when it finds the pipes closed
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, ctypes.c_ulong(signal.SIGKILL))
    with suppress(EOFError, OSError):
        replies.write(_READY)
        replies.flush()
        while True:
            function, arguments = pickle.load(requests)
            _send(function(*arguments), replies)


def _send(value: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(value))
    pipe.flush()
