"""Points and boxes, from the ways that records write coordinates."""

import re
from collections.abc import Sequence

from indexing.records.description import Area

INVALID_COORDINATES = "coordinates are not valid and were left out"

_DEGREES = re.compile(r"([NSEW+-]?)([0-9]{1,7})(?:[.,]([0-9]{1,20}))?([NSEW]?)")
_NUMBER = re.compile(r"[+-]?[0-9]+(?:\.[0-9]+)?")
_DCMI_PART = re.compile(r"(north|south|east|west)(?:limit)?\s*=\s*([+-]?[0-9]+(?:\.[0-9]+)?)")
_ONLY_NUMBERS = re.compile(r"[+-]?[0-9]+\.[0-9]+[\s,;]+[+-]?[0-9]+\.[0-9]+")


def box(west: float | None, south: float | None, east: float | None, north: float | None) -> Area | None:
    if west is None or south is None or east is None or north is None:
        return None
    if max(abs(west), abs(east)) > 180 or max(abs(south), abs(north)) > 90:
        return None
    # Edges are often swapped. Only a box that leaves the east and enters the west crosses 180°.
    if west > east and not west > 0 > east:
        west, east = east, west
    return Area(west, min(south, north), east, max(south, north))


def degrees(text: str) -> float | None:
    """Decimal degrees, or MARC's hdddmmss and hdddmm.mmmm."""
    if not (found := _DEGREES.fullmatch(text.strip().upper())):
        return None
    whole, fraction = found[2], f".{found[3] or 0}"
    if len(whole) <= 3:
        value = float(whole + fraction)
    elif len(whole) <= 5:
        value = int(whole[:-2]) + float(whole[-2:] + fraction) / 60
    else:
        value = int(whole[:-4]) + int(whole[-4:-2]) / 60 + float(whole[-2:] + fraction) / 3600
    return round(-value if (found[1] or found[4]) in ("S", "W", "-") else value, 6)


def looks_like_coordinates(text: str) -> bool:
    return bool(_ONLY_NUMBERS.fullmatch(text) or _DCMI_PART.search(text))


def area_in(text: str, *, longitude_first: bool = False) -> Area | None:
    """The box round some pairs of decimal degrees, or a DCMI point or box."""
    if parts := {side: float(value) for side, value in _DCMI_PART.findall(text)}:
        east, north = parts.get("east"), parts.get("north")
        return box(parts.get("west", east), parts.get("south", north), east, north)
    numbers: Sequence[float] = [float(number) for number in _NUMBER.findall(text)]
    if not numbers or len(numbers) % 2:
        return None
    latitudes, longitudes = numbers[longitude_first::2], numbers[not longitude_first :: 2]
    return box(min(longitudes), min(latitudes), max(longitudes), max(latitudes))
