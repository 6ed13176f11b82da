"""Each step of a search by itself. Only the last tests need Solr."""

import json
from itertools import product

import pytest

from admin_config.database.current import current_snapshot
from admin_config.snapshot import CodeKind, FormatSettings, Snapshot, Status
from discovery.holdings.statuses import shown_status
from discovery.search import pipeline
from discovery.search.candidates import FALLBACKS, Fallback, exact_candidates
from discovery.search.reading import read_search
from discovery.search.request import build_request, filters
from discovery.search.results import read_results
from discovery.search.sending import Answer
from discovery.search.state import BadSearch, SearchState
from indexing.solr import fields, text_fields
from indexing.solr.syntax import EVERYTHING, has_phrase
from tests.catalogue import book, item
from tests.solr_requests import solr_requests

SNAPSHOT = Snapshot(
    formats={"Book": FormatSettings(code="Book", label="Print", category="Books", icon="book", group="book")},
    maps={"status": {status.value: status.value for status in Status}},
    seen={CodeKind.FORMAT: frozenset({("ils", "Book")})},
)


def read(**state):
    return read_search(SNAPSHOT, SearchState(**state))


def format_window(search):
    return {"format": pipeline.usual_windows(search.scope)["format"]}


def test_reading_parses_the_query_and_spells_the_choices():
    search = read(query="sea otters", chosen=(("format", "Book"), ("format", "Print")))
    assert [term.text for term in search.query.terms] == ["sea", "otters"]
    assert search.state.chosen == (("format", "Print"),)
    with pytest.raises(BadSearch):
        read(scope="nowhere")


def test_filters_have_no_say_in_the_candidates():
    assert exact_candidates(read(year_from=1990)).params == {"q": EVERYTHING}


def test_a_request_is_the_same_whatever_was_built_before_it():
    search = read(sort="newest", page=3, chosen=(("format", "Print"), ("author", 'O"Neill} {!x')))
    candidates, before = exact_candidates(search), filters(search)
    request = build_request(search, candidates, format_window(search))
    assert request == build_request(search, candidates, format_window(search))
    assert (filters(search), candidates.params) == (before, {"q": EVERYTHING})
    assert (request.page["start"], request.page["rows"]) == (40, 20)
    assert "f_format" in json.loads(request.counts["json.facet"])
    assert not any("Neill" in each for each in request.works["fq"])


def test_results_are_read_from_an_answer():
    search = read()
    answer = Answer(total=45, documents=[], counts={"format": {"v0": {"count": 45}}})
    results = read_results(search, exact_candidates(search), format_window(search), answer)
    assert [(each.label, each.count) for each in results.facets["format"].values] == [("Print", 45)]
    assert (results.last_page, results.loosened) == (3, False)


def test_a_loan_changes_only_a_status_that_says_on_the_shelf():
    for status, on_loan in product(Status, (False, True)):
        shown = shown_status(SNAPSHOT, "ils", status.value, (fields.ON_LOAN if on_loan else fields.SHELVED,))
        is_out = on_loan and status in (Status.AVAILABLE, Status.LIBRARY_USE)
        assert shown is (Status.UNAVAILABLE if is_out else status)
    assert shown_status(SNAPSHOT, "ils", None, (fields.ORDERED,)) is Status.ON_ORDER
    assert shown_status(SNAPSHOT, "ils", None, ()) is Status.UNAVAILABLE


def test_solr_is_asked_once_whether_a_filtered_search_has_hits_without_its_filters(catalogue):
    catalogue.load(book("b1", "Otters of the cold northern seas", item()))
    state = SearchState(query="otters of the cold northern seas", year_from=2900)
    with solr_requests() as sent:
        results = pipeline.search(current_snapshot(), state)
    assert (results.total, results.suggestion, len(sent)) == (0, None, 2)


def test_another_way_of_finding_works_is_one_more_fallback(catalogue, monkeypatch):
    catalogue.load(book("b1", "Otters", item("nm")), book("b2", "Otters again", item("sq")))
    guess = Fallback(lambda query: True, lambda context, query: has_phrase(text_fields.TITLES, "otters"))
    monkeypatch.setattr(pipeline, "FALLBACKS", (*FALLBACKS, guess))
    assert catalogue.search(q="weasels")["loosened"]
    assert catalogue.counts("library", q="weasels") == {"North Library": 1, "South Library": 1}
    assert catalogue.titles(q="weasels", library="south") == ["Otters again"]
    assert catalogue.titles(q="again", library="north") == []
