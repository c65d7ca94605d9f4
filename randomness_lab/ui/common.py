"""Small pieces that every page uses: safe text, charts, errors and progress."""

import re
import threading
import time
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from copy import copy
from typing import Any, TypeVar

import plotly.graph_objects as go
import streamlit as st

from randomness_core import InputError
from randomness_core.engine.progress import reporting_progress
from randomness_core.errors import out_of_memory
from randomness_core.notes import Note, without_kind

from ..files.notes import AboutFile
from . import memory
from .controls import as_control

Value = TypeVar("Value")

_TURNS = threading.Semaphore(2)
_has_turn = ContextVar("has_turn", default=False)
_PROGRESS_DELAY = 0.3  # seconds; quicker work shows no bar
_REDRAW = 0.5


def literal(text: str) -> str:
    """Text that Markdown shows as it is: no formatting, links, images, emoji or icons."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    # Addresses and :codes: are recognised after escapes are undone; an invisible joiner breaks them up.
    return re.sub(r"(\\[:@]|www)(?=\S)", "\\1\u2060", escaped, flags=re.IGNORECASE)


def chart(figure: go.Figure, key: str, alt: str, on_click: Callable[[], None] | None = None) -> None:
    clicks: dict = {"on_select": on_click, "selection_mode": "points"} if on_click else {}
    st.plotly_chart(figure, key=key, alt=alt, config={"displayModeBar": False}, **clicks)


def for_the_page(note: Note) -> str:
    """A note as Markdown, with its remedy naming this page's controls."""
    return literal(note.worded(as_control).text)


def show_notes(notes: Iterable[Note]) -> None:
    """All but the sentence on how a file was read, which stands in the verdict."""
    if unique := dict.fromkeys(map(for_the_page, without_kind(notes, AboutFile.READING))):
        st.caption("  \n".join(unique))


def show_error(error: InputError) -> None:
    st.error(for_the_page(error.note), icon=":material/error:")


@contextmanager
def showing_errors() -> Iterator[None]:
    """Show bad input or a lack of memory as a message, and skip the rest of the block."""
    try:
        yield
    except InputError as error:
        show_error(error)
    except MemoryError:
        show_error(out_of_memory())


@contextmanager
def working(label: str, preview: Callable[[Any, str], None] | None = None) -> Iterator[Callable[[float], None]]:
    """A progress bar for long work. Simulations in the block move it, and any new click interrupts them.

    `preview` draws a study's results so far, and is given a new key for its chart each time.
    """
    place, picture = st.empty(), st.empty() if preview else None
    due = redraw = time.monotonic() + _PROGRESS_DELAY
    shown = None

    def advance(share: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            place.progress(min(share, 1.0), label)
            due = time.monotonic() + 0.1

    def draw(so_far: Any) -> None:
        nonlocal redraw, shown
        if preview and picture and time.monotonic() >= redraw and so_far != shown:
            with picture:
                preview(so_far, f"preview_{redraw}")
            redraw, shown = time.monotonic() + _REDRAW, copy(so_far)

    try:
        with reporting_progress(advance, draw):
            yield advance
    finally:
        place.empty()
        if picture:
            picture.empty()


def remembered(slot: str, key: Hashable, compute: Callable[[], Value]) -> Value:
    """Compute once for this visitor, until `key` changes. Unlike a cache, nothing is shared or outlives the visit."""
    held = st.session_state.get(f"remembered_{slot}")
    if held is None or held[0] != key:
        held = st.session_state[f"remembered_{slot}"] = None  # so that the old and the new are not held at once
        with taking_turns() if memory.claimed() > memory.LARGE else nullcontext():
            held = st.session_state[f"remembered_{slot}"] = (key, compute())
        if memory.claimed() > memory.LARGE:
            memory.tidy_soon()
    return held[1]


def forget_other_pages(page: str) -> None:
    """Streamlit drops a page's upload when the visitor moves on, and what was made from it should go too."""
    if st.session_state.get("remembering") != page:
        st.session_state.remembering = page
        for key in [key for key in st.session_state if str(key).startswith("remembered_")]:
            del st.session_state[key]
        memory.release_all()


@contextmanager
def taking_turns() -> Iterator[None]:
    """Heavy work runs for two visitors at a time, so that the rest still get an answer."""
    if _has_turn.get():
        yield
        return
    with working("Waiting for other visitors' work") as wait:
        while not _TURNS.acquire(timeout=0.1):
            wait(0)
    token = _has_turn.set(True)
    try:
        yield
    finally:
        _has_turn.reset(token)
        _TURNS.release()
