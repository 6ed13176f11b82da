"""The query for the works that fit a request. They rank below an exact title, and above other hits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from discovery.search.context import Context
from discovery.search.facets.dates import Period
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import CopyFacet
from discovery.search.query import ranking
from discovery.search.query.matching import Matcher
from discovery.search.query.search_types import KEYWORD
from discovery.search.query.tree import AllOf, Query, Term
from discovery.search.query.word_forms import other_forms
from discovery.search.understanding.parts import Request
from discovery.search.understanding.vocabulary import Role
from indexing.documents.series_places import numbered_word
from indexing.solr import fields, text_fields
from indexing.solr.syntax import NOTHING, all_of, any_of, cached, has_phrase, ranked, worth

FITS = 400
PLACE_IN_SERIES = 600
TITLE = 400
"""The words that are left are the work's title, or its author and title."""
IN_ITS_FIELD = 200
FIRST_PUBLISHED_THEN = 100
IS_A_BOOK = 60
A_YEAR_LATER = 3
_FIRST_YEAR = 1900


def fitting_works(context: Context, request: Request) -> str:
    """The works that fit, with their scores for its topic alone."""
    topic = [Matcher(context.snapshot).node(AllOf(request.topic))] if request.topic else []
    return all_of(*topic, worth(0, _filtered(context, request)))


def ranked_fitting_works(context: Context, request: Request) -> str:
    works, preferred = fitting_works(context, request), list(_preferences(context, request))
    if request.with_role(Role.LATEST):
        # How well the words match would outweigh the years.
        years = (
            f"linear(max(min(def({fields.YEAR},0),{context.today.year + 1}),{_FIRST_YEAR}),1,-{_FIRST_YEAR})"
        )
        mainly = (text_fields.MAIN_AUTHOR, text_fields.SERIES, text_fields.SUBJECTS, text_fields.TITLES)
        preferred += [f"({{!func v={context.params.refer(years)}}})^{A_YEAR_LATER}"]
        preferred += [
            worth(IN_ITS_FIELD, any_of(has_all(field, request.topic) for field in each))
            for each in (mainly[:2], mainly)
        ]
        return ranked(worth(FITS, works), preferred)
    return ranked(all_of(works, worth(FITS, fields.IS_WORK)), [*preferred, *_topic_bonuses(request)])


def has_all(field: str, terms: Sequence[Term]) -> str:
    """Works with all the telling words in one field, in any of their forms."""
    words = [word for term in terms if not term.is_small for word in term.words]
    forms = (any_of(has_phrase(field, form) for form in (word, *other_forms(word))) for word in words)
    return all_of(*forms) if words else NOTHING


def has_place(request: Request, number: str) -> str:
    """Works with that number in the series that the topic names, with or without its author."""
    words = [word for term in request.topic if not term.is_small for word in term.words]
    numbered = [has_phrase(text_fields.SERIES_NUMBERS, numbered_word(word, float(number))) for word in words]
    in_name = (has_phrase(text_fields.NAMES, word) for word in words)
    return all_of(any_of(numbered), *map(any_of, zip(numbered, in_name, strict=True)))


def _filtered(context: Context, request: Request) -> str:
    """As with real filters, the scope and all that is asked of a copy hold for one and the same copy."""
    chosen: dict[str, list[str]] = defaultdict(list)
    for part in request.with_role(Role.FILTER, Role.LANGUAGE):
        chosen[part.meaning.facet] += part.meaning.values
    of_copy = [context.scope.copies]
    of_work: list[str] = []
    for name, values in chosen.items():
        facet = facets_of(context.scope)[name]
        wanted = any_of(facet.query(context, value) for value in values)
        (of_copy if isinstance(facet, CopyFacet) else of_work).append(cached(wanted))
    not_of_copy: list[str] = []
    not_of_work: list[str] = []
    for part in request.with_role(Role.EXCLUDED):
        facet = facets_of(context.scope)[part.meaning.facet]
        unwanted = [facet.query(context, value) for value in part.meaning.values]
        named = has_all(text_fields.NAMES if facet.name == "author" else text_fields.SUBJECTS, part.named)
        (not_of_copy if isinstance(facet, CopyFacet) else not_of_work).extend([*unwanted, named])
    copies = all_of(*of_copy, but_not=not_of_copy)
    return all_of(context.params.has_copy(copies), *of_work, but_not=not_of_work)


def _preferences(context: Context, request: Request) -> Iterator[str]:
    filters = {part.meaning.facet: part.meaning.values[0] for part in request.with_role(Role.FILTER)}
    if (request.with_role(Role.BOOKS) or "fiction" in filters) and "category" not in filters:
        books = facets_of(context.scope)["category"].query(context, "Books")
        yield worth(IS_A_BOOK, context.params.has_copy(all_of(context.scope.copies, books)))
    if period := Period.read(filters.get("published", "")):
        yield worth(FIRST_PUBLISHED_THEN, "{}:[{} TO {}]".format(fields.YEAR, *period.bounds))
    for part in request.with_role(Role.BY):
        yield worth(IN_ITS_FIELD, has_all(text_fields.MAIN_AUTHOR, part.named))
        yield worth(IN_ITS_FIELD, has_all(text_fields.NAMES, part.named))
    for part in request.with_role(Role.ABOUT):
        yield worth(IN_ITS_FIELD, has_all(text_fields.SUBJECTS, part.named))
    for part in request.with_role(Role.PLACE):
        yield worth(PLACE_IN_SERIES, has_place(request, part.meaning.values[0]))


def _topic_bonuses(request: Request) -> Iterator[str]:
    if not (text := request.plain_topic):
        return
    topic = Query(text, KEYWORD, AllOf(request.unnamed))
    yield from ranking.text_bonuses(topic)
    titles = [*ranking.known_items(topic), *(ranking.has_title(f"{each} {text}") for each in ("the", "a"))]
    yield worth(TITLE, any_of(titles))
