"""Start the app."""

import socket
import sys
from typing import Annotated

import typer

from randomness_core import InputError

from ..paths import APP


def serve_command(
    host: Annotated[str, typer.Option(help="Address to listen on. Only this computer, by default.")] = "127.0.0.1",
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="Default: 8501, or the next free.")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")] = False,
) -> None:
    """Open the app in a browser."""
    from streamlit.web.cli import main as streamlit  # slow to import, and only this command needs it

    _check_free(host, port)
    flags = [f"--server.address={host}"]
    if port:
        flags.append(f"--server.port={port}")
    if no_browser:
        flags.append("--server.headless=true")
    sys.argv = ["streamlit", "run", str(APP / "app.py"), *flags]
    streamlit(prog_name="streamlit")


def _check_free(host: str, port: int | None) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except OSError as error:
        where = f"{host}:{port}" if port else host
        raise InputError(
            f"Cannot listen on {where}: {error.strerror}. Use one of this computer's addresses, and a free port."
        ) from None
