"""What visitors' files may hold of the server's memory, together, and getting it back once they leave."""

import gc
import os
import threading
import time
from dataclasses import dataclass, field
from typing import Any

import pyarrow as pa
import streamlit as st
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit.runtime import Runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from randomness_core import InputError

BUDGET = int(float(os.environ.get("RANDOMNESS_LAB_MEMORY_MB", 1_600)) * 1e6)
HELD = 4
"""A file in use holds up to this many times its size."""
LARGE = 20_000_000
_GRACE = 100  # seconds for a visitor to come back; Streamlit can close their session only within 120


@dataclass
class _Visitor:
    claims: dict[str, int] = field(default_factory=dict)
    seen: float = field(default_factory=time.monotonic)


_visitors: dict[str, _Visitor] = {}
_lock = threading.Lock()
_untidy = threading.Event()
_arriving = 0


def _session() -> str:
    context = get_script_run_ctx()
    return context.session_id if context else ""


def _total() -> int:
    return sum(size for visitor in _visitors.values() for size in visitor.claims.values())


def claim(slot: str, size: int) -> None:
    """Set what this visitor holds in `slot`; or refuse, if all visitors together would hold too much."""
    with _lock:
        claims = _visitors.setdefault(_session(), _Visitor()).claims
        if claims.pop(slot, 0) > size:
            _untidy.set()
        if size and _total() + size > BUDGET:
            _untidy.set()
            raise InputError(
                f"The server has no room for this file now: visitors' files may hold {BUDGET / 1e6:,.0f} MB of its "
                "memory together. Try again in a few minutes, or use the randomness-lab command yourself."
            )
        claims[slot] = size


def claimed() -> int:
    """By this visitor."""
    with _lock:
        return sum(_visitors.get(_session(), _Visitor()).claims.values())


def release_all() -> None:
    with _lock:
        if any(_visitors.pop(_session(), _Visitor()).claims.values()):
            _untidy.set()


def tidy_soon() -> None:
    _untidy.set()


def uploaded(label: str, key: str, **options: Any) -> UploadedFile | None:
    """A file uploader that drops the file, with a message, if the server has no room for it."""
    tries, refusal = st.session_state.get(f"{key}_refused", (0, ""))
    upload = st.file_uploader(label, key=f"{key}_{tries}", **options)
    if upload:
        # The widget returns a deep copy, which would hold the file a second time for as long as a page refers to it.
        upload = st.session_state.get(f"{key}_{tries}", upload)
        upload.seek(0)
    try:
        claim(key, HELD * upload.size if upload else 0)
    except InputError as error:
        context = get_script_run_ctx()
        if context and upload:
            context.uploaded_file_mgr.remove_file(context.session_id, upload.file_id)  # type: ignore[attr-defined]
        st.session_state[f"{key}_refused"] = tries + 1, str(error)
        st.rerun()
    if refusal and not upload:
        st.error(refusal, icon=":material/error:")
    elif refusal:
        st.session_state[f"{key}_refused"] = tries, ""
    return upload


def limiting_arrivals(app: ASGIApp) -> ASGIApp:
    """Middleware. A page sees an upload only once it is in memory, so those on their way are bounded here."""

    async def limited(scope: Scope, receive: Receive, send: Send) -> None:
        global _arriving
        if scope.get("method") != "PUT" or "/upload_file/" not in scope["path"]:
            return await app(scope, receive, send)
        length = dict(scope["headers"]).get(b"content-length", b"")
        size = int(length) if length.isdigit() else 10**6 * st.get_option("server.maxUploadSize")
        if _arriving and _arriving + size > BUDGET / 2:
            return await PlainTextResponse("Too many uploads at once. Try again shortly.", 503)(scope, receive, send)
        _arriving += size
        try:
            await app(scope, receive, send)
        finally:
            _arriving -= size

    return limited


def sweep() -> None:
    runtime, now = Runtime.instance(), time.monotonic()
    with _lock:
        for session, visitor in _visitors.items():
            visitor.seen = now if runtime.is_active_session(session) else visitor.seen
        gone = [session for session, visitor in _visitors.items() if now - visitor.seen > _GRACE]
        holding = [session for session in gone if any(_visitors.pop(session).claims.values())]
    for session in holding:
        runtime.close_session(session)  # left alone, it would stay until another visitor happened to leave
    if holding or _untidy.is_set():
        _untidy.clear()
        gc.collect()
        pa.default_memory_pool().release_unused()
