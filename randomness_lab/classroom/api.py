"""The routes that students' phones call. Plain requests outlive a dropped page connection, and cost far less."""

import json
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse
from starlette.routing import Route

from randomness_core import InputError

from .game import students
from .game.errors import LimitError, NotFoundError, StoreError

PATH = "api/classroom/v1"
_LARGEST_BODY = 4_096
_STATUS = {NotFoundError: 404, LimitError: 429, StoreError: 503}
_ACTIONS: dict[str, tuple[Callable[..., None] | None, dict[str, type]]] = {
    "state": (None, {}),
    "join": (students.join, {"nickname": str}),
    "submit": (students.submit, {"round": int, "flips": str}),
    "vote": (students.vote, {"round": int, "number": int, "call": str}),
}


def routes(base: str = "") -> list[Route]:
    return [Route("/" + f"{base.strip('/')}/{PATH}/{{action}}".lstrip("/"), _answer, methods=["POST"])]


async def _answer(request: Request) -> JSONResponse:
    try:
        address = request.client.host if request.client else ""
        return JSONResponse(await run_in_threadpool(_act, request.path_params["action"], await _body(request), address))
    except InputError as error:
        return JSONResponse({"error": str(error)}, _STATUS.get(type(error), 400))


async def _body(request: Request) -> dict[str, Any]:
    data = b""
    with suppress(ValueError, RecursionError, ClientDisconnect):
        async for part in request.stream():
            if len(data := data + part) > _LARGEST_BODY:
                raise ValueError
        if isinstance(body := json.loads(data), dict):
            return body
    raise InputError(f"Send one JSON object of at most {_LARGEST_BODY:,} bytes.")


def _act(name: str, body: dict[str, Any], address: str) -> dict[str, Any]:
    """Every action answers with the student's state."""
    if name not in _ACTIONS:
        raise NotFoundError(f"There is no such action. Use: {', '.join(_ACTIONS)}.")
    action, extra = _ACTIONS[name]
    fields = {"code": str, "token": str} | extra
    if wrong := [field for field, kind in fields.items() if type(body.get(field)) is not kind]:
        raise InputError(f"Missing, or of the wrong type: {', '.join(wrong)}.")
    if action:
        action(*(body[field] for field in fields), address)
    return students.state(body["code"], body["token"], address)
