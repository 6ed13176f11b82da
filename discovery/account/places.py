"""Tells which of the catalogue's locations a library system means by a pick-up place."""

from admin_config.snapshot import LocationSettings, Snapshot


def location_of(snapshot: Snapshot, source: str, code: str, name: str = "") -> LocationSettings | None:
    if not code:
        return None
    locations = snapshot.locations.values()
    return (
        next((each for each in locations if code == (each.settings.pickup_code or each.code)), None)
        or snapshot.location(source, code)
        or next((each for each in locations if each.name.casefold() == name.casefold()), None)
    )
