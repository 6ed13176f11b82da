"""Loads harvested entries, and keeps track of the records that each OAI identifier stands for."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple
from xml.sax.saxutils import escape

from django.db import transaction
from msgspec.structs import replace

from admin_config.database.current import current_snapshot
from admin_config.snapshot.reading import ReadingSettings
from indexing.harvesting.errors import HarvestFailed
from indexing.harvesting.replies import Entry
from indexing.loading.load import load_records
from indexing.loading.rows import Unreadable, describe_safely
from indexing.loading.scan.scanner import Incoming
from indexing.models import Harvest, HarvestedRecord, Load
from indexing.readers import RawRecord, Serialisation
from indexing.readers.xml import envelopes
from indexing.records.description import Authority, Description, Holdings
from indexing.support.batches import batched
from indexing.support.progress import Progress

TITLE = "a"
_KINDS = {Description: TITLE, Holdings: "x", Authority: "z"}
"""As in position 06 of a MARC leader. Each kind has numbers of its own."""
_MARC_DELETION = (
    '<record><leader>00000d{}  a2200000   4500</leader><controlfield tag="001">{}</controlfield></record>'
)


class Key(NamedTuple):
    kind: str
    number: str


_NO_RECORD = Key("", "")
"""Marks an identifier as known, so that its number is never guessed."""


class Changes:
    """What one load is to add, replace and delete."""

    def __init__(self, harvest: Harvest, url: str) -> None:
        self._harvest, self._url = harvest, url
        self._rows = HarvestedRecord.objects.filter(source=harvest.source)
        self._keys: dict[str, set[Key]] = {}
        self._gone: dict[Key, str] = {}
        self._records: list[Incoming] = []

    def add(self, entries: Sequence[Entry]) -> None:
        """Reads harvested entries. Of two with one identifier, the later stands."""
        settings = current_snapshot().reading_settings(self._harvest.source)
        latest = {entry.identifier or place: entry for place, entry in enumerate(entries)}
        before = self._keys_of(entry.identifier for entry in entries)
        for entry in latest.values():
            if entry.is_deleted and entry.identifier:
                self._change(
                    entry.identifier, before.get(entry.identifier) or self._guess(entry.identifier), set()
                )
            else:
                self._read(entry, settings, before.get(entry.identifier, set()))

    def remove(self, identifiers: Iterable[str]) -> None:
        for identifier, keys in self._keys_of(identifiers).items():
            self._change(identifier, keys, set())

    def deletions(self) -> list[RawRecord]:
        """The deletions to apply. A record stays for as long as another identifier stands for it."""
        claimed = {_NO_RECORD}.union(*self._keys.values())
        for numbers in batched(key.number for key in self._gone):
            rows = self._rows.filter(number__in=numbers).values_list("identifier", "kind", "number")
            claimed.update(Key(*key) for identifier, *key in rows if identifier not in self._keys)
        return [_deletion(key, self._url, named) for key, named in self._gone.items() if key not in claimed]

    def load(self, progress: Progress, fetched_at: datetime | None = None) -> Load | None:
        """Applies the changes. It is safe to repeat, as a harvest that was stopped half-way will."""
        if self._harvest.source not in current_snapshot().sources:
            raise HarvestFailed("The source was deleted while it was being harvested.")
        incoming = [*self.deletions(), *self._records]
        load = None
        if incoming:
            load = load_records(
                incoming, self._harvest.source, self._url, progress=progress, arrived_at=fetched_at
            )
        for identifiers in batched(self._keys):
            with transaction.atomic():
                self._rows.filter(identifier__in=identifiers).delete()
                HarvestedRecord.objects.bulk_create(
                    HarvestedRecord(
                        source=self._harvest.source,
                        identifier=each,
                        round=self._harvest.round,
                        **key._asdict(),
                    )
                    for each in identifiers
                    for key in self._keys[each] or [_NO_RECORD]
                )
        return load

    def _read(self, entry: Entry, settings: ReadingSettings, before: set[Key]) -> None:
        keys: set[Key] = set()
        for found in entry.read(self._url):
            self._records.append(replace(found, position=entry.identifier or found.position))
            reading = None
            if isinstance(found, RawRecord):
                reading = describe_safely(settings, found.serialisation, found.data)
            if reading is None or isinstance(reading, Unreadable):
                # Whatever it was before may be the part that could not be read.
                keys |= before
            elif kind := _KINDS.get(type(reading)):
                keys.add(Key(kind, reading.number))
        if entry.identifier:
            self._change(entry.identifier, before, keys)

    def _change(self, identifier: str, before: set[Key], after: set[Key]) -> None:
        self._keys[identifier] = after
        self._gone |= dict.fromkeys(sorted(before - after), identifier)

    def _keys_of(self, identifiers: Iterable[str]) -> dict[str, set[Key]]:
        known: dict[str, set[Key]] = {}
        for batch in batched(identifiers):
            rows = self._rows.filter(identifier__in=batch).values_list("identifier", "kind", "number")
            for identifier, *key in rows:
                known.setdefault(identifier, set()).add(Key(*key))
        return known

    def _guess(self, identifier: str) -> set[Key]:
        """A record that came from a file has the identifier as its number or, if it is MARC, its end."""
        ending = envelopes.local_part(identifier.encode()).decode()
        is_marc = "marc" in self._harvest.feed["metadata_prefix"].lower()
        return {Key(TITLE, ending if is_marc and ending else identifier)}


def _deletion(key: Key, url: str, identifier: str) -> RawRecord:
    if key.kind == TITLE:
        data = b"<record>%s</record>" % envelopes.header(escape(key.number).encode())
        return RawRecord(Serialisation.OAI_DELETION, data, url, identifier)
    data = _MARC_DELETION.format(key.kind, escape(key.number)).encode()
    return RawRecord(Serialisation.MARCXML, data, url, identifier)
