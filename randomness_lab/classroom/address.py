"""The address to give to phones."""

import ipaddress
from urllib.parse import urlsplit


def page_for_phones(url: str) -> str | None:
    """The page's address, unless it leads only to the computer that it is opened on."""
    host = (urlsplit(url).hostname or "localhost").rstrip(".")
    try:
        address = ipaddress.ip_address(host)
        own = address.is_loopback or address.is_unspecified
    except ValueError:
        own = host == "localhost" or host.endswith(".localhost")
    return None if own else url
