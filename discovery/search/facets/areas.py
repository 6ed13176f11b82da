"""Search by bounding box."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from discovery.search.context import Context
from discovery.search.facets.kinds import Facet, FacetValue
from discovery.search.state import BadSearch
from indexing.documents.collection_fields import AREAS, MOST_STEPS, in_steps
from indexing.records.description import Area
from indexing.solr.syntax import any_of

_AROUND_A_POINT = 0.05
"""Degrees, or about five kilometres."""


@dataclass(frozen=True, kw_only=True)
class AreaFacet(Facet):
    """Works with a point or box that meets "west,south,east,north"."""

    def query(self, context: Context, value: str) -> str:
        return any_of(
            f"{AREAS}:/{_up_to(east)}x{_up_to(north)}x{_from(west)}x{_from(south)}/"
            for west, south, east, north in in_steps(read_area(value))
        )

    def has_any_value(self, context: Context) -> str:
        return f"{AREAS}:*"

    def describe(self, context: Context, value: str) -> FacetValue:
        area = read_area(value)
        return FacetValue(area_value(area), area_label(area), 0)


def read_area(value: str) -> Area:
    try:
        west, south, east, north = map(float, value.split(","))
    except ValueError:
        pass
    else:
        if abs(west) <= 180 and abs(east) <= 180 and -90 <= south <= north <= 90:
            return Area(west, south, east, north)
    raise BadSearch(
        _(
            "An area (“bbox”) needs four numbers: west, south, east and north. West and east go from "
            "-180 to 180, south and north from -90 to 90, and south cannot be greater than north."
        )
    )


def area_value(area: Area) -> str:
    return ",".join(map(_number, (area.west, area.south, area.east, area.north)))


def area_label(area: Area) -> str:
    latitudes = ((_("%s° S") if each < 0 else _("%s° N"), each) for each in (area.south, area.north))
    longitudes = ((_("%s° W") if each < 0 else _("%s° E"), each) for each in (area.west, area.east))
    return ", ".join(
        " – ".join(dict.fromkeys(words % _number(abs(degrees)) for words, degrees in edges))
        for edges in (latitudes, longitudes)
    )


def surroundings(area: Area) -> Area:
    """A box as it is, and for a point the few kilometres around it."""
    if (area.west, area.south) != (area.east, area.north):
        return area
    west, east = ((area.west + step + 180) % 360 - 180 for step in (-_AROUND_A_POINT, _AROUND_A_POINT))
    return Area(west, max(area.south - _AROUND_A_POINT, -90), east, min(area.north + _AROUND_A_POINT, 90))


def _number(degrees: float) -> str:
    return f"{degrees:.6f}".rstrip("0").rstrip(".")


def _up_to(edge: int) -> str:
    return f"<0000000-{edge:07}>"


def _from(edge: int) -> str:
    return f"<{edge:07}-{MOST_STEPS}>"
