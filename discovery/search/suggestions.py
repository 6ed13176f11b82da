"""Titles, authors and subjects that complete what a patron is typing. All come from works in the scope."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from admin_config.snapshot import Snapshot
from discovery.search.context import Context
from discovery.search.facets.filters import filter_queries
from discovery.search.query.ranking import TITLE_KEYS, has_title
from discovery.search.query.search_types import SEARCH_TYPES
from discovery.search.reading import scope_or_refusal
from discovery.search.state import LONGEST_FILTER, LONGEST_QUERY, SearchState
from indexing.documents.facet_terms import unfiled
from indexing.documents.summary import decode_summary
from indexing.solr import fields, text_fields
from indexing.solr.client import live_index
from indexing.solr.syntax import NOTHING, all_of, any_of, has_phrase, has_prefix, json_facets, ranked, worth
from indexing.text.words import READABLE_KEY, UNSPACED, indexed_words, spaced_words, words_of

FEWEST_LETTERS = 2
MOST_WORDS = 12
MOST_TITLES, MOST_HEADINGS, MOST_OF_ONE_KIND = 5, 3, 8
HEADINGS_READ = 40
"""The matching works have other headings too, which are read and passed over."""
HEADINGS = {
    "author": (text_fields.NAMES, fields.AUTHORS),
    "subject": (text_fields.SUBJECTS, fields.SUBJECT_LEVELS[0]),
}


class Suggestion(NamedTuple):
    kind: str
    """Title, author or subject, by the name of that search type."""
    label: str
    state: SearchState


def suggest(snapshot: Snapshot, state: SearchState) -> list[Suggestion]:
    """Completions of the query. Choosing one starts a new search, so filters play no part."""
    words = words_of(state.query)
    too_short = len("".join(words)) < FEWEST_LETTERS and not UNSPACED.search(state.query)
    if too_short or not 0 < len(words) <= MOST_WORDS:
        return []
    state, searched = state.unfiltered(), SEARCH_TYPES[state.field].weights
    headings = {kind: pair for kind, pair in HEADINGS.items() if pair[0] in searched}
    with_titles = text_fields.TITLES in searched
    if not (headings or with_titles):
        return []
    context = Context.for_today(scope_or_refusal(snapshot, state.scope))
    requests = {kind: _heading_request(words, *pair) for kind, pair in headings.items()}
    request = context.request(
        q=f"{{!lucene tag=titles v={context.params.refer(_titles(words) if with_titles else NOTHING)}}}",
        fq=filter_queries(context, state),
        fl=fields.SUMMARY,
        rows=MOST_OF_ONE_KIND * 2,
        **json_facets({"processEmpty": True, **requests}),
    )
    reply = live_index().search(request)

    summaries = [decode_summary(document[fields.SUMMARY]) for document in reply["response"]["docs"]]
    labels = {"title": [title for each in summaries for title in (each.title, each.original_script_title)]}
    for kind in headings:
        labels[kind] = [unfiled(bucket["val"]) for bucket in reply["facets"].get(kind, {}).get("buckets", ())]
    usual = {"title": MOST_TITLES} | dict.fromkeys(headings, MOST_HEADINGS)
    return [
        Suggestion(kind, label, _leads_to(state, kind, label))
        for kind, found in labels.items()
        for label in _completing(words, found)[: MOST_OF_ONE_KIND if kind == state.field else usual[kind]]
    ]


def _leads_to(state: SearchState, kind: str, label: str) -> SearchState:
    """The search box keeps its type, so that the patron's next search is of the kind that they chose."""
    if kind in HEADINGS and kind != state.field:
        return replace(state, query="").choose(kind, label[:LONGEST_FILTER])
    return replace(state, query=label[:LONGEST_QUERY])


def _begun(field: str, words: Sequence[str]) -> str:
    """The query for words as typed so far. A last one of one letter is left to `_completing`."""
    *whole, last = words
    clauses = [has_phrase(field, word) for word in whole]
    if len(last) >= FEWEST_LETTERS or UNSPACED.match(last):
        clauses.append(has_prefix(field, last))
    return all_of(*clauses)


def _titles(words: Sequence[str]) -> str:
    typed = " ".join(words)
    starts = any_of(has_prefix(field, typed[:READABLE_KEY]) for field in TITLE_KEYS)
    bonuses = [worth(4, has_title(typed)), worth(2, starts)]
    return ranked(worth(1, _begun(text_fields.TITLES, words)), bonuses)


def _heading_request(words: Sequence[str], searched: str, listed: str) -> dict[str, Any]:
    domain = {"excludeTags": "titles", "filter": _begun(searched, words)}
    return {"type": "terms", "field": listed, "limit": HEADINGS_READ, "domain": domain}


def _completing(words: Sequence[str], labels: Iterable[str]) -> list[str]:
    *whole, last = words
    found: dict[str, str] = {}
    for label in labels:
        own = indexed_words(label).split()
        if set(whole).issubset(own) and any(word.startswith(last) for word in own):
            found.setdefault(spaced_words(label), label)
    return list(found.values())
