"""How the first records of an export would be read. Nothing is stored."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from admin_config.database.unmapped import UnmappedCode, unmapped_codes
from admin_config.shipped.presets import PRESETS, Preset
from admin_config.snapshot import CodeKind, Snapshot
from admin_config.snapshot.reading import ReadingSettings
from discovery.holdings.scopes import whole_catalogue
from discovery.staff.loads.uploads import Upload
from discovery.works.lookup import ShownCopy
from indexing.formats import explain_decision
from indexing.loading.report import Severity, load_problem
from indexing.loading.rows import NAMES_NO_RECORD, describe_safely
from indexing.loading.scan.scanner import Incoming
from indexing.loading.store.presets import PEEKED_RECORDS, choose_preset, fitting_preset
from indexing.loading.store.reread import with_overrides
from indexing.models import LoadProblem
from indexing.readers import RawRecord, ReadProblem
from indexing.records.description import Authority, Copy, CopyKind, Deletion, Description, Holdings, NotATitle

RECORDS_SHOWN = 10
BYTES_SAMPLED = 16 * 1024 * 1024


class ShownRecord(NamedTuple):
    description: Description
    format_label: str
    evidence: list[str]
    copies: list[ShownCopy]


class Cause(NamedTuple):
    example: LoadProblem
    records: int


@dataclass
class Preview:
    source: str
    is_new_source: bool
    snapshot: Snapshot
    """The settings as they would be once the source exists."""
    preset: Preset | None
    """The one that fits the records."""
    is_whole_file: bool
    gets_preset: bool = False
    descriptions: list[Description] = field(default_factory=list)
    holdings: list[Holdings] = field(default_factory=list)
    authorities: list[Authority] = field(default_factory=list)
    deletions: int = 0
    problems: list[LoadProblem] = field(default_factory=list)

    @property
    def has_readable_records(self) -> bool:
        return bool(self.descriptions or self.holdings or self.authorities or self.deletions)

    @property
    def copies(self) -> int:
        return sum(copy.kind is not CopyKind.STAND_IN for copy in self._all_copies())

    @property
    def suppressed(self) -> int:
        return sum(not each.copies for each in self.descriptions)

    @property
    def undated(self) -> int:
        return sum(each.is_undated for each in self.descriptions)

    @property
    def skipped(self) -> int:
        return sum(problem.severity == Severity.SKIPPED for problem in self.problems)

    def causes(self) -> list[Cause]:
        """The worst first, each with its first case."""
        counts = Counter((problem.severity, problem.cause) for problem in self.problems)
        examples = {(problem.severity, problem.cause): problem for problem in reversed(self.problems)}
        causes = (Cause(examples[key], count) for key, count in counts.most_common())
        return sorted(causes, key=lambda cause: Severity.values.index(cause.example.severity))

    def unmapped(self) -> dict[str, list[tuple[UnmappedCode, int]]]:
        """By what the codes stand for, each with its number of copies."""
        counts = Counter(code for copy in self._all_copies() for code in _codes_on(copy))
        seen = {kind.value: frozenset((self.source, c) for k, c in counts if k is kind) for kind in CodeKind}
        names = {
            CodeKind.LOCATION: _("Locations"),
            CodeKind.STATUS: _("Statuses"),
            CodeKind.COLLECTION: _("Collections"),
            CodeKind.ITEM_TYPE: _("Item types"),
        }
        codes = {(each.kind, each.code): each for each in unmapped_codes(replace(self.snapshot, seen=seen))}
        groups: dict[str, list[tuple[UnmappedCode, int]]] = {}
        for (kind, code), count in counts.most_common():
            if (kind, code) in codes:
                groups.setdefault(names[kind], []).append((codes[kind, code], count))
        return groups

    def first_records(self) -> Iterator[ShownRecord]:
        scope = whole_catalogue(self.snapshot)
        for description in self.descriptions[:RECORDS_SHOWN]:
            copies = [copy for copy in description.copies if copy.kind is not CopyKind.STAND_IN]
            yield ShownRecord(
                description,
                self._format_label(description.format.code),
                list(explain_decision(description.format, self._format_label)),
                [ShownCopy(copy, self.source, scope) for copy in copies],
            )

    def _all_copies(self) -> Iterator[Copy]:
        for records in (self.descriptions, self.holdings):
            for record in records:
                yield from record.copies

    def _format_label(self, code: str) -> str:
        return self.snapshot.format(code, self.source).label


def preview_upload(upload: Upload, source: str, snapshot: Snapshot) -> Preview:
    with closing(upload.records()) as records:
        sample = list(_sample(records))
        is_whole_file = next(records, None) is None
    choice = choose_preset(snapshot, source, sample)
    settings = with_overrides(choice.snapshot.reading_settings(source))
    preset = choice.preset or PRESETS.get(fitting_preset(sample))
    is_new = source not in snapshot.sources
    preview = Preview(source, is_new, choice.snapshot, preset, is_whole_file, gets_preset=bool(choice.preset))
    for found in sample:
        if isinstance(found, ReadProblem):
            severity = Severity.SKIPPED if found.loses_a_record else Severity.FILE
            preview.problems.append(_problem(severity, found.cause, found, found.number))
        else:
            _take_record(preview, found, settings)
    return preview


def _take_record(preview: Preview, raw: RawRecord, settings: ReadingSettings) -> None:
    reading = describe_safely(settings, raw.serialisation, raw.data)
    if isinstance(reading, Deletion) or (isinstance(reading, Holdings | Authority) and reading.deleted):
        preview.deletions += 1
    elif isinstance(reading, Description | Holdings | Authority):
        for warning in _keep(preview, reading):
            preview.problems.append(_problem(Severity.WARNING, warning, raw, reading.number))
    else:
        number = reading.number if isinstance(reading, NotATitle) else reading.control_number
        preview.problems.append(_problem(Severity.SKIPPED, reading.cause, raw, number))


def _keep(preview: Preview, record: Description | Holdings | Authority) -> list[str]:
    """Returns the warnings that a load would give."""
    of_its_kind: Sequence[Description | Holdings | Authority]
    if isinstance(record, Description):
        preview.descriptions.append(record)
        of_its_kind, warnings = preview.descriptions, list(map(str, record.warnings))
    elif isinstance(record, Holdings):
        preview.holdings.append(record)
        of_its_kind, warnings = preview.holdings, [] if record.for_record else [NAMES_NO_RECORD]
    else:
        preview.authorities.append(record)
        of_its_kind, warnings = preview.authorities, []
    if any(earlier.number == record.number for earlier in of_its_kind[:-1]):
        warnings.append(_("an earlier record has the same number, and this one would replace it"))
    return warnings


def _sample(records: Iterable[Incoming]) -> Iterator[Incoming]:
    """Those that a load would choose a new source's preset by."""
    size = 0
    for count, found in enumerate(records, 1):
        yield found
        size += len(found.data) if isinstance(found, RawRecord) else 0
        if count == PEEKED_RECORDS or size > BYTES_SAMPLED:
            return


def _problem(severity: str, message: str, found: Incoming, number: str) -> LoadProblem:
    return load_problem(severity, message, found.file, found.position, number)


def _codes_on(copy: Copy) -> Iterator[tuple[CodeKind, str]]:
    yield CodeKind.LOCATION, copy.location
    yield CodeKind.COLLECTION, copy.collection
    yield CodeKind.ITEM_TYPE, copy.item_type
    if copy.kind is CopyKind.ITEM:
        yield CodeKind.STATUS, copy.status
