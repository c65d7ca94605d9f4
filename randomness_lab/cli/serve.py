"""Start the app."""

import ipaddress
import threading
import webbrowser
from typing import Annotated

import typer

from randomness_core import InputError

from ..classroom import address
from ..server import interfaces
from ..server.interfaces import Interface

_HERE = "127.0.0.1"


def serve_command(
    host: Annotated[str | None, typer.Option(help="Address to listen on. Only this computer, by default.")] = None,
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="Default: 8501, or the next free.")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")] = False,
    classroom: Annotated[
        bool, typer.Option("--classroom", help="Also serve phones on this network; --host picks their address.")
    ] = False,
) -> None:
    """Open the app in a browser."""
    shared = _for_phones(host) if classroom else []
    own = _HERE if classroom else host or _HERE
    if shared:
        address.give_to_phones(shared[0].address)

    def started(port: int) -> None:
        page = _url(_HERE if own in ("0.0.0.0", "::") else own, port, "classroom" if classroom else "")
        print("\n".join([f"Randomness Lab is at {page}", *_directions(shared, port), "Ctrl+C stops it."]), flush=True)
        if not no_browser:
            _open(page)

    from ..server import listening  # slow to import, and only this command needs it

    listening.run([own, *(interface.address for interface in shared)], port, started)


def _for_phones(host: str | None) -> list[Interface]:
    if host is None:
        if found := interfaces.for_phones():
            return found
        raise InputError(
            "This computer is on no network, so phones cannot reach it. Join the Wi-Fi that the phones use, or a "
            "phone's hotspot, and try again. Without --classroom, the app runs on this computer alone."
        )
    try:
        chosen = ipaddress.ip_address(host)
    except ValueError:
        chosen = None
    if chosen is None or chosen.is_unspecified or str(chosen) in (_HERE, "::1"):
        raise InputError(
            f"With --classroom, --host is this computer's address on the phones' network, such as 192.168.1.20, "
            f"not “{host}”. Leave it out to have it found."
        )
    return [Interface(str(chosen))]


def _directions(shared: list[Interface], port: int) -> list[str]:
    lines: list[str] = []
    for interface in shared:
        where = _url(interface.address, port, "join") + (f" ({interface.name})" if interface.name else "")
        lines += filter(None, [f"{'Or' if lines else 'Phones join'} at {where}", interface.doubt])
    if len(shared) > 1:
        lines.append("The QR code holds the first. For another, add --host and its address.")
    return [*lines, "Anyone on that network can use the app."] if lines else []


def _url(host: str, port: int, page: str) -> str:
    from streamlit import get_option

    scheme = "https" if get_option("server.sslCertFile") else "http"
    path = "/".join(filter(None, [get_option("server.baseUrlPath").strip("/"), page]))
    return f"{scheme}://{address.with_port(host, port)}/{path}"


def _open(page: str) -> None:
    """Streamlit opens no browser for an `st.App`."""
    from streamlit import get_option

    if not get_option("server.headless"):  # as on a server with no screen
        threading.Thread(target=webbrowser.open, args=[page], daemon=True).start()
