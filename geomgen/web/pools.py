"""Pools of worker processes that run the page's tasks, so that no task holds up another and any can be stopped."""

import asyncio
import shutil
import tempfile
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

from geomgen.batch.process import Worker, WorkerDiedError
from geomgen.messages import Message
from geomgen.web.work.responses import ErrorReport, NamedFile, Response, run_task
from geomgen.web.work.warm_up import warm_up

Value = TypeVar("Value")

_WAIT_FOR_IDLE = 0.25  # seconds that a task waits for a busy worker before another is started
_CANCEL_GRACE = 0.7  # seconds that a cancelled task may run on, since a new worker costs about as much


class TaskPool:
    """Worker processes, of which `ready` are kept warm. Up to `most` are started while all of them are busy."""

    def __init__(self, ready: int, most: int, with_kernel: bool = False) -> None:
        self._ready = ready
        self._most = most
        self._with_kernel = with_kernel
        self._idle: asyncio.Queue[Worker] = asyncio.Queue()
        self._workers: set[Worker] = set()
        self._warming_up: set[Worker] = set()
        self._threads = ThreadPoolExecutor(most)  # each waits on the pipe of one busy worker

    def fill(self) -> None:
        """Start as many workers as are to be kept ready."""
        while len(self._workers) < self._ready:
            self._start_worker()

    def close(self) -> None:
        """Kill every worker, and replace none."""
        self._ready = 0
        for worker in self._workers:
            worker.kill()
        self._threads.shutdown()

    async def run(
        self, task: Callable[..., Value], *arguments: Any, units: str | None = None, folder: Path | None = None
    ) -> Response[Value]:
        """Call `task` in a worker, with `folder` as its working directory and with its text in `units`."""
        worker = await self._idle_worker()
        running = self._submit(worker, task, arguments, units, folder)

        def kill_if_running() -> None:
            if not running.done():
                worker.kill()

        try:
            return await asyncio.shield(running)
        except asyncio.CancelledError:
            if folder:  # which is about to be removed
                worker.kill()
            else:
                asyncio.get_running_loop().call_later(_CANCEL_GRACE, kill_if_running)
            raise

    async def _idle_worker(self) -> Worker:
        """Wait for a live worker that has nothing to do, and start another whenever the wait grows long."""
        timeout = _WAIT_FOR_IDLE if self._workers else 0.0
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(timeout):
                    worker = await self._idle.get()
                if worker.is_alive():
                    return worker
                self._retire(worker)
            if not self._warming_up and len(self._workers) < self._most:
                self._start_worker()
            timeout = _WAIT_FOR_IDLE

    def _start_worker(self) -> None:
        worker = Worker(may_fork=False)  # a fork would hold the server's sockets
        self._workers.add(worker)
        self._warming_up.add(worker)
        self._submit(worker, warm_up, (self._with_kernel,), None, None)

    def _submit(
        self,
        worker: Worker,
        task: Callable[..., Value],
        arguments: tuple[Any, ...],
        units: str | None,
        folder: Path | None,
    ) -> "asyncio.Future[Response[Value]]":
        """Send a task to a worker, which returns to the pool when it has answered or died."""

        def call() -> Response[Value]:
            try:
                return worker.call(run_task, task, arguments, units, folder)
            except WorkerDiedError as error:
                message = Message("page-worker-died", "The process that was doing this stopped{cause}.", cause=error)
            except OSError as error:
                message = Message("page-worker-unstarted", "No process could be started: {cause}.", cause=error)
            return Response(error=ErrorReport.of_message(message))

        running = asyncio.get_running_loop().run_in_executor(self._threads, call)
        running.add_done_callback(lambda _: self._release(worker))
        return running

    def _release(self, worker: Worker) -> None:
        """Keep a worker for the next task, unless it has died or enough others are idle."""
        was_warming_up = worker in self._warming_up
        self._warming_up.discard(worker)
        if worker.is_alive() and (was_warming_up or self._idle.qsize() < self._ready):
            self._idle.put_nowait(worker)
            return
        self._retire(worker)
        if not was_warming_up:  # or one that cannot start would be tried without end
            self.fill()

    def _retire(self, worker: Worker) -> None:
        self._workers.discard(worker)
        worker.close()


class TaskPools:
    """The server's three pools, and the scratch folder that their tasks work in."""

    def __init__(self) -> None:
        # Two are ready, so that one slow task holds up nobody.
        self.general = TaskPool(ready=2, most=8)
        # Those that hold the CAD kernel or a list take much memory, so they are few.
        self.kernel = TaskPool(ready=1, most=3, with_kernel=True)
        # A list's worker is used once, because it forks workers of its own.
        self.lists = TaskPool(ready=0, most=2)
        self._scratch = tempfile.TemporaryDirectory(prefix="geomgen-", ignore_cleanup_errors=True)

    def start(self) -> None:
        self.general.fill()
        self.kernel.fill()

    def close(self) -> None:
        for pool in (self.general, self.kernel, self.lists):
            pool.close()
        self._scratch.cleanup()

    @asynccontextmanager
    async def task_folder(self, upload: NamedFile | None = None) -> AsyncIterator[Path]:
        """A folder that lasts for one task. An upload is on the disk only in here."""
        folder = Path(tempfile.mkdtemp(dir=self._scratch.name))
        try:
            if upload:
                await asyncio.to_thread((folder / upload.name).write_bytes, upload.content)
            yield folder
        finally:
            await asyncio.shield(asyncio.to_thread(shutil.rmtree, folder, ignore_errors=True))
