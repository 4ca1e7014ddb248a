"""Running orders in parallel, so that a worker that dies costs only the order it was on."""

import os
import signal
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, ProcessPoolExecutor, wait

from geomgen.batch.order import Order
from geomgen.batch.worker import Made, make

Queue = deque[tuple[int, Order]]


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_orders(
    queue: Queue, suffixes: Sequence[str], jobs: int, executor: Executor | None
) -> Iterator[tuple[int, Made]]:
    """Each order's number and outcome, as they finish."""
    if executor is not None:
        yield from _on_executor(queue, suffixes, 2 * jobs, executor)
    yield from _on_lanes(queue, suffixes, jobs)


def _outcome(future: Future[Made]) -> Made:
    try:
        return future.result()
    except BrokenExecutor:
        return Made("The process that was building this part died, perhaps for lack of memory.")
    except Exception as error:  # a fault in one part must not end the batch
        return Made(f"The part could not be built: {type(error).__name__}: {error}")


def _on_executor(queue: Queue, suffixes: Sequence[str], window: int, executor: Executor) -> Iterator[tuple[int, Made]]:
    """If the executor breaks, nobody knows which order broke it, so all unfinished ones go back in the queue."""
    running: dict[Future[Made], tuple[int, Order]] = {}
    broken = False
    try:
        while running or (queue and not broken):
            try:
                while queue and not broken and len(running) < window:
                    future = executor.submit(make, queue[0][1], suffixes)
                    running[future] = queue.popleft()
            except BrokenExecutor:
                broken = True
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                number, order = running.pop(future)
                if isinstance(future.exception(), BrokenExecutor):
                    broken = True
                    queue.appendleft((number, order))
                else:
                    yield number, _outcome(future)
    finally:
        for future in running:
            future.cancel()


def _quiet_on_interrupt() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def _on_lanes(queue: Queue, suffixes: Sequence[str], jobs: int) -> Iterator[tuple[int, Made]]:
    """A shared pool dies with any of its workers, so each lane is a pool of one."""
    idle: list[ProcessPoolExecutor] = []
    running: dict[Future[Made], tuple[int, ProcessPoolExecutor]] = {}

    def fill() -> None:
        while queue and len(running) < jobs:
            lane = idle.pop() if idle else ProcessPoolExecutor(1, initializer=_quiet_on_interrupt)
            try:
                future = lane.submit(make, queue[0][1], suffixes)
            except BrokenExecutor:
                lane.shutdown()
            else:
                running[future] = queue.popleft()[0], lane

    try:
        fill()
        while running:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                number, lane = running.pop(future)
                idle.append(lane)
                fill()  # the lane works on while the files are written
                yield number, _outcome(future)
    finally:
        for lane in (*idle, *(lane for _, lane in running.values())):
            lane.shutdown(cancel_futures=True)
