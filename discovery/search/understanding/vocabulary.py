"""What each phrase of a request means here: the shipped phrases, the catalogue's labels, librarians' own."""

from collections.abc import Iterator, Mapping
from enum import Enum, auto
from typing import NamedTuple

from django.conf import settings
from django.utils import translation

from admin_config.snapshot import Snapshot
from admin_config.snapshot.derived import built_once
from discovery.holdings.scopes import whole_catalogue
from discovery.search.context import Context
from discovery.search.facets import copy_options
from discovery.search.facets.declared import facets_of
from discovery.search.understanding import phrases
from discovery.vocabulary import Vocabulary
from indexing.schemas.languages import language
from indexing.text.words import spaced_words


class Role(Enum):
    ASKING = auto()
    BOOKS = auto()
    FILTER = auto()
    LANGUAGE = auto()
    """A language's name alone, which may as well be a nationality."""
    ABOUT = auto()
    BY = auto()
    LATEST = auto()
    PLACE = auto()
    """In a series."""
    TOPIC = auto()
    NOT = auto()
    EXCLUDED = auto()
    """A "not" together with the filter, author or subject that follows it."""


class Meaning(NamedTuple):
    role: Role
    facet: str = ""
    values: tuple[str, ...] = ()
    is_weak: bool = False
    """The words are often just part of a title or topic."""


def listed(text: str) -> list[str]:
    return [each.strip() for each in text.split(",")]


@built_once
def vocabulary(snapshot: Snapshot) -> Mapping[str, Meaning]:
    """By a phrase's `spaced_words`. A later entry replaces an earlier one."""
    entries = (*_from_labels(snapshot), *_shipped(snapshot), *_from_librarians(snapshot))
    return {words: meaning for phrase, meaning in entries if (words := spaced_words(phrase))}


def _entries(text: str, meaning: Meaning) -> Iterator[tuple[str, Meaning]]:
    return ((phrase, meaning._replace(is_weak=phrase.endswith("?"))) for phrase in listed(text))


def _shipped(snapshot: Snapshot) -> Iterator[tuple[str, Meaning]]:
    for role, text in {
        Role.ASKING: phrases.ASKING,
        Role.BOOKS: phrases.BOOKS,
        Role.ABOUT: phrases.ABOUT,
        Role.BY: phrases.BY,
        Role.LATEST: phrases.LATEST,
        Role.TOPIC: phrases.TOPICS,
        Role.NOT: phrases.NOT,
    }.items():
        yield from _entries(text, Meaning(role))
    for (facet, *values), text in phrases.FILTERS.items():
        if facet == "format":
            labels = [snapshot.format(code).label for code in values]
            values = [each for each in labels if each in copy_options.formats(snapshot)] or labels[:1]
        yield from _entries(text, Meaning(Role.FILTER, facet, tuple(dict.fromkeys(values))))


def _from_labels(snapshot: Snapshot) -> Iterator[tuple[str, Meaning]]:
    for found in filter(None, map(language, phrases.LANGUAGES.split())):
        for name in _in_each_language(Vocabulary.LANGUAGE, found.name):
            yield name, Meaning(Role.LANGUAGE, "language", (found.name,), is_weak=True)
            for preposition in ("in", "en"):
                yield f"{preposition} {name}", Meaning(Role.FILTER, "language", (found.name,))
    for facet, kind, options in (
        ("category", Vocabulary.CATEGORY, copy_options.categories(snapshot).keys() - {"Other"}),
        ("format", Vocabulary.FORMAT, copy_options.formats(snapshot)),
    ):
        for value in sorted(options):
            for label in _in_each_language(kind, value):
                meaning = Meaning(Role.FILTER, facet, (value,), is_weak=" " not in label)
                yield from ((label, meaning), (f"{label}s", meaning))


def _in_each_language(kind: Vocabulary, term: str) -> set[str]:
    labels = set()
    for code, _name in settings.LANGUAGES:
        with translation.override(code):
            labels.add(kind.label(term))
    return labels


def _from_librarians(snapshot: Snapshot) -> Iterator[tuple[str, Meaning]]:
    context = Context.for_today(whole_catalogue(snapshot))
    facets = facets_of(context.scope)
    for each in snapshot.request_words:
        if not each.facet:
            yield each.words, Meaning(Role.ASKING)
        elif each.facet in facets:
            value = facets[each.facet].describe(context, each.value).value
            yield each.words, Meaning(Role.FILTER, each.facet, (value,))
