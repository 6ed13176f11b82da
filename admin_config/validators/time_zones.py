"""Time zones by name."""

import os
from functools import cache
from zoneinfo import available_timezones

import tzlocal

from admin_config import STARTING_TZ


@cache
def time_zone_names() -> frozenset[str]:
    return frozenset(available_timezones() - {"localtime", "Factory"})


def machine_time_zone() -> str:
    """The zone that the machine's clock shows, or UTC if it has no name."""
    djangos = os.environ.get("TZ", "")
    os.environ["TZ"] = STARTING_TZ
    try:
        name = tzlocal.get_localzone_name()
    except (LookupError, OSError, ValueError):
        return "UTC"
    finally:
        os.environ["TZ"] = djangos
    return name if name in time_zone_names() else "UTC"
