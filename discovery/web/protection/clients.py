"""Who is asking: the address behind any proxies that may be believed."""

import re
from functools import lru_cache
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from typing import NamedTuple

from django.http import HttpRequest

from admin_config.snapshot.service_settings import Protection

Address = IPv4Address | IPv6Address

_THIS_MACHINE = IPv4Address("127.0.0.1")
_FORWARDING_HEADERS = (
    "HTTP_X_FORWARDED_FOR", "HTTP_X_REAL_IP", "HTTP_FORWARDED", "HTTP_X_FORWARDED_HOST",
    "HTTP_X_FORWARDED_PROTO",
)  # fmt: skip
_FORWARDED_FOR = re.compile(r'\bfor="?([^",;]*)', re.IGNORECASE)
_WITH_PORT = re.compile(r"\[(.*)\](?::\d+)?|([\d.]+):\d+")


class Client(NamedTuple):
    address: bytes
    """Of an IPv6 address only the first half, since one subscriber has all of the second."""
    is_exempt: bool


def client_of(request: HttpRequest, protection: Protection) -> Client:
    # A peer without an address came through a Unix socket.
    address = _read(request.META.get("REMOTE_ADDR", "")) or _THIS_MACHINE
    if address.is_loopback and not any(name in request.META for name in _FORWARDING_HEADERS):
        return Client(address.packed[:8], is_exempt=True)
    # Each proxy adds its own peer at the end. What stands before a stranger's address is their own invention.
    for hop in reversed(_hops(request)):
        is_believed = address.is_loopback or _is_within(address, protection.trusted_proxies)
        if not is_believed or (earlier := _read(hop.strip())) is None:
            break
        address = earlier
    return Client(address.packed[:8], _is_within(address, protection.exempt_networks))


def _hops(request: HttpRequest) -> list[str]:
    if listed := request.META.get("HTTP_X_FORWARDED_FOR") or request.META.get("HTTP_X_REAL_IP"):
        return str(listed).split(",")
    return _FORWARDED_FOR.findall(request.META.get("HTTP_FORWARDED", ""))


def _read(text: str) -> Address | None:
    if match := _WITH_PORT.fullmatch(text):
        text = match[1] or match[2] or ""
    try:
        address = ip_address(text)
    except ValueError:
        return None
    return (isinstance(address, IPv6Address) and address.ipv4_mapped) or address


def _is_within(address: Address, networks: tuple[str, ...]) -> bool:
    return any(address in network for network in _networks(networks))


@lru_cache(maxsize=8)
def _networks(networks: tuple[str, ...]) -> list[IPv4Network | IPv6Network]:
    return [ip_network(each) for each in networks]
