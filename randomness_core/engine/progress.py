"""How long work tells a page or a terminal how far it has come."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import Any

from .threads import in_a_task

_progress: ContextVar[Callable[[float], object] | None] = ContextVar("progress", default=None)
_preview: ContextVar[Callable[[Any], object] | None] = ContextVar("preview", default=None)


@contextmanager
def reporting_progress(
    callback: Callable[[float], object], preview: Callable[[Any], object] | None = None
) -> Iterator[None]:
    """Tell `callback` the share done of each simulation in the block. It may raise to stop the work.

    A study that has results before its end gives those to `preview`.
    """
    progress_token = _progress.set(callback)
    preview_token = _preview.set(preview)
    try:
        yield
    finally:
        _progress.reset(progress_token)
        _preview.reset(preview_token)


def quietly() -> AbstractContextManager[None]:
    """Hide the progress of inner steps from a caller that reports its own."""
    return reporting_progress(lambda _: None)


def report_progress(share: float, so_far: object = None) -> None:
    """Within a task this does nothing, because whoever shares out the tasks reports on them all."""
    callback, preview = _progress.get(), _preview.get()
    if callback is None or in_a_task():
        return
    callback(share)
    if preview is not None and so_far:
        preview(so_far)
