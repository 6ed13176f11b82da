"""The MARC mapping: the stages that turn a record into its `Description`. See docs/fields.md.

To map one more field, add it to `Description`, and a `to_field` line to `STAGES` at the end of this file.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

from admin_config.snapshot.reading import ReadingSettings
from indexing.formats import Formats, grouping_category
from indexing.formats.implied_leader import with_implied_leader
from indexing.formats.rules import GAMES
from indexing.grouping.keys import WorkFacts
from indexing.records.description import Copy, Deletion, Description, NotATitle, Notice
from indexing.records.marc import MarcRecord
from indexing.schemas.languages import language
from indexing.schemas.marc import dates, extras, grouping, media, notes, numbers, publication, titles, traits
from indexing.schemas.marc.access import is_free, read_usage_rights
from indexing.schemas.marc.audience import read_audience
from indexing.schemas.marc.authorities import read_authority
from indexing.schemas.marc.courses import read_courses
from indexing.schemas.marc.holdings import read_holdings, read_statements
from indexing.schemas.marc.items import read_number
from indexing.schemas.marc.items.copies import decide_formats, gather_copies
from indexing.schemas.marc.items.item_fields import ItemReader
from indexing.schemas.marc.items.record_fields import without_suppressed_links
from indexing.schemas.marc.languages import read_languages
from indexing.schemas.marc.links import read_links
from indexing.schemas.marc.names import read_names
from indexing.schemas.marc.scripts import OriginalScript
from indexing.schemas.marc.series import read_series, stated_series
from indexing.schemas.marc.shelving import shelved_as
from indexing.schemas.marc.spec import Spec, distinct
from indexing.schemas.marc.subjects import Subjects, read_subjects
from indexing.schemas.marc.tidying import tidied
from indexing.schemas.punctuation import trim, trim_heading, unbracket
from indexing.support.stages import Stage, run_one

NO_NUMBER = "the record has no number, so one was derived from its content"
NO_TITLE = "the record has no title"
UNTITLED = "[Untitled]"

_OTHER_KINDS = {"w": "a classification record", "q": "a community information record"}
_PUBLISHERS = Spec("260b 264b")
_OTHER_ORIGINAL_SCRIPT = Spec(
    "245c 250ab 260a 264a 440anp 490a 800at 810abt 830anp 773t 505agrt 520ab "
    "600abct 610abt 611at 630ap 650avxyz 651avxyz 653a 655a 100abc 110ab 111a 700abc 710ab 711a"
)


Described = Description | Deletion | NotATitle


@dataclass
class MarcDraft:
    """A record on its way through the stages."""

    settings: ReadingSettings
    record: MarcRecord
    values: dict[str, Any] = field(default_factory=dict)
    """The fields of its `Description` so far."""
    notices: list[Notice] = field(default_factory=list)

    # What one stage finds out for later ones.
    is_linked: bool = False
    language_code: str = ""
    item_notices: tuple[Notice, ...] = ()
    item_reader: ItemReader = field(init=False)
    items: list[Copy] = field(init=False)
    formats: Formats = field(init=False)
    script: OriginalScript = field(init=False)
    subjects: Subjects = field(init=False)
    title: titles.Title = field(init=False)

    def set(self, **values: Any) -> None:
        self.values.update(values)


def describe_marc(record: MarcRecord, settings: ReadingSettings) -> Described:
    return run_one(STAGES, MarcDraft(settings, record))


def to_field(name: str, read: Callable[[MarcRecord], object]) -> Stage[MarcDraft, Described]:
    """A stage that fills one field of the description from the record alone."""

    def stage(draft: MarcDraft) -> None:
        draft.values[name] = read(draft.record)

    stage.__name__ = f"map_{name}"
    return stage


def map_number(draft: MarcDraft) -> None:
    draft.notices += [Notice(*warning.split(": ", 1)) for warning in draft.record.warnings]
    if not (number := read_number(draft.record, draft.settings.profile)):
        number = _derived_number(draft.record)
        draft.notices.append(Notice(NO_NUMBER))
    draft.set(number=number)


def drop_suppressed_links(draft: MarcDraft) -> None:
    draft.record = without_suppressed_links(draft.record, draft.settings.profile)


def stop_unless_a_title(draft: MarcDraft) -> Deletion | NotATitle | None:
    """Ends with a deletion or another kind of record. Each kind has its own numbers and deletions."""
    record, number = draft.record, draft.values["number"]
    if record.leader[6] == "z":
        return read_authority(record, record.control("001").strip() or number)
    if record.leader[6] in "uvxy":
        return read_holdings(record, draft.settings.profile)
    if kind := _OTHER_KINDS.get(record.leader[6]):
        return NotATitle(number, kind)
    return Deletion(number) if record.leader[5] == "d" else None


def tidy_headings(draft: MarcDraft) -> None:
    draft.record = tidied(draft.record)


def map_links(draft: MarcDraft) -> None:
    links = read_links(draft.record, draft.notices)
    draft.is_linked = any(link.to_resource for link in links)
    draft.set(links=links)


def read_items(draft: MarcDraft) -> None:
    draft.item_reader = ItemReader(draft.record, draft.settings.profile)
    draft.items = draft.item_reader.read()


def map_format(draft: MarcDraft) -> None:
    draft.formats = decide_formats(draft.record, draft.settings, draft.values["number"], draft.items)
    draft.set(format=draft.formats.record, format_fingerprint=draft.formats.fingerprint)


def map_copies(draft: MarcDraft) -> None:
    number, linked = draft.values["number"], draft.is_linked
    found = gather_copies(
        draft.item_reader, draft.items, draft.formats, draft.settings, number=number, linked=linked
    )
    draft.item_notices = found.warnings
    draft.set(
        copies=found.copies,
        suppressed_items=found.suppressed_items,
        awaits_copies=found.awaits_copies,
    )


def complete_leader(draft: MarcDraft) -> None:
    draft.record = with_implied_leader(draft.record)


def complete_from_880(draft: MarcDraft) -> None:
    """A title, author or imprint that is only in the original script stands in for the romanised one."""
    draft.script = OriginalScript(draft.record)
    draft.record = draft.script.completing(draft.record)


def map_titles(draft: MarcDraft) -> None:
    draft.title = title = titles.read_title(draft.record)
    if not title.full:
        draft.notices.append(Notice(NO_TITLE))
    draft.set(
        title=title.full or UNTITLED,
        short_title=title.short or UNTITLED,
        filing_title=title.filing or UNTITLED,
        responsibility=title.responsibility,
        other_titles=titles.read_other_titles(draft.record, title),
        host_title=trim_heading(titles.HOST_TITLE.first(draft.record)),
    )


def map_names(draft: MarcDraft) -> None:
    author, contributors = read_names(draft.record, draft.script, draft.settings.roles)
    draft.set(author=author, contributors=contributors)


def map_subjects(draft: MarcDraft) -> None:
    draft.subjects = subjects = read_subjects(draft.record, draft.settings.heading_language)
    draft.set(
        subjects=subjects.headings,
        genres=subjects.genres,
        places=subjects.places,
        eras=subjects.eras,
        foreign_subjects=subjects.foreign,
    )


def map_audience_and_fiction(draft: MarcDraft) -> None:
    """Where the library shelves a title counts for more than what its record says."""
    record, copies, settings = draft.record, draft.values["copies"], draft.settings
    draft.set(
        audience=shelved_as(copies, settings.audiences).title() or read_audience(record, draft.subjects),
        fiction=traits.read_fiction(record, draft.subjects, shelved_as(copies, settings.fiction)),
    )


def map_languages(draft: MarcDraft) -> None:
    languages = read_languages(draft.record, draft.notices)
    draft.language_code = languages[0].code if languages else ""
    draft.set(languages=tuple(language.name for language in languages))


def map_publication(draft: MarcDraft) -> None:
    place, publisher = publication.read_imprint(draft.record)
    draft.set(
        years=dates.read_years(draft.record, draft.notices),
        edition=unbracket(publication.EDITION.first(draft.record)),
        publication_place=place,
        publisher=publisher,
    )


def map_summary_and_notes(draft: MarcDraft) -> None:
    """A summary that is in neither the title's language nor the catalogue's becomes a note."""
    record, summary = draft.record, ""
    foreign: tuple[str, ...] = ()
    if "520" in record.by_tag:
        codes = (draft.settings.heading_language or "eng", record.first("040", "b").strip())
        understood = [*draft.values["languages"], *(each.name for each in map(language, codes) if each)]
        summary, foreign = notes.read_summaries(record, understood)
    draft.set(summary=summary, notes=foreign + notes.read_notes(record))


def map_areas(draft: MarcDraft) -> None:
    draft.set(areas=extras.read_areas(draft.record, draft.notices))


def map_rights(draft: MarcDraft) -> None:
    rights = read_usage_rights(draft.record)
    draft.set(usage_rights=rights, free_online=draft.is_linked and is_free(draft.record, rights))


def map_resource_type(draft: MarcDraft) -> None:
    draft.set(resource_type=media.read_resource_type(draft.record, draft.formats.record.code))


def map_original_script(draft: MarcDraft) -> None:
    original, values = draft.script.record, draft.values
    if not original.fields:
        return
    title = titles.read_title(original) if original.get("245") else titles.Title()
    shown = {name.original_script for name in (values["author"], *values["contributors"]) if name}
    texts = _OTHER_ORIGINAL_SCRIPT.texts(original) + notes.NOTES.texts(original)
    draft.set(
        original_script_title=title.full if title.full != draft.title.full else "",
        original_script_publisher=" ".join(_PUBLISHERS.texts(original)),
        other_titles=distinct(values["other_titles"] + titles.read_other_titles(original, title)),
        original_script_text=distinct(text for text in map(trim, texts) if text not in shown),
    )


def map_work(draft: MarcDraft) -> None:
    """Works out the key by which the editions of one title are grouped."""
    record, title, values, decision = draft.record, draft.title, draft.values, draft.formats.record
    name, personal, stand_in = grouping.grouping_author(record, values["publisher"], title.responsibility)
    category = grouping_category(decision.code, decision.music, draft.settings.groups)
    qualifiers = grouping.qualifiers(record, title.full, values["places"], values["series"])
    if category == "book":
        qualifiers += grouping.retelling(record, name) + grouping.grade(record)
    facts = WorkFacts(
        source=draft.settings.source,
        number=values["number"],
        title=title.proper,
        subtitle=title.subtitle,
        parts=title.parts,
        author=name,
        personal_author=personal,
        author_is_stand_in=stand_in,
        category=category,
        language=draft.language_code,
        edition=values["edition"],
        year=values["years"].first if values["years"] and record.leader[7] not in "si" else None,
        series=values["series"] + stated_series(record),
        qualifiers=qualifiers,
        is_game=decision.code in GAMES,
        is_manga=category == "comic" and grouping.is_manga(record),
        is_fiction=bool(values["fiction"]),
        author_born=grouping.year_of_birth(record),
        pages=grouping.page_count(record) if decision.code == "Book" else None,
    )
    draft.set(grouping=grouping.read_grouping(record, facts))


def finish(draft: MarcDraft) -> Description:
    return Description(**draft.values, warnings=distinct([*draft.notices, *draft.item_notices]))


def _derived_number(record: MarcRecord) -> str:
    """Leaves out what differs between serialisations and exports: leader, spacing, timestamps and items."""
    fields = [field for field in record.fields if "010" <= field.tag < "852" or field.tag in ("856", "880")]
    lines = sorted(
        f"{field.tag}{''.join(f'${code}{text}' for code, text in field.subfields if text.strip())}"
        for field in fields or record.fields
    )
    content = "".join("|".join([record.leader[6:8], *lines]).split())
    return f"auto-{sha256(content.encode()).hexdigest()[:16]}"


STAGES: tuple[Stage[MarcDraft, Described], ...] = (
    map_number,  # where the profile says, or 001
    drop_suppressed_links,
    stop_unless_a_title,  # leader/05-06
    tidy_headings,
    map_links,  # 856
    read_items,  # the profile's item fields
    map_format,  # see docs/formats.md
    map_copies,  # the items, and the profile's order fields
    complete_leader,
    complete_from_880,
    map_titles,  # 245, with the variant and uniform titles
    map_names,  # 1XX, 7XX
    map_subjects,  # 6XX
    map_audience_and_fiction,  # the copies' codes, 008, 385, 521, 6XX
    map_languages,  # 008/35-37, 041
    map_publication,  # 008/06-14, 250, 260, 264
    to_field("series", read_series),
    map_areas,  # 034
    map_rights,
    map_original_script,  # 880
    map_work,
    map_summary_and_notes,  # 5XX
    to_field("contents", notes.read_contents),
    to_field("created", dates.read_created),
    to_field("identifiers", numbers.read_identifiers),
    to_field("system_id", numbers.read_system_id),
    to_field("class_numbers", numbers.read_class_numbers),
    to_field("facts", extras.read_facts),
    to_field("host_ids", extras.read_host_ids),
    to_field("media", media.read_media),
    to_field("file_size", media.read_file_size),
    map_resource_type,
    to_field("extent", publication.read_extent),
    to_field("illustrated", traits.read_illustrated),
    to_field("courses", read_courses),
    to_field("holdings_statements", read_statements),
    finish,
)
"""In order. A stage may use what an earlier one has found."""
