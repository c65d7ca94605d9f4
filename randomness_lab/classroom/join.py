"""`/join`: a student's seat as one small page, with nothing of Streamlit's to load."""

import json
import re
from functools import cache

from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.routing import Match, Route
from starlette.types import Scope

from ..ui.style import asset
from .game import limits
from .game.rooms import tidy_code
from .game.students import TOKEN

_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "
    "connect-src 'self'; img-src data:; form-action 'self'",
}


class _WithRoom(Route):
    """Leaves the classroom's other addresses to Streamlit."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        return (
            super().matches(scope) if re.search(rb"(^|&)room=\w", scope.get("query_string", b"")) else (Match.NONE, {})
        )


def routes(root: str, api: str) -> list[Route]:
    async def page(request: Request) -> Response:
        code = tidy_code(request.query_params.get("room", ""))
        token = request.cookies.get(f"seat_{code}", "")
        settings: dict = {"code": code, "token": token if re.fullmatch(TOKEN, token) else "", "api": api}
        settings |= {"nicknameLength": limits.NICKNAME_LENGTH, "days": limits.ROOM_DAYS}
        return HTMLResponse(_template().replace("SETTINGS", json.dumps(settings)), headers=_HEADERS)

    async def moved(request: Request) -> Response:
        return RedirectResponse(f"join?room={tidy_code(request.query_params.get('room', ''))}")

    return [Route(f"{root}/join", page), _WithRoom(f"{root}/classroom", moved)]


def keep_seat(response: Response, code: str, token: str, page: str) -> None:
    """Safari clears what scripts store after seven days, but not a cookie that the server has set."""
    response.set_cookie(f"seat_{tidy_code(code)}", token, limits.ROOM_DAYS * 86_400, path=page, httponly=True)


@cache
def _template() -> str:
    style = "".join(map(asset, ("pad.css", "strip.css", "seat.css")))
    parts = ("keys.js", "pad.js", "saved.js", "calling.js", "kinds.js", "place.js", "ballot.js", "seat.js")
    script = "".join(map(asset, parts))
    return asset("seat.html").replace("/* style */", style).replace("/* script */", script)
