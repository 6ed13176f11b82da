"""Lists the headings, roles and codes that only stored records know, for the download of an empty map."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from admin_config.database.current import current_snapshot
from admin_config.profiles.sections import SourceProfile
from admin_config.snapshot import MapKind
from indexing.models import Record
from indexing.readers import Serialisation
from indexing.readers.parsing import parse_marc
from indexing.schemas.marc.items.record_fields import values_at
from indexing.support.batches import batched

MOST_RECORDS = 5000
MOST_CODES = 500


def commonest_codes(kind: MapKind, source: str) -> list[str]:
    """By the number of records that have each, commonest first. A large catalogue is sampled."""
    if not (read := _READERS.get(kind)):
        return []
    profiles = {
        name: each.profile for name, each in current_snapshot().sources.items() if source in ("", name)
    }
    if kind == MapKind.CODE_FORMAT:
        profiles = {name: profile for name, profile in profiles.items() if _place_of_format_code(profile)}
    counts: Counter[str] = Counter()
    for record in _sample(profiles):
        counts.update({code.strip() for code in read(record, profiles[record.source])} - {""})
    return sorted(counts, key=lambda code: (-counts[code], code))[:MOST_CODES]


def _sample(sources: Iterable[str]) -> Iterator[Record]:
    """Records at even steps, since an export is often in order of age or kind."""
    live = Record.objects.filter(source__in=list(sources), deleted=False)
    keys = sorted(live.values_list("pk", flat=True))
    for some in batched(keys[:: len(keys) // MOST_RECORDS + 1]):
        yield from live.filter(pk__in=some)


def _headings(record: Record, _profile: SourceProfile) -> Iterable[str]:
    return (heading[0] for heading in record.description().subjects)


def _roles(record: Record, _profile: SourceProfile) -> Iterable[str]:
    description = record.description()
    names = filter(None, (description.author, *description.contributors))
    return (role for name in names for role in name.roles)


def _shelving_locations(record: Record, _profile: SourceProfile) -> Iterable[str]:
    return (copy.shelving_location for copy in record.description().copies)


def _format_codes(record: Record, profile: SourceProfile) -> Iterable[str]:
    serialisation = Serialisation(record.serialisation)
    if not serialisation.is_marc:
        return ()
    return values_at(parse_marc(serialisation, record.raw, profile.encoding), _place_of_format_code(profile))


def _place_of_format_code(profile: SourceProfile) -> str:
    """Its tag and subfield. Empty if formats come from the record, or from a code that loads note."""
    choice = profile.format
    if choice.taken_from == "item_subfield" and profile.items.tag:
        return profile.items.tag + choice.item_subfield
    return choice.material_type if choice.taken_from == "material_type" else ""


_READERS: dict[MapKind, Callable[[Record, SourceProfile], Iterable[str]]] = {
    MapKind.SUBJECT: _headings,
    MapKind.ROLE: _roles,
    MapKind.SHELVING_LOCATION: _shelving_locations,
    MapKind.CODE_FORMAT: _format_codes,
}
