"""How often each visitor has asked, and which addresses have been using the site as people do."""

from time import monotonic
from typing import NamedTuple

from discovery.web.protection.counts import Counts

REGULAR_FOR_SECONDS = 30 * 60


class Verdict(NamedTuple):
    wait_seconds: float
    """0 when the request is within the allowance."""
    used_share: float


def spend(counts: Counts, name: str, per_minute: int, price: float = 1) -> Verdict:
    """Takes the price from an allowance, which holds a minute's worth and refills evenly.

    A refused request costs nothing, so waiting as long as told is always enough.
    """
    if not per_minute:
        return Verdict(0, 0)
    now, price = monotonic(), min(price, per_minute)
    with counts.transaction() as database:
        database.execute("DELETE FROM allowances WHERE at < ?", [now - 60])
        row = database.execute("SELECT used, at FROM allowances WHERE name = ?", [name]).fetchone()
        used, then = row or (0, now)
        used = max(0, min(used, per_minute) - (now - then) * per_minute / 60)
        excess = max(0, used + price - per_minute)
        database.execute(
            "REPLACE INTO allowances VALUES (?, ?, ?)", [name, used if excess else used + price, now]
        )
    return Verdict(excess * 60 / per_minute, (used + price) / per_minute)


def note_regular(counts: Counts, address: str) -> None:
    now = monotonic()
    with counts.transaction() as database:
        database.execute("DELETE FROM regulars WHERE at < ?", [now - REGULAR_FOR_SECONDS])
        database.execute("REPLACE INTO regulars VALUES (?, ?)", [address, now])


def is_regular(counts: Counts, address: str) -> bool:
    """Says whether an address has lately had an ordinary page, as a crawler's next address has not."""
    with counts.transaction() as database:
        since = monotonic() - REGULAR_FOR_SECONDS
        found = database.execute("SELECT 1 FROM regulars WHERE address = ? AND at >= ?", [address, since])
        return found.fetchone() is not None
