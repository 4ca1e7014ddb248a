"""Feed each parser damaged input, under caps on time and memory. Run it with `make fuzz`. It needs Linux."""

import random
import resource
import signal
import sys
import tempfile
import time
from pathlib import Path

from tests.fuzzing import TARGETS, attempt

SECONDS_EACH_PARSER = 8
SECONDS_EACH_INPUT = 3  # a parser that takes longer has hung
MOST_MEMORY = 3 * 2**30  # bytes of address space; a parser that asks for more gets a MemoryError


def stop_as_too_slow(signal_number, frame):
    raise SystemExit(f"An input took more than {SECONDS_EACH_INPUT} s.")


def fuzz(target, seed, folder):
    """Feed one parser until its time is up, and return for each input whether it was accepted."""
    generator = random.Random(seed)
    deadline = time.monotonic() + SECONDS_EACH_PARSER
    accepted = []
    while time.monotonic() < deadline:
        signal.alarm(SECONDS_EACH_INPUT)
        accepted.append(attempt(target, generator, folder))
    signal.alarm(0)
    return accepted


def main():
    seed = int(sys.argv[1]) if len(sys.argv) > 1 else 0
    resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    signal.signal(signal.SIGALRM, stop_as_too_slow)
    with tempfile.TemporaryDirectory() as folder:
        for target in TARGETS:
            accepted = fuzz(target, seed, Path(folder))
            print(
                f"{target:16}{len(accepted):8} inputs, {sum(accepted):7} accepted, the rest refused with our own errors"
            )


if __name__ == "__main__":
    main()
