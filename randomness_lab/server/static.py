"""Streamlit's own scripts and styles, compressed once. It sends them plain, to spare itself that work each time."""

import asyncio
import gzip
import re
from pathlib import Path

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.responses import FileResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit.file_util import get_static_dir

# Only gzip: browsers accept nothing better over a classroom's plain HTTP. Fonts and pictures come compressed.
_TYPES = {".js": "application/javascript", ".css": "text/css"}
# Each name holds a hash of its content.
_HEADERS = {"Cache-Control": "public, immutable, max-age=31536000", "Vary": "Accept-Encoding"}


def compressing(app: ASGIApp, base: str = "") -> ASGIApp:
    """Middleware. It answers only for the files that it finds at the start, so no request can name another."""
    root, prefix = Path(get_static_dir()), f"/{base.strip('/')}".rstrip("/")
    files = {f"{prefix}/{p.relative_to(root).as_posix()}": p for p in root.glob("static/**/*") if p.suffix in _TYPES}
    packed: dict[Path, bytes] = {}
    # A class asks for the same file at the same moment, and all but the first should wait for its result.
    turns = {path: asyncio.Lock() for path in files.values()}

    async def answer(scope: Scope, receive: Receive, send: Send) -> None:
        path = files.get(scope["path"]) if scope.get("method") in ("GET", "HEAD") else None
        if path is None:
            return await app(scope, receive, send)
        asked, kind = Headers(scope=scope), _TYPES[path.suffix]
        if "range" in asked or not _accepts_gzip(asked.get("accept-encoding", "")):
            return await FileResponse(path, headers=_HEADERS, media_type=kind)(scope, receive, send)
        async with turns[path]:
            if path not in packed:
                packed[path] = await run_in_threadpool(_pack, path)
        await Response(packed[path], 200, _HEADERS | {"Content-Encoding": "gzip"}, kind)(scope, receive, send)

    return answer


def _accepts_gzip(header: str) -> bool:
    offers = header.lower().replace(" ", "").split(",")
    return any(offer.partition(";")[0] == "gzip" and not re.search(r";q=0\.?0*$", offer) for offer in offers)


def _pack(path: Path) -> bytes:
    return gzip.compress(path.read_bytes(), compresslevel=6, mtime=0)
