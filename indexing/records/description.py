"""What a record says, whichever schema it came from."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from indexing.records.format_decision import FormatDecision


class Value(Struct, frozen=True, array_like=True, gc=False):
    """Descriptions are stored by position: raise `READING_VERSION` with any change here."""


class CopyKind(StrEnum):
    ITEM = "item"
    ORDER = "order"
    STAND_IN = "stand-in"
    """The one copy of a record that has no items and no orders."""


class Copy(Value, frozen=True):
    """An item or order line. Codes are the ILS's own, trimmed; settings give them meaning at search time."""

    kind: CopyKind
    format: str
    format_rule: str
    location: str = ""
    status: str = ""
    shelving_location: str = ""
    collection: str = ""
    item_type: str = ""
    call_number: str = ""
    volume: str = ""
    barcode: str = ""
    item_id: str = ""
    public_note: str = ""
    added: date | None = None
    due: date | None = None
    on_loan: bool = False
    """Out whatever its status says, as when it has a due date."""
    physical: bool = True
    online: bool = False
    holdable: bool = True
    url: str = ""
    quantity: int = 1
    """An order line or a summary holding can stand for several copies."""
    last_check_in: date | None = None
    loan_count: int | None = None
    """This and `last_check_in` are for staff, never for patrons."""
    only_status_bars_holds: bool = False
    """So a pushed status can make it holdable again."""


class Name(Value, frozen=True):
    heading: str
    """As a facet shows it: "Austen, Jane, 1775-1817"."""
    roles: tuple[str, ...] = ()
    personal: bool = True
    original_script: str = ""
    variants: tuple[str, ...] = ()
    """Other spellings that the record gives."""
    identifiers: tuple[str, ...] = ()
    """Of its authority records: addresses, or numbers such as "(DLC)n79032879"."""


class Series(Value, frozen=True):
    title: str
    number: str = ""
    """An omnibus has several, with commas between."""
    author: str = ""
    """The person under whose name the series is entered, if it is one person's."""


class Years(Value, frozen=True):
    """When it was published: one year, a span, or the bounds of a guess such as 19uu."""

    first: int
    last: int | None
    """None while a serial is still appearing."""
    display: str
    approximate: bool = False


CANCELLED = "cancelled"
"""The kind of an ISBN or ISSN that is wrong, or another edition's. It finds the record but is never shown."""


class Identifier(Value, frozen=True):
    kind: str
    """isbn, issn, lccn, oclc, upc, ismn, isrc, nbn, doi, other or `CANCELLED`; in `host_ids` also record."""
    value: str
    """Normalised: a valid ISBN has 13 digits and no hyphens."""


class Link(Value, frozen=True):
    url: str
    text: str
    to_resource: bool
    """It leads to the thing itself, not to a contents list, cover or review."""


class ClassNumber(Value, frozen=True):
    scheme: str
    """lcc, dewey, udc, rvk, sudoc or local."""
    number: str


class Course(Value, frozen=True):
    """A course or study programme that the title is used in. Any part may be empty."""

    id: str = ""
    name: str = ""
    department: str = ""
    instructor: str = ""


class Fact(Value, frozen=True):
    kind: str
    """A key of `indexing.schemas.facts.FACT_KINDS`, which says how it is labelled and used."""
    value: str


class DateRange(Value, frozen=True):
    kind: str
    """A key of `indexing.schemas.facts.DATE_KINDS`."""
    years: Years


class Area(Value, frozen=True):
    """A box in WGS 84 degrees. A point has no width or height; across 180°, west is greater than east."""

    west: float
    south: float
    east: float
    north: float


class Ancestor(Value, frozen=True):
    number: str
    title: str


class Hierarchy(Value, frozen=True):
    """A record's place in a finding aid. Numbers are those of records in the same source."""

    top: str
    """The collection's number, which for the collection is its own."""
    parent: str
    """Nothing for the collection, nor for a unit that is not public, which is in no tree."""
    ancestors: tuple[Ancestor, ...]
    """From the collection down to the parent."""
    position: int
    """Among its siblings, from 1."""
    level: str
    """Collection, Series, File, Item or the like; nothing when the finding aid does not say."""
    children: int = 0
    """How many public components lie directly under it."""


class HoldingsStatement(Value, frozen=True):
    text: str
    """The volumes held: "v.1-44 (1968-2011)"."""
    kind: str = "volumes"
    """volumes, supplements or indexes."""
    location: str = ""
    """A location code, as on a copy."""
    note: str = ""


class Likeness(Value, frozen=True):
    """What shows that records with different grouping keys are one work, or may be."""

    family: int
    """A hash of the key without what cataloguers differ in: the subtitle, and forenames beyond an initial."""
    subtitle: str = ""
    subtitle_is_optional: bool = False
    """Nothing suggests that the subtitle names a sequel or a companion to the book."""
    subtitle_describes: bool = False
    """It starts as only a description does: "how…", "a history of…"."""
    forenames: str = ""
    born: str = ""
    year: int | None = None
    pages: int | None = None
    is_game: bool = False


class Grouping(Value, frozen=True):
    key: str
    """Records with one key are one work: an MD5 written like a UUID."""
    is_film: bool = False
    """Films that share a key are told apart by the next two."""
    running_minutes: int | None = None
    release_year: int | None = None
    likeness: Likeness | None = None


class Notice(Value, frozen=True):
    """Something odd in a record that was read all the same. Reports group notices by cause."""

    cause: str
    detail: str = ""

    def __str__(self) -> str:
        return f"{self.cause}: {self.detail}" if self.detail else self.cause


