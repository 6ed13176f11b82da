"""What librarians decide about harvesting and about protecting the site, as plain values."""

from msgspec import Struct


class HarvestSettings(Struct, frozen=True, kw_only=True):
    url: str
    metadata_prefix: str = "oai_dc"
    sets: tuple[str, ...] = ()
    every_hours: int = 0
    """0 for only when someone asks."""


class Protection(Struct, frozen=True, kw_only=True):
    """The limits for visitors. A limit of 0 is no limit."""

    requests_per_minute: int = 600
    """For each client, which is a browser that keeps cookies or else an address."""
    costly_searches_per_minute: int = 120
    costly_searches_at_once: int = 3
    """Anonymous ones, in each server process."""
    trusted_proxies: tuple[str, ...] = ()
    """Addresses or networks whose X-Forwarded-For is believed."""
    exempt_networks: tuple[str, ...] = ()
    """Never limited: a branch whose patrons share one address, say."""
