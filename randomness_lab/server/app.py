"""The web server: Streamlit, the classroom's routes, and the chores that run beside them."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import streamlit as st
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware

from ..classroom import api
from ..classroom.game import teaching
from ..classroom.game.errors import StoreError
from ..paths import SHELL
from ..ui import memory
from ..ui.offline import forbid_address_lookups
from .static import compressing


def parts() -> dict:
    """The arguments of `st.App`."""
    forbid_address_lookups()
    base = st.get_option("server.baseUrlPath")
    return {
        "script_path": SHELL,
        "routes": api.routes(base),
        "middleware": [Middleware(compressing, base), Middleware(memory.limiting_arrivals)],
        "lifespan": _doing_chores,
    }


async def _erase_expired_rooms() -> None:
    while True:
        with suppress(StoreError, OSError):
            await run_in_threadpool(teaching.delete_expired)
        await asyncio.sleep(3_600)


async def _give_memory_back() -> None:
    while True:
        await asyncio.sleep(2)
        memory.sweep()


@asynccontextmanager
async def _doing_chores(_: object) -> AsyncIterator[None]:
    tasks = [asyncio.create_task(chore()) for chore in (_erase_expired_rooms, _give_memory_back)]
    try:
        yield
    finally:
        for task in tasks:
            task.cancel()
