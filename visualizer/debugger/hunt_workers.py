"""Testing networks on every core, with the results in the order in which one core would give them."""

import multiprocessing
import os
import signal
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from itertools import islice
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from algorithms.core.errors import InputError

T = TypeVar("T")
R = TypeVar("R")
_BATCH = 4
_AHEAD = 64  # batches that may be done while an earlier, slow one is awaited


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork() -> bool:
    """Workers are forked, since a test is a closure and cannot be sent to a new process."""
    forks = "fork" in multiprocessing.get_all_start_methods()
    return forks and cores() > 1 and not multiprocessing.current_process().daemon


def in_order(
    test: Callable[[T], R], items: Iterable[T], waiting: Callable[[], None]
) -> Generator[tuple[T, R], None, None]:
    """Each item with its result. `waiting` is called often. Closing the generator ends the workers."""
    context, items = multiprocessing.get_context("fork"), iter(items)
    workers, idle = [], list[Connection]()
    batches: deque[tuple[list[T], list[R]]] = deque()  # in order; the results are empty until they come
    busy: dict[Any, list[R]] = {}
    try:
        for _ in range(cores()):
            ours, theirs = context.Pipe()
            idle.append(ours)
            worker = context.Process(target=_work, args=(test, theirs, idle), daemon=True)
            with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
                worker.start()  # Python warns if any thread exists, but a worker uses none of ours
            workers.append(worker)
            theirs.close()
        while True:
            while idle and len(batches) < _AHEAD and (batch := list(islice(items, _BATCH))):
                batches.append((batch, []))
                idle[-1].send(batch)
                busy[idle.pop()] = batches[-1][1]
            if not batches:
                return
            for pipe in wait(list(busy), timeout=0.2):
                assert isinstance(pipe, Connection)
                try:
                    results = pipe.recv()
                except (EOFError, OSError):
                    raise InputError("the code under test ended one of the search's processes") from None
                if isinstance(results, Exception):
                    raise results
                busy.pop(pipe).extend(results)
                idle.append(pipe)
            waiting()
            while batches and batches[0][1]:
                yield from zip(*batches.popleft(), strict=True)
    finally:
        for worker in workers:
            worker.terminate()
        for worker in workers:
            worker.join(2)
            worker.kill()
        for pipe in (*idle, *busy):
            pipe.close()


def _work(test: Callable[[Any], Any], pipe: Connection, parents_ends: list[Connection]) -> None:
    for end in parents_ends:
        end.close()  # so that the pipe closes, and this worker ends, if the parent is killed
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Unwinding lets the test end any program that it has started.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt, EOFError, OSError):
        while True:
            batch = pipe.recv()
            try:
                results: object = [test(item) for item in batch]
            except Exception as error:
                results = error
            pipe.send(results)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