class Description(Value, frozen=True, kw_only=True):
    number: str
    format: FormatDecision
    grouping: Grouping
    copies: tuple[Copy, ...]
    """Empty only when the record or all its items are suppressed: it then shows nowhere."""
    title: str
    """Title proper, parts and subtitle, as shown."""
    short_title: str = ""
    """The title proper and its parts, without the subtitle."""
    filing_title: str = ""
    """`title` without its non-filing characters."""
    original_script_title: str = ""
    other_titles: tuple[str, ...] = ()
    responsibility: str = ""
    author: Name | None = None
    contributors: tuple[Name, ...] = ()
    edition: str = ""
    publisher: str = ""
    publication_place: str = ""
    years: Years | None = None
    extent: str = ""
    series: tuple[Series, ...] = ()
    host_title: str = ""
    """The journal or book that this is a part of."""
    summary: str = ""
    contents: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    """Public notes only."""
    subjects: tuple[tuple[str, ...], ...] = ()
    """Each heading with its subdivisions: ("Bees", "Behavior", "Juvenile literature")."""
    genres: tuple[str, ...] = ()
    places: tuple[str, ...] = ()
    eras: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()
    """English names: "Spanish"."""
    audience: str = ""
    """Children, Teens, Adults, or nothing when the record does not say."""
    fiction: bool | None = None
    illustrated: bool | None = None
    identifiers: tuple[Identifier, ...] = ()
    class_numbers: tuple[ClassNumber, ...] = ()
    links: tuple[Link, ...] = ()
    original_script_text: tuple[str, ...] = ()
    """Searchable text in non-Roman scripts that no field above holds."""
    warnings: tuple[Notice, ...] = ()
    format_fingerprint: str = ""
    """Changes when the evidence for the format does."""
    resource_type: str = ""
    """The broad kind of thing, whatever carries it: one of `indexing.schemas.resource_types`."""
    media: tuple[str, ...] = ()
    """Physical formats and file types: "Videodisc", "PDF"."""
    file_size: int | None = None
    """In bytes."""
    courses: tuple[Course, ...] = ()
    specific_type: str = ""
    """The record's own word for what it is: "Banknote", "Working paper"."""
    institution: tuple[str, ...] = ()
    """Who holds it, from the whole to the department."""
    facts: tuple[Fact, ...] = ()
    date_ranges: tuple[DateRange, ...] = ()
    areas: tuple[Area, ...] = ()
    thumbnail: str = ""
    """The address of a small picture, usually on another site."""
    usage_rights: str = ""
    """One of `indexing.schemas.rights.USAGE_RIGHTS`, or nothing when the record states no rights."""
    free_online: bool = False
    hierarchy: Hierarchy | None = None
    host_ids: tuple[Identifier, ...] = ()
    """Of the record that this is a part of. The kind "record" is its number in the same source."""
    holdings_statements: tuple[HoldingsStatement, ...] = ()
    awaits_copies: bool = False
    """It is hidden only because its source shows no record without copies."""
    suppressed_items: tuple[Copy, ...] = ()
    """Items that only their status suppresses, kept so that a pushed status can bring them back."""
    foreign_subjects: tuple[str, ...] = ()
    """Headings in another language than the catalogue's. They are searched, and feed no facet."""
    created: date | None = None
    """When the record was first made."""
    original_script_publisher: str = ""
    system_id: str = ""
    """What its system calls it where that is not its number: FOLIO's instance UUID."""

    @property
    def isbn(self) -> str:
        return next((each.value for each in self.identifiers if each.kind == "isbn"), "")

    @property
    def is_undated(self) -> bool:
        """It is shown, and none of its copies says when it was added."""
        return bool(self.copies) and not any(
            copy.added or copy.kind is CopyKind.ORDER for copy in self.copies
        )

    @property
    def format_path(self) -> tuple[str, ...]:
        """The hierarchical format: ("Objects", "Banknote") or ("Video", "Videodisc")."""
        narrower = self.specific_type or next(iter(self.media), "")
        return tuple(filter(None, (self.resource_type, narrower)))


class RecordKind(StrEnum):
    """The kinds of record that a source can send. Each kind has numbers of its own."""

    TITLE = "title"
    HOLDINGS = "holdings"
    AUTHORITY = "authority"


class Deletion(Struct, frozen=True):
    """The source says that this record is gone."""

    number: str
    kind: RecordKind = RecordKind.TITLE


class NotATitle(Struct, frozen=True):
    """A sound record that describes no title, such as an authority or holdings record."""

    number: str
    cause: str


class Holdings(NotATitle, frozen=True, kw_only=True):
    """Copies that arrive apart from their record. `number` is their own, and a title may have it too."""

    cause: str = "a holdings record"
    for_record: str
    """The number of their record in the same source, or nothing when they name none."""
    copies: tuple[Copy, ...] = ()
    """Public ones only. They have no format until they take their record's."""
    statements: tuple[HoldingsStatement, ...] = ()
    links: tuple[Link, ...] = ()
    bound_with: tuple[str, ...] = ()
    """The numbers of other records that the same volumes hold."""
    staff_fields: tuple[Fact, ...] = ()
    """For staff search alone, never for patrons. Kinds are keys of `indexing.schemas.facts.STAFF_FIELDS`."""
    suppressed: bool = False
    """It has copies, but none that patrons may see."""
    suppressed_items: tuple[Copy, ...] = ()
    """As in a `Description`."""
    deleted: bool = False


class Authority(NotATitle, frozen=True, kw_only=True):
    """An authorised heading. Compare headings by `indexing.schemas.naco.naco`."""

    cause: str = "an authority record"
    kind: str
    """person, body, meeting, title, subject, place, era or genre."""
    heading: str
    """Spelled as in a `Description`; subdivisions follow " -- "."""
    see_from: tuple[str, ...] = ()
    see_also: tuple[str, ...] = ()
    deleted: bool = False
