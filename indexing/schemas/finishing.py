"""Turns the draft of a record that is not MARC into its `Description`."""

import re
from collections.abc import Iterable

from indexing.formats import grouping_category
from indexing.formats.fingerprint import fingerprint
from indexing.grouping.keys import WorkFacts, own_key
from indexing.grouping.likeness import grouping_of
from indexing.records.description import Copy, CopyKind, Description, Fact, Grouping, Notice, Series
from indexing.records.marc import Field
from indexing.schemas import resource_types as types
from indexing.schemas import rights, type_words
from indexing.schemas.addresses import is_address
from indexing.schemas.draft import Draft
from indexing.schemas.facts import FACT_KINDS
from indexing.schemas.languages import NO_LANGUAGE, Language, language
from indexing.schemas.marc.mapping import NO_TITLE, UNTITLED
from indexing.schemas.marc.spec import distinct
from indexing.schemas.marc.titles import Title, title_in
from indexing.schemas.punctuation import trim, trim_heading

# What has editions. Pictures, objects and the like are never joined by their titles.
_PUBLISHED = (types.BOOKS, types.TEXTS, types.DISSERTATIONS, types.REPORTS, types.SCORES)
_BOOK_NUMBERS = ("isbn", "lccn", "oclc")
_HEADING_FACTS = frozenset(kind for kind, declared in FACT_KINDS.items() if declared.faceted)
_REGION = re.compile(r"^([a-z]{2,3})[-_][a-z]{2,4}$")


def finish(draft: Draft, schema: type_words.Schema, *, may_group: bool = False) -> Description:
    settings = draft.settings
    link = next((link.url for link in draft.links.values() if link.to_resource), "")
    found, resource_type = type_words.decide(schema, draft.clues, link)
    if resource_type == types.TEXTS and any(each.kind in _BOOK_NUMBERS for each in draft.identifiers):
        resource_type = types.BOOKS
    decision = type_words.with_last_word(found, settings, draft.number)
    languages = distinct(map(_language, draft.all("language")))
    title = _title(draft, english=not languages or languages[0].code == "eng")
    author = draft.names.get(draft.author)
    grouping = Grouping(own_key(settings.source, draft.number))
    if may_group and author and title.full and resource_type in _PUBLISHED:
        facts = WorkFacts(
            source=settings.source,
            number=draft.number,
            title=title.proper,
            subtitle=title.subtitle,
            author=author.heading,
            personal_author=author.personal,
            category=grouping_category(decision.code, False, settings.groups),
            language=languages[0].code if languages else "",
            edition=draft.first("edition"),
            year=draft.years.first if draft.years else None,
        )
        grouping = grouping_of(facts)
    copy = Copy(
        CopyKind.STAND_IN,
        decision.code,
        decision.rule,
        call_number=draft.first("call_number"),
        physical=False,
        online=bool(link),
    )
    terms = draft.all("rights") + draft.all("licence")
    return Description(
        number=draft.number,
        format=decision,
        format_fingerprint=fingerprint(found),
        grouping=grouping,
        copies=(copy,),
        title=title.full or UNTITLED,
        short_title=title.short or UNTITLED,
        filing_title=title.filing or UNTITLED,
        other_titles=distinct(map(trim, (*draft.all("title")[1:], *draft.all("other_title")))),
        responsibility=title.responsibility,
        author=author,
        contributors=tuple(name for name in draft.names.values() if name is not author),
        edition=trim(draft.first("edition")),
        publisher=trim(draft.first("publisher")),
        publication_place=trim(draft.first("publication_place")),
        years=draft.years,
        extent="; ".join(text.rstrip(" :;,") for text in draft.all("extent")),
        series=tuple(_series(text) for text in draft.all("series")),
        host_title=trim_heading(draft.first("host_title")),
        summary=_summary(draft.all("summary")),
        contents=draft.all("contents"),
        notes=draft.all("note"),
        subjects=distinct(_headings(text.split("--")) for text in draft.all("subject")),
        genres=_headings(text.partition("--")[0] for text in draft.all("genre")),
        places=_headings(text.partition("--")[0] for text in draft.all("place")),
        eras=_headings(draft.all("era")),
        languages=distinct(each.name for each in languages),
        identifiers=distinct(each for each in draft.identifiers if each.value),
        links=tuple(draft.links.values()),
        warnings=distinct(draft.notices),
        resource_type=resource_type,
        media=draft.all("media"),
        file_size=draft.file_size,
        specific_type=_heading(draft.first("type")),
        institution=draft.all("institution"),
        facts=_facts(draft),
        date_ranges=distinct(draft.date_ranges),
        areas=distinct(draft.areas),
        thumbnail=draft.thumbnail,
        usage_rights=rights.usage_rights(terms),
        free_online=bool(link) and not rights.restricts_access(terms + draft.all("access")),
        hierarchy=draft.hierarchy,
    )


def _title(draft: Draft, *, english: bool) -> Title:
    """By MARC's rules, so that a book has one work whichever schema describes it."""
    proper, _, subtitle = draft.first("title").partition(" : ")
    title = title_in(Field("245", "  ", (("a", proper), ("b", subtitle))), english=english)
    if not title.full:
        draft.notices.append(Notice(NO_TITLE))
    return title


def _language(text: str) -> Language | None:
    """From "eng", "en", "en_US", "English" or an address that ends in a code."""
    word = _REGION.sub(r"\1", text.strip(" .;").rpartition("/")[2].lower())
    if word in NO_LANGUAGE or not word:
        return None
    return language(
        word.title() if len(word) > 3 else word, any_iso_code=len(word) == 3 and not language(word)
    )


def _summary(paragraphs: tuple[str, ...]) -> str:
    """An abstract often repeats the opening of the fuller description."""
    repeated = any(paragraphs[0] in other for other in paragraphs[1:])
    return " ".join(paragraphs[repeated:])


def _series(text: str) -> Series:
    title, _, number = text.partition(";")
    return Series(trim(title), trim(number))


def _heading(text: str) -> str:
    """Thesauri write in lower case where cataloguers do not, and both should give one facet value."""
    term = trim_heading(text)
    if is_address(term) or not any(map(str.isalnum, term)):
        return ""
    return term[0].upper() + term[1:] if term.islower() else term


def _headings(texts: Iterable[str]) -> tuple[str, ...]:
    return distinct(map(_heading, texts))


def _facts(draft: Draft) -> tuple[Fact, ...]:
    return tuple(
        Fact(kind, value)
        for kind in FACT_KINDS
        if draft.values.get(kind)
        for value in (_headings(draft.all(kind)) if kind in _HEADING_FACTS else draft.all(kind))
    )
