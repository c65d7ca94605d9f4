"""The routes that phones and the board call. Plain requests outlive a dropped page connection, and cost far less."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse
from starlette.routing import Route

from randomness_core import InputError

from . import join
from .game import rooms, slides, students, teaching
from .game.errors import LimitError, NotFoundError, StoreError

PATH = "api/classroom/v1"
BOARD_PATH = "api/classroom/board"
"""The board's own; it is no part of the interface."""
Json = dict[str, Any]
Actions = dict[str, tuple[Callable[..., None] | None, dict[str, type]]]
_LARGEST_BODY = 4_096
_STATUS = {NotFoundError: 404, LimitError: 429, StoreError: 503}
_VOTE = {"round": int, "number": int, "call": str}
_STUDENTS: Actions = {
    "state": (None, {}),
    "join": (students.join, {"nickname": str}),
    "claim": (students.claim, {"nickname": str}),
    "submit": (students.submit, {"round": int, "flips": str}),
    "vote": (students.vote, _VOTE),
    "held_vote": (partial(students.vote, held=True), _VOTE),
}


def _seen(key: str, round_number: int, phase: str) -> rooms.Room:
    return replace(teaching.room_of(key), round=round_number, phase=phase)


_TEACHERS: Actions = {
    "state": (None, {}),
    "next": (
        lambda key, number, phase, all_fake: teaching.advance(key, _seen(key, number, phase), all_fake=all_fake),
        {"round": int, "phase": str, "allFake": bool},
    ),
    "back": (lambda key, *seen: teaching.step_back(key, _seen(key, *seen)), {"round": int, "phase": str}),
    "timer": (teaching.set_timer, {"seconds": int}),
    "names": (teaching.hide_names, {"hidden": bool}),
    "hands": (
        lambda key, number, call: teaching.show_of_hands(key, number, call or None),
        {"number": int, "call": str},
    ),
    "claim": (teaching.answer_claim, {"student": int, "number": str, "allow": bool}),
}


def routes(base: str = "") -> list[Route]:
    root = f"/{base.strip('/')}".rstrip("/")

    async def seat(request: Request) -> JSONResponse:
        return await _answer(request, _as_student, f"{root}/join")

    async def board(request: Request) -> JSONResponse:
        return await _answer(request, _on_the_board)

    return [
        Route(f"{root}/{PATH}/{{action}}", seat, methods=["POST"]),
        Route(f"{root}/{BOARD_PATH}/{{action}}", board, methods=["POST"]),
        *join.routes(root, PATH),
    ]


async def _answer(request: Request, act: Callable[[str, Json, str], Json], seat_page: str = "") -> JSONResponse:
    try:
        name, body = request.path_params["action"], await _body(request)
        answer = await run_in_threadpool(act, name, body, request.client.host if request.client else "")
    except InputError as error:
        return JSONResponse({"error": str(error)}, _STATUS.get(type(error), 400))
    response = JSONResponse(answer)
    if seat_page and answer["nickname"]:
        join.keep_seat(response, body["code"], body["token"], seat_page)
    return response


async def _body(request: Request) -> Json:
    data = b""
    with suppress(ValueError, RecursionError, ClientDisconnect):
        async for part in request.stream():
            if len(data := data + part) > _LARGEST_BODY:
                raise ValueError
        if isinstance(body := json.loads(data), dict):
            return body
    raise InputError(f"Send one JSON object of at most {_LARGEST_BODY:,} bytes.")


def _chosen(actions: Actions, name: str, body: Json, common: dict[str, type]) -> tuple[Callable | None, list]:
    """The action, and its own arguments."""
    if name not in actions:
        raise NotFoundError(f"There is no such action. Use: {', '.join(actions)}.")
    action, own = actions[name]
    wrong = [field for field, kind in (common | own).items() if type(body.get(field)) is not kind]
    wrong += [field for field in own if type(body.get(field)) is int and abs(body[field]) > 2**53]
    if wrong:
        raise InputError(f"Missing, or of the wrong type: {', '.join(wrong)}.")
    return action, [body[field] for field in own]


def _as_student(name: str, body: Json, address: str) -> Json:
    """Every action answers with the student's state."""
    action, arguments = _chosen(_STUDENTS, name, body, {"code": str, "token": str})
    if action:
        action(body["code"], body["token"], *arguments, address)
    return students.state(body["code"], body["token"], address)


def _on_the_board(name: str, body: Json, address: str) -> Json:
    """Answers with the slides, unless the board has this revision already. An empty key may only look."""
    action, arguments = _chosen(_TEACHERS, name, body, {"code": str, "key": str, "revision": int})
    if action:
        action(body["key"], *arguments)
    room = teaching.room_of(body["key"]) if body["key"] else rooms.open_room(body["code"], address)
    if room.revision == body["revision"]:
        return {"seconds": room.seconds_left}
    claims = slides.claims(room) if body["key"] else []
    return {"seconds": room.seconds_left, "slides": slides.slides(room.code) | {"claims": claims}}
