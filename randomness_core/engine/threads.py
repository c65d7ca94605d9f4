"""Sharing work among the cores. The answer never depends on how many there are.

A caller works on its own tasks, and so is never queued behind another. The whole process shares one pool of helpers,
which step in only while a core is free.
"""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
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
_working: set[int] = set()


@cache
def thread_count() -> int:
    if given := os.environ.get("RANDOMNESS_LAB_THREADS", "").strip():
        return whole_number(int(given) if given.isdecimal() else given, "RANDOMNESS_LAB_THREADS", least=1, most=256)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _USUAL_MOST)


@cache
def _helpers(count: int) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(count, "randomness-lab")


class _OneBlasThread:
    """BLAS's own threads would spin on the cores that ours need, so they rest while any task runs."""

    def __init__(self) -> None:
        self._lock, self._users, self._restore = threading.RLock(), 0, ExitStack()

    @cached_property
    def _blas(self) -> ThreadpoolController:
        return ThreadpoolController().select(user_api="blas")

    def __enter__(self) -> None:
        with self._lock:
            if not self._users:
                self._restore.enter_context(self._blas.limit(limits=1))
            self._users += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                self._restore.close()


_one_blas_thread = cache(_OneBlasThread)

if hasattr(os, "register_at_fork"):  # a forked process has none of its parent's threads
    for forget in (_helpers.cache_clear, _one_blas_thread.cache_clear, _working.clear):
        os.register_at_fork(after_in_child=forget)


# glibc gives freed memory back, to be faulted in again for the next task, until it has seen a larger block freed.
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
    """Run by whichever thread claims it first."""

    def __init__(self, call: Callable[[], Any]) -> None:
        super().__init__()
        self._unclaimed = [partial(copy_context().run, call)]

    def claim(self) -> Callable[[], Any] | None:
        with suppress(IndexError):
            return self._unclaimed.pop()
        return None

    def attempt(self) -> bool:
        if not (call := self.claim()):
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

    def offer(self) -> None:
        if thread_count() > 1:
            with suppress(RuntimeError):  # no thread can be started, as when the interpreter is ending
                _helpers(thread_count() - 1).submit(lambda: len(_working) < thread_count() and self.attempt())


def in_order(work: Callable[[Item], Value], items: Iterable[Item], *, most: int = 1_000) -> Iterator[Value]:
    """Like `map`, errors included. The calling thread reads `items`, a little ahead, and never by over `most`."""
    if in_a_task() or length_hint(items) == 1:
        yield from map(work, items)
        return
    pending: deque[_Task] = deque()

    def settle() -> Value:
        while not pending[0].done() and any(task.attempt() for task in pending):
            pass
        return pending.popleft().result()

    try:
        for task in _tasks(work, items):
            pending.append(task)
            task.offer()
            while pending and (pending[0].done() or len(pending) >= min(most, thread_count() + 2)):
                yield settle()
        while pending:
            yield settle()
    finally:
        for task in pending:
            task.claim()


def _tasks(work: Callable[[Item], Any], items: Iterable[Item]) -> Iterator[_Task]:
    try:
        yield from (_Task(partial(work, item)) for item in items)
    except Exception as error:  # it comes after whatever the earlier items give
        yield _Task(partial(_raise, error))


def _raise(error: Exception) -> None:
    raise error


class lazy(cached_property[Value]):
    """Before Python 3.12, `cached_property` has one lock for all instances, on which unrelated work would queue."""

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        return self if instance is None else vars(instance).setdefault(self.attrname, self.func(instance))
