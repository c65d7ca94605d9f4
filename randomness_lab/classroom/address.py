"""The address to give to phones."""

import ipaddress
from urllib.parse import urlsplit

_given: str | None = None


def give_to_phones(host: str | None) -> None:
    """The server also listens at `host`, where phones can reach it."""
    global _given
    _given = host


def page_for_phones(url: str) -> str | None:
    """The page's address with a host that phones can reach, if one is known."""
    parts = urlsplit(url)
    if not _leads_only_here(parts.hostname or "localhost"):
        return url
    return parts._replace(netloc=with_port(_given, parts.port)).geturl() if _given and parts.hostname else None


def with_port(host: str, port: int | None) -> str:
    return (f"[{host}]" if ":" in host else host) + (f":{port}" if port else "")


def _leads_only_here(host: str) -> bool:
    host = host.rstrip(".")
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return address.is_loopback or address.is_unspecified
