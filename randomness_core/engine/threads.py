"""Sharing work among the cores. The answer never depends on how many there are.

A caller works on its own tasks, and so is never queued behind another. The whole process shares one pool of helpers,
which step in only while a core is free.
"""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from contextvars import copy_context
from functools import cache, cached_property, partial
from operator import length_hint
from typing import Any, TypeVar

import numpy as np
from threadpoolctl import ThreadpoolController

from ..errors import whole_number

Item = TypeVar("Item")
Value = TypeVar("Value")

_USUAL_MOST = 8  # each thread holds data of its own, and they all share one interpreter
_MOST = 256
_READ_AHEAD = 2  # tasks beyond one for each thread, so that no helper waits for the caller to read the next item

_working: set[int] = set()
"""The threads that are running a task now."""
_limiting_blas = threading.Lock()


@cache
def thread_count() -> int:
    """How many threads may work at once, the caller's included."""
    setting = os.environ.get("RANDOMNESS_LAB_THREADS", "").strip()
    if setting:
        value = int(setting) if setting.isdecimal() else setting
        return whole_number(value, "RANDOMNESS_LAB_THREADS", least=1, most=_MOST)
    if hasattr(os, "sched_getaffinity"):  # on Linux, a process may be confined to some of the cores
        return min(len(os.sched_getaffinity(0)), _USUAL_MOST)
    return min(os.cpu_count() or 1, _USUAL_MOST)


@cache
def _helpers(count: int) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(count, "randomness-lab")


@cache
def _blas() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")


@contextmanager
def _one_blas_thread() -> Iterator[None]:
    """BLAS's own threads would spin on the cores that ours need, so they rest during the block.

    The limit is for the whole process, and threadpoolctl lets only the thread that set it lift it again. So one block
    at a time is in charge of it, and any others leave it alone.
    """
    if not _limiting_blas.acquire(blocking=False):
        yield
        return
    try:
        with _blas().limit(limits=1):
            yield
    finally:
        _limiting_blas.release()


if hasattr(os, "register_at_fork"):  # a forked process has none of its parent's threads
    for forget in (_helpers.cache_clear, _working.clear):
        os.register_at_fork(after_in_child=forget)


# The C library returns each task's large arrays to the system, and the next task then pays to get them again. Once it
# has seen one block of this size freed, it keeps smaller ones for reuse. So make such a block, and free it at once.
np.empty(16_000_000, np.uint8)


def in_a_task() -> bool:
    return threading.get_ident() in _working


@contextmanager
def on_one_thread() -> Iterator[None]:
    """The block is a task: its work has been shared out already, and is not shared again."""
    _working.add(threading.get_ident())
    try:
        with _one_blas_thread():
            yield
    finally:
        _working.discard(threading.get_ident())


class _Task(Future):
    """One item's work. It is run by whichever thread claims it first: the caller's own, or a helper."""

    def __init__(self, call: Callable[[], Any]) -> None:
        super().__init__()
        # Popping from a list is atomic, so exactly one thread gets the call, and no lock is needed.
        self._unclaimed = [partial(copy_context().run, call)]

    def claim(self) -> Callable[[], Any] | None:
        """The work to do; or None, if another thread has it already."""
        try:
            return self._unclaimed.pop()
        except IndexError:
            return None

    def run_if_unclaimed(self) -> bool:
        """Returns whether this thread ran it."""
        call = self.claim()
        if call is None:
            return False
        try:
            with on_one_thread():
                result = call()
        except BaseException as error:
            self.set_exception(error)
            if not isinstance(error, Exception):  # Ctrl-C does not wait its turn
                raise
        else:
            self.set_result(result)
        return True

    def offer_to_helpers(self) -> None:
        if thread_count() == 1:
            return
        with suppress(RuntimeError):  # no thread can be started, as when the interpreter is ending
            _helpers(thread_count() - 1).submit(self._run_if_a_core_is_free)

    def _run_if_a_core_is_free(self) -> None:
        if len(_working) < thread_count():
            self.run_if_unclaimed()


def in_order(work: Callable[[Item], Value], items: Iterable[Item], *, most: int = 1_000) -> Iterator[Value]:
    """Like `map`, but on every core. Results and errors come in the order of the items.

    Only the calling thread reads `items`. It reads a little ahead, and never by over `most`.
    """
    if in_a_task() or length_hint(items) == 1:
        yield from map(work, items)
        return

    most_pending = min(most, thread_count() + _READ_AHEAD)
    pending: deque[_Task] = deque()
    try:
        with _one_blas_thread():
            for task in _tasks(work, items):
                pending.append(task)
                task.offer_to_helpers()
                while pending and (pending[0].done() or len(pending) >= most_pending):
                    yield _finish_oldest(pending)
            while pending:
                yield _finish_oldest(pending)
    finally:
        # The caller has stopped early. Claiming what is left keeps the helpers from starting on it.
        for task in pending:
            task.claim()


def _finish_oldest(pending: deque[_Task]) -> Any:
    """While a helper has the oldest task, the caller works on later ones. It waits only if none is left."""
    while not pending[0].done():
        ran_one = any(task.run_if_unclaimed() for task in pending)
        if not ran_one:
            break
    return pending.popleft().result()


def _tasks(work: Callable[[Item], Any], items: Iterable[Item]) -> Iterator[_Task]:
    try:
        yield from (_Task(partial(work, item)) for item in items)
    except Exception as error:  # it comes after whatever the earlier items give
        yield _Task(partial(_raise, error))


def _raise(error: Exception) -> None:
    raise error


class lazy(cached_property[Value]):
    """A `cached_property` without a lock. Before Python 3.12, all instances share one, and unrelated work would queue.

    Two threads may both compute the value. The first to finish sets it, and both return that one.
    """

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        if instance is None:
            return self
        return vars(instance).setdefault(self.attrname, self.func(instance))
