"""Puts a MARC record's `Description` together."""

from hashlib import sha256

from admin_config.reading import ReadingSettings
from indexing.description import Deletion, Description, NotATitle, Notice
from indexing.formats import grouping_category
from indexing.marc import MarcRecord
from indexing.schemas.marc import dates, extras, grouping, media, notes, numbers, publication, titles, traits
from indexing.schemas.marc.authorities import read_authority
from indexing.schemas.marc.courses import read_courses
from indexing.schemas.marc.holdings import read_holdings, read_statements
from indexing.schemas.marc.items import read_copies, read_number
from indexing.schemas.marc.items.record_fields import without_suppressed_links
from indexing.schemas.marc.languages import read_languages
from indexing.schemas.marc.links import read_links
from indexing.schemas.marc.names import read_names
from indexing.schemas.marc.scripts import OriginalScript
from indexing.schemas.marc.spec import Spec, distinct
from indexing.schemas.marc.subjects import read_subjects
from indexing.schemas.punctuation import trim, trim_heading, unbracket
from indexing.steps import Steps, stepwise
from indexing.works.keys import WorkFacts

NO_NUMBER = "the record has no number, so one was derived from its content"
NO_TITLE = "the record has no title"
UNTITLED = "[Untitled]"

_OTHER_KINDS = {"w": "a classification record", "q": "a community information record"}
_OTHER_ORIGINAL_SCRIPT = Spec(
    "245c 250ab 260ab 264ab 440anp 490a 800at 810abt 830anp 773t 505agrt 520ab "
    "600abct 610abt 611at 630ap 650avxyz 651avxyz 653a 655a 100abc 110ab 111a 700abc 710ab 711a"
)


@stepwise
def describe_marc(record: MarcRecord, settings: ReadingSettings) -> Steps[Description | Deletion | NotATitle]:
    notices = [Notice(*warning.split(": ", 1)) for warning in record.warnings]
    number = read_number(record, settings.profile)
    if not number:
        number = _derived_number(record)
        notices.append(Notice(NO_NUMBER))
    record = without_suppressed_links(record, settings.profile)
    # Other kinds of record have numbers of their own: deleting one must not delete a title.
    if record.leader[6] == "z":
        return read_authority(record, record.control("001").strip() or number)
    if record.leader[6] in "uvxy":
        return read_holdings(record, settings.profile)
    if kind := _OTHER_KINDS.get(record.leader[6]):
        return NotATitle(number, kind)
    if record.leader[5] == "d":
        return Deletion(number)
    return (yield from _description(record, settings, number, notices))


def _description(
    record: MarcRecord, settings: ReadingSettings, number: str, notices: list[Notice]
) -> Steps[Description]:
    script = OriginalScript(record)
    links = read_links(record, notices)
    linked = any(link.to_resource for link in links)
    yield
    holdings = yield from read_copies.steps(record, settings, number=number, linked=linked)
    yield
    record = script.completing(record)

    title = titles.read_title(record)
    if not title.full:
        notices.append(Notice(NO_TITLE))
    yield
    author, contributors = read_names(record, script, settings.roles)
    yield
    subjects = read_subjects(record)
    yield
    languages = read_languages(record, notices)
    years = dates.read_years(record, notices)
    yield
    series = titles.read_series(record)
    edition = unbracket(publication.EDITION.first(record))
    place, publisher = publication.read_imprint(record)
    yield
    other_titles = titles.read_other_titles(record, title)
    areas = extras.read_areas(record, notices)
    usage_rights = extras.read_usage_rights(record)
    original_title = ""
    original_text: tuple[str, ...] = ()
    if script.record.fields:
        original = titles.read_title(script.record) if script.record.get("245") else titles.Title()
        original_title = original.full if original.full != title.full else ""
        other_titles = distinct(other_titles + titles.read_other_titles(script.record, original))
        shown = {name.original_script for name in (author, *contributors) if name}
        texts = _OTHER_ORIGINAL_SCRIPT.texts(script.record) + notes.NOTES.texts(script.record)
        original_text = distinct(text for text in map(trim, texts) if text not in shown)

    yield
    name, personal, stand_in = grouping.grouping_author(record, publisher, title.responsibility)
    facts = WorkFacts(
        source=settings.source,
        number=number,
        title=title.proper,
        subtitle=title.subtitle,
        parts=title.parts,
        author=name,
        personal_author=personal,
        author_is_stand_in=stand_in,
        category=grouping_category(holdings.format.code, holdings.format.music, settings.groups),
        language=languages[0].code if languages else "",
        edition=edition,
        year=years.first if years and record.leader[7] not in "si" else None,
        series=series,
        qualifiers=grouping.qualifiers(record, title.full, subjects.places, series),
    )
    yield
    work = grouping.read_grouping(record, facts)
    yield
    summary, contents = notes.read_summary(record), notes.read_contents(record)
    other_notes = notes.read_notes(record)
    yield
    identifiers, class_numbers = numbers.read_identifiers(record), numbers.read_class_numbers(record)
    yield
    further_facts, its_media = extras.read_facts(record), media.read_media(record)
    yield
    extent, illustrated = publication.read_extent(record), traits.read_illustrated(record)
    audience, fiction = traits.read_audience(record, subjects), traits.read_fiction(record, subjects)
    yield
    return Description(
        number=number,
        format=holdings.format,
        format_fingerprint=holdings.fingerprint,
        grouping=work,
        copies=holdings.copies,
        title=title.full or UNTITLED,
        short_title=title.short or UNTITLED,
        filing_title=title.filing or UNTITLED,
        original_script_title=original_title,
        other_titles=other_titles,
        responsibility=title.responsibility,
        author=author,
        contributors=contributors,
        edition=edition,
        publisher=publisher,
        publication_place=place,
        years=years,
        extent=extent,
        series=series,
        host_title=trim_heading(titles.HOST_TITLE.first(record)),
        summary=summary,
        contents=contents,
        notes=other_notes,
        subjects=subjects.headings,
        genres=subjects.genres,
        places=subjects.places,
        eras=subjects.eras,
        languages=tuple(language.name for language in languages),
        audience=audience,
        fiction=fiction,
        illustrated=illustrated,
        identifiers=identifiers,
        class_numbers=class_numbers,
        links=links,
        original_script_text=original_text,
        warnings=distinct([*notices, *holdings.warnings]),
        resource_type=media.read_resource_type(record, holdings.format.code),
        media=its_media,
        file_size=media.read_file_size(record),
        courses=read_courses(record),
        facts=further_facts,
        areas=areas,
        usage_rights=usage_rights,
        free_online=linked and extras.is_free(record, usage_rights),
        host_ids=extras.read_host_ids(record),
        holdings_statements=read_statements(record),
        awaits_copies=holdings.awaits_copies,
        suppressed_items=holdings.suppressed_items,
    )


def _derived_number(record: MarcRecord) -> str:
    """Leaves out what differs between serialisations and exports: leader, spacing, timestamps and items."""
    fields = [field for field in record.fields if "010" <= field.tag < "852" or field.tag in ("856", "880")]
    lines = sorted(
        f"{field.tag}{''.join(f'${code}{text}' for code, text in field.subfields if text.strip())}"
        for field in fields or record.fields
    )
    content = "".join("|".join([record.leader[6:8], *lines]).split())
    return f"auto-{sha256(content.encode()).hexdigest()[:16]}"
