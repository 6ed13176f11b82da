"""What CQL's indexes and relations mean in this catalogue."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from discovery.interfaces.sru.cql import SERVER_CHOICE, Clause, Query
from discovery.interfaces.sru.diagnostics import Diagnostic, Problem
from discovery.search.context import Context
from discovery.search.facets.dates import Period
from discovery.search.query import works_query
from indexing.solr import fields
from indexing.solr.syntax import EVERYTHING, NOTHING, all_of, any_of, has_phrase

CONTEXT_SETS = {
    "cql": "info:srw/cql-context-set/1/cql-v1.2",
    "dc": "info:srw/cql-context-set/1/dc-v1.1",
    "bath": "http://zing.z3950.org/cql/bath/2.0/",
    "rec": "info:srw/cql-context-set/2/rec-1.1",
}
IDENTIFIER, _CALL_NUMBER, _YEAR, _ALL, RECORD = "identifier", "call_number", "year", "all", "record"


class CqlIndex(NamedTuple):
    name: str
    title: str
    looks_in: str
    """A search type, the year of publication, a record's id, or all."""


INDEXES = (
    CqlIndex("cql.serverChoice", "Keyword", "keyword"),
    CqlIndex("cql.anywhere", "Keyword", "keyword"),
    CqlIndex("cql.keywords", "Keyword", "keyword"),
    CqlIndex("cql.allRecords", "Every record", _ALL),
    CqlIndex("dc.title", "Title", "title"),
    CqlIndex("dc.creator", "Author or contributor", "author"),
    CqlIndex("dc.contributor", "Author or contributor", "author"),
    CqlIndex("dc.subject", "Subject", "subject"),
    CqlIndex("dc.publisher", "Publisher", "publisher"),
    CqlIndex("dc.date", "Year of publication", _YEAR),
    CqlIndex("dc.identifier", "ISBN or other number", IDENTIFIER),
    CqlIndex("bath.name", "Author or contributor", "author"),
    CqlIndex("bath.seriesTitle", "Series", "series"),
    CqlIndex("bath.isbn", "ISBN", IDENTIFIER),
    CqlIndex("bath.issn", "ISSN", IDENTIFIER),
    CqlIndex("bath.lccn", "LCCN", IDENTIFIER),
    CqlIndex("bath.localClassification", "Call number", _CALL_NUMBER),
    CqlIndex("rec.id", "Record number, with or without its source", RECORD),
    CqlIndex("rec.identifier", "Record number, with or without its source", RECORD),
)
_LOOKS_IN = {
    spelling.lower(): index.looks_in
    for index in reversed(INDEXES)
    for spelling in (index.name, index.name.partition(".")[2])
} | {"author": "author", "dc.author": "author", "srw.serverchoice": "keyword"}

_ESCAPED = re.compile(r"\\(.)", re.DOTALL)
_SYNTAX = re.compile(r'["“”„‟«»＂():]')
_UNSUPPORTED_MASK = re.compile(r"\?|\*\S|(?<!\w\w)\*")


def solr_query(context: Context, query: Query) -> str:
    if isinstance(query, Clause):
        return _clause(context, query)
    left, right = solr_query(context, query.left), solr_query(context, query.right)
    if query.operator == "or":
        return any_of([left, right])
    return all_of(left, right) if query.operator == "and" else all_of(left, but_not=[right])


def may_be_a_number(clause: Clause) -> bool:
    return clause.index_name == SERVER_CHOICE or _LOOKS_IN.get(clause.index_name) == IDENTIFIER


def record_ids(clause: Clause, sources: Iterable[str]) -> list[str]:
    """The records that a `rec.id` clause may name. Empty for any other clause."""
    if _LOOKS_IN.get(clause.index_name) != RECORD:
        return []
    if clause.relation not in ("=", "==", "exact"):
        raise Diagnostic(Problem.UNSUPPORTED_RELATION, clause.relation)
    number = _ESCAPED.sub(r"\1", clause.term).strip()
    return [number, *(f"{source}:{number}" for source in sources)]


def _clause(context: Context, clause: Clause) -> str:
    if not (looks_in := _LOOKS_IN.get(clause.index_name)):
        prefix, dot, _name = clause.index_name.partition(".")
        if dot and prefix not in CONTEXT_SETS:
            raise Diagnostic(Problem.UNSUPPORTED_CONTEXT_SET, prefix)
        raise Diagnostic(Problem.UNSUPPORTED_INDEX, clause.index_name)
    if looks_in == _ALL:
        return EVERYTHING
    if not clause.term.strip():
        raise Diagnostic(Problem.EMPTY_TERM_UNSUPPORTED)
    if looks_in == RECORD:
        ids = (has_phrase(fields.RECORD, each) for each in record_ids(clause, context.snapshot.sources))
        return context.params.uncached_copy(any_of(ids))
    if looks_in == _YEAR:
        return _period(clause).query(context.today.year)
    text = _as_a_patron_would_type(clause, is_number=looks_in in (IDENTIFIER, _CALL_NUMBER))
    return works_query(context, text, looks_in) if text else NOTHING


def _as_a_patron_would_type(clause: Clause, *, is_number: bool) -> str:
    """In lower case and without brackets, quotes or colons, so that no word is taken for syntax."""
    unescaped = _ESCAPED.sub("xx", clause.term)
    if "^" in unescaped:
        raise Diagnostic(Problem.ANCHORING_CHARACTER_NOT_SUPPORTED, clause.term)
    is_phrase = clause.relation in ("adj", "==", "exact")
    if _UNSUPPORTED_MASK.search(unescaped) or ("*" in unescaped and (is_phrase or is_number)):
        raise Diagnostic(Problem.MASKING_CHARACTER_NOT_SUPPORTED, clause.term)
    literal = _ESCAPED.sub(lambda found: found[1].replace("*", " "), clause.term)
    words = _SYNTAX.sub(" ", literal).lower().split()
    if clause.relation == "any":
        return " OR ".join(words)
    if clause.relation in ("=", "all", "scr") or (is_number and is_phrase):
        return " ".join(words)
    if clause.relation == "adj":
        return f'"{" ".join(words)}"'
    raise Diagnostic(Problem.UNSUPPORTED_RELATION, clause.relation)


def _period(clause: Clause) -> Period:
    spelling = r"[0-9]{4} +[0-9]{4}" if clause.relation == "within" else r"[0-9]{4}"
    if not re.fullmatch(spelling, clause.term.strip()) or {"0000", "9999"} & set(clause.term.split()):
        raise Diagnostic(Problem.TERM_IN_INVALID_FORMAT_FOR_INDEX_OR_RELATION, clause.term)
    years = sorted(map(int, clause.term.split()))
    year = years[0]
    periods = {
        **dict.fromkeys(("=", "==", "within"), Period(year, years[-1])),
        "<": Period(None, year - 1),
        "<=": Period(None, year),
        ">": Period(year + 1, None),
        ">=": Period(year, None),
    }
    if clause.relation not in periods:
        raise Diagnostic(Problem.UNSUPPORTED_RELATION, clause.relation)
    return periods[clause.relation]
