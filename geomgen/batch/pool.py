"""Running jobs in parallel, so that a worker that dies costs only the job that it was on.

There are three ways to run a job. Each leaves in the queue whatever it could not run, and the next takes that over:

1. on the caller's executor, if there is one, until it breaks;
2. on a pool of our own worker processes, unless none will start;
3. in this process, one job at a time.
"""

import os
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from queue import SimpleQueue
from threading import Thread

from geomgen.batch.job import BuildJob
from geomgen.batch.process import Worker, WorkerDiedError
from geomgen.batch.worker import WorkerResult, run_job, unexpected_failure
from geomgen.errors import warn
from geomgen.messages import Message

NumberedJob = tuple[int, BuildJob]  # the number is the job's place in the batch
NumberedResult = tuple[int, WorkerResult]

# An executor has a job waiting behind each running one, so that it does not idle while files are being written.
_SUBMITTED_PER_WORKER = 2


def available_cores() -> int:
    """The number of cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_jobs(
    queue: deque[NumberedJob], suffixes: Sequence[str], worker_count: int, executor: Executor | None
) -> Generator[NumberedResult, None, None]:
    """Yield each job's number and result as the jobs finish. Closing the generator stops the workers at once."""
    if executor is not None:
        yield from _run_on_executor(queue, suffixes, _SUBMITTED_PER_WORKER * worker_count, executor)

    pool = _WorkerPool(queue, suffixes, worker_count)
    yield from pool.results()
    if queue and pool.start_error:
        warn(
            Message(
                "no-worker-process",
                "The parts are built one at a time, since no worker process would start: {cause}.",
                cause=str(pool.start_error),
            )
        )

    for number, job in queue:
        yield number, run_job(job, suffixes)


def _run_on_executor(
    queue: deque[NumberedJob], suffixes: Sequence[str], most_submitted: int, executor: Executor
) -> Iterator[NumberedResult]:
    """Run jobs on the caller's executor until the queue is empty or the executor breaks.

    Nobody knows which job broke an executor, so all the unfinished ones go back in the queue.
    """
    submitted: dict[Future[WorkerResult], NumberedJob] = {}

    def submit_more() -> bool:
        """Top up the executor's jobs, and return whether it still works."""
        while queue and len(submitted) < most_submitted:
            _, job = queue[0]
            try:
                future = executor.submit(run_job, job, suffixes)
            except BrokenExecutor:
                return False
            submitted[future] = queue.popleft()
        return True

    try:
        is_working = submit_more()
        while submitted:
            for future in wait(submitted, return_when=FIRST_COMPLETED).done:
                number, job = submitted.pop(future)
                error = future.exception()
                if isinstance(error, BrokenExecutor):
                    is_working = False
                    queue.appendleft((number, job))
                else:
                    yield number, unexpected_failure(error) if error else future.result()
            is_working = is_working and submit_more()
    finally:
        for future in submitted:
            future.cancel()


class _WorkerPool:
    """Worker processes that take jobs from a queue. A thread waits on each busy worker, and a dead one is replaced.

    If a worker cannot start, no more are tried and `start_error` says why. Jobs may then be left in the queue.
    """

    def __init__(self, queue: deque[NumberedJob], suffixes: Sequence[str], most_workers: int) -> None:
        self.start_error: OSError | None = None
        self._queue = queue
        self._suffixes = suffixes
        self._most_workers = most_workers
        self._workers: list[Worker] = []
        self._busy: dict[Worker, tuple[Thread, NumberedJob]] = {}
        self._finished: SimpleQueue[tuple[Worker, WorkerResult | OSError]] = SimpleQueue()

    def results(self) -> Iterator[NumberedResult]:
        """Yield each job's number and result as the jobs finish. However this ends, it leaves no worker running."""
        try:
            self._keep_busy()
            while self._busy:
                worker, outcome = self._finished.get()
                thread, (number, job) = self._busy.pop(worker)
                thread.join()
                if isinstance(outcome, OSError):
                    self.start_error = outcome
                    self._queue.appendleft((number, job))
                    worker.close()
                self._keep_busy()  # before yielding, so that the worker goes on while the files are written
                if isinstance(outcome, WorkerResult):
                    yield number, outcome
        finally:
            self._stop()

    def _keep_busy(self) -> None:
        self._drop_dead_workers()
        self._start_workers()  # all of them before any thread, so that they may be forked
        self._hand_out_jobs()

    def _drop_dead_workers(self) -> None:
        dead = [worker for worker in self._workers if worker not in self._busy and not worker.is_alive()]
        for worker in dead:
            self._workers.remove(worker)
            worker.close()

    def _start_workers(self) -> None:
        wanted = min(self._most_workers, len(self._busy) + len(self._queue))
        while not self.start_error and len(self._workers) < wanted:
            try:
                self._workers.append(Worker())
            except OSError as error:
                self.start_error = error

    def _hand_out_jobs(self) -> None:
        for worker in self._workers:
            if self._queue and worker not in self._busy:
                _, job = self._queue[0]
                thread = Thread(target=self._wait_for, args=(worker, job), daemon=True)
                thread.start()
                self._busy[worker] = (thread, self._queue.popleft())

    def _wait_for(self, worker: Worker, job: BuildJob) -> None:
        """Run a job on a worker and report the outcome. This is all that a thread does."""
        outcome: WorkerResult | OSError
        try:
            outcome = worker.call(run_job, job, self._suffixes)
        except WorkerDiedError as error:
            message = Message("builder-died", "The process that was building this part died{how}.", how=str(error))
            outcome = WorkerResult(error=message)
        except OSError as error:  # the worker never started, which is not the job's fault
            outcome = error
        except Exception as error:
            outcome = unexpected_failure(error)
        self._finished.put((worker, outcome))

    def _stop(self) -> None:
        for worker in self._workers:
            worker.kill()
        for thread, _ in self._busy.values():
            thread.join()
        for worker in self._workers:
            worker.close()
