"""One server on several addresses. Streamlit's runner takes only one, and does not say when it is ready."""

import socket
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack

import uvicorn
from streamlit.web.cli import main as streamlit

from randomness_core import InputError

from ..paths import APP


def run(hosts: Sequence[str], port: int | None, on_start: Callable[[int], None]) -> None:
    """Serve until stopped. Without a port, Streamlit picks one for the first host. `on_start` is told which."""
    with ExitStack() as tried:  # so that a mistake is told at once, and in our words
        for host in hosts:
            tried.enter_context(_listen(host, port or 0))

    class Server(uvicorn.Server):
        async def startup(self, sockets: list[socket.socket] | None = None) -> None:
            others = [_listen(host, self.config.port) for host in hosts[1:]]
            await super().startup([*(sockets or []), *others])
            if self.started:
                on_start(self.config.port)

    # Streamlit makes the server itself, so every address gets its settings for WebSockets and TLS.
    uvicorn.Server = Server  # type: ignore[misc]
    flags = [f"--server.address={hosts[0]}", "--logger.hideWelcomeMessage=true"]
    sys.argv = ["streamlit", "run", str(APP / "app.py"), *flags, *([f"--server.port={port}"] if port else [])]
    streamlit(prog_name="streamlit")


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        where, reason = f"{host}:{port}" if port else host, str(error.strerror).partition(" (while")[0]
        raise InputError(
            f"Cannot listen on {where}: {reason}. Use one of this computer's addresses, and a free port."
        ) from None
