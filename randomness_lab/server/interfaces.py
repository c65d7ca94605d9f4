"""This computer's addresses, read from its own interfaces. Nothing is sent, and no name is looked up."""

import re
import socket
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv4Network

import psutil

# Containers, virtual machines and VPNs, as Linux and macOS name them, and then as Windows does.
_VIRTUAL = re.compile(
    r"^(docker|br-|veth|virbr|lx[cd]br|incusbr|podman|cni|cali|flannel|vboxnet|vmnet|vnic|bridge1\d\d"
    r"|u?tun|tap|wg|ppp|ipsec|zt|feth|cscotun|gpd)"
    r"|vpn|virtualbox|vmware|tailscale|zerotier|wireguard|wintun|nordlynx|hamachi|warp|bluetooth",
    re.IGNORECASE,
)
_WIRELESS = re.compile(r"^(wl|wi-?fi|en0$)", re.IGNORECASE)
_CARRIERS = IPv4Network("100.64.0.0/10")  # also what mesh VPNs hand out
_INTERNAL = IPv4Network("192.0.0.0/29")  # what a computer gives itself on a network that has only IPv6


@dataclass(frozen=True)
class Interface:
    address: str
    name: str = ""
    doubt: str = ""
    """Why it is not the ordinary address of a computer on a school's network."""


def for_phones() -> list[Interface]:
    """The best kind that the computer has, with Wi-Fi first; empty when there is no network."""
    stats = psutil.net_if_stats()
    found = [
        _judged(name, IPv4Address(entry.address), getattr(stats[name], "flags", ""))
        for name, entries in psutil.net_if_addrs().items()
        if name in stats and stats[name].isup
        for entry in entries
        if entry.family == socket.AF_INET
    ]
    usable = list(filter(None, found))
    best = min((rank for rank, _ in usable), default=0)
    chosen = {interface.address: interface for rank, interface in usable if rank == best}
    return sorted(chosen.values(), key=lambda interface: not _WIRELESS.match(interface.name))


def _judged(name: str, address: IPv4Address, flags: str) -> tuple[int, Interface] | None:
    """The lower the rank, the better."""
    if address.is_loopback or address.is_unspecified or address in _INTERNAL or "loopback" in flags:
        return None
    if _VIRTUAL.search(name) or "pointopoint" in flags or (address in _CARRIERS and not _WIRELESS.match(name)):
        rank, doubt = 3, "It seems to belong to a VPN or a container, so phones may not reach it."
    elif address.is_link_local:
        rank, doubt = 2, "The network gave this computer no address, so phones may not reach it."
    elif address.is_global:
        rank, doubt = 1, "It is a public address, so people outside the school may reach it too."
    else:
        rank, doubt = 0, ""
    return rank, Interface(str(address), name, doubt)
