import lxml.html
import pytest

from admin_config.snapshot import FormatSettings, LocationSettings, Snapshot
from discovery.holdings.scopes import whole_catalogue
from discovery.search.hits import Hit
from discovery.search.state import SearchState
from indexing.documents.summary import Holding, RecordSummary, Summary
from indexing.solr import fields
from tests.discovery.pages.pages import macros

HOSTILE = '"><x-y z="{0}">&lt;'


def card(text, search=None):
    snapshot = Snapshot(
        formats={"Book": FormatSettings(code="Book", label=text, category="Books", icon=text, group="book")},
        locations={"main": LocationSettings(code="main", name=text, library="north")},
        cover_url=f"https://covers.example/{text}{{isbn}}",
    )
    holding = Holding("Book", "main", "", (fields.SHELVED,), call_number=text)
    summary = Summary(text, text, text, None, text, text, "1", (RecordSummary("ils", "b1", (holding,)),))
    return lxml.html.fromstring(
        macros("hits").card(Hit(text, summary, whole_catalogue(snapshot)), text, search)
    )


@pytest.mark.parametrize("search", [None, SearchState(query="tides")])
def test_every_text_on_a_card_stays_text(search):
    def shape(root):
        return [(each.tag, each.keys()) for each in root.iter()]

    hostile = card(HOSTILE, search)
    assert shape(hostile) == shape(card("plain", search))
    for selector in (".hit-title", ".original", ".byline bdi", ".byline span", ".blurb", ".call-number"):
        assert [each.text_content() for each in hostile.cssselect(selector)] == [HOSTILE]
    assert hostile.cssselect(".status")[0].text == f"1 of 1 available at {HOSTILE}"
    assert hostile.xpath("//@href | //@data-id | //@data-title") == [HOSTILE] * 4


def test_the_words_of_a_search_are_marked():
    marks = card("Spring tides", SearchState(query="tides")).cssselect("mark")
    assert [each.text for each in marks] == ["tides"] * 4
