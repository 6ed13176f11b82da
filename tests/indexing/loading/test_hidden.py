"""What the status map or a pushed status hides reaches no patron, and harvesters are told."""

import re
from datetime import UTC, datetime
from html import unescape

import pytest
from lxml import etree

from indexing.loading.backlog import catch_up, is_behind
from indexing.loading.publish import send
from indexing.models import Record
from tests.catalogue import book
from tests.records import marc

OPEN = book(
    "b2",
    "Otters",
    "260 ## $c2015",
    "945 ## $lnm$s-$i3100$a599 OTT",
    "945 ## $lnm$s-$i3101$a599 OTT",
    "945 ## $lnm$sx$i3177$a001 QUOKKA",
)
SECRET = book(
    "b1",
    "Otters",
    "020 ## $a9780306406157",
    "246 3# $aWombat ways",
    "260 ## $bNumbat Press$c1987",
    "490 0# $aBilby books",
    "520 ## $aAll about the dugong.",
    "650 #0 $aEchidnas",
    "700 1# $aPlatypus, Pat",
    "945 ## $lnm$sx$i3188$a002 DINGO",
)
OTHER = book("b3", "Voles", "650 #0 $aEchinoderms", "945 ## $lnm$s-$i3300$a599 VOL")
WORDS = ["wombat", "numbat", "bilby", "dugong", "echidnas", "platypus", "9780306406157", "1987"]
NUMBERS = [
    ("identifier", "3177"),
    ("identifier", "3188"),
    ("call_number", "001 QUOKKA"),
    ("call_number", "002"),
]
HOLDINGS_LEADER = "00000nx  a22000001n 4500"
LONG_AGO = datetime(2020, 1, 1, tzinfo=UTC)


def finds(catalogue):
    """The searches for the secret edition and copy that have a hit."""
    return [
        q for field, q in [*(("keyword", q) for q in WORDS), *NUMBERS] if catalogue.titles(q=q, in_=field)
    ]


def leaks(catalogue):
    work = Record.objects.get(number="b2").work
    pages = [
        *("/", "/search?q=otters", f"/works/{work}", f"/works/{Record.objects.get(number='b3').work}"),
        *("/api/v1/search?facets=subject,author,series", f"/api/v1/works/{work}", "/feed?q=otters"),
        *(f"/browse/{each}" for each in ("authors", "subjects", "titles", "call-numbers")),
        *(f"/search/suggestions?q={start}" for start in ("wom", "plat", "echi", "bil")),
        *("/api/v1/search?q=dugonk", "/sru?query=otters", "/sru?query=dugonk", "/sitemap-1.xml"),
        *(f"/export?work={work}&format={each}" for each in ("ris", "marcxml")),
        "/oai?verb=ListRecords&metadataPrefix=marcxml",
    ]
    secrets = re.compile(
        rf"\b({'|'.join([*WORDS, 'quokka', 'dingo', '3177', '3188'])})\b(?!-)", re.IGNORECASE
    )
    found = {}
    for page in pages:
        response = catalogue.client.get(page)
        assert response.status_code == 200, page
        if words := secrets.findall(unescape(response.text)):
            found[page] = words
    return found


def harvested(catalogue):
    """Whether each record that has changed since the last call is deleted, by its number."""
    response = catalogue.client.get("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc&from=2021-01-01")
    Record.objects.update(changed_at=LONG_AGO)
    headers = etree.fromstring(response.content).iter("{*}header")
    return {each[0].text.rpartition(":")[2]: each.get("status") == "deleted" for each in headers}


def status(code, **item):
    return {"items": [{**item, "status": code}]}


@pytest.mark.parametrize(
    "hiding",
    [
        '[maps.status]\nx = "{}"',
        '[maps.status]\n"*" = "{}"',
        '[[sources]]\nname = "ils"\nmaps.status.x = "{}"',
    ],
)
def test_the_status_map_hides_and_shows_by_itself_and_republishes_only_what_it_must(
    catalogue, hiding, monkeypatch
):
    catalogue.load(SECRET, OPEN, OTHER)
    everything = finds(catalogue)
    assert (len(everything), len(harvested(catalogue))) == (len(WORDS) + len(NUMBERS), 3)
    sent, encode = [], send.encode_works
    monkeypatch.setattr(send, "encode_works", lambda how, works: sent.extend(works) or encode(how, works))

    catalogue.configure(hiding.format("hidden"))
    catalogue.run_worker()
    assert (finds(catalogue), leaks(catalogue), len(sent)) == ([], {}, 1)
    assert (catalogue.search(q="otters")["results"][0]["year"], catalogue.titles(year_to=2000)) == (2015, [])
    assert harvested(catalogue) == {"b1": True}

    catalogue.configure(hiding.format("unavailable"))
    catalogue.run_worker()
    assert (finds(catalogue), harvested(catalogue)) == (everything, {"b1": False})
    assert len(leaks(catalogue)) > 12
    catalogue.configure(hiding.format("library_use"))
    assert not is_behind()


def test_a_local_facet_on_the_item_field_leaves_hidden_items_out(catalogue):
    catalogue.configure('[[local_facets]]\nname = "shelf"\nlabel = "Shelf"\nfields = ["945a"]')
    catalogue.load(SECRET, OPEN)
    assert len(catalogue.counts("shelf")) == 3
    catalogue.configure('[maps.status]\nx = "hidden"')
    catalogue.run_worker()
    assert catalogue.counts("shelf") == {"599 OTT": 1}


def test_a_rebuild_also_tells_harvesters_what_the_map_now_hides(catalogue):
    catalogue.load(SECRET, OPEN)
    harvested(catalogue)
    catalogue.configure('[maps.status]\nx = "hidden"')
    catch_up(rebuild=True)
    assert (finds(catalogue), harvested(catalogue)) == ([], {"b1": True})


@pytest.mark.parametrize(
    "settings", ['[maps.status]\nz = "hidden"', '[[sources]]\nname = "ils"\nsuppression.statuses = "y|Z"']
)
def test_a_pushed_status_hides_and_shows(catalogue, post, settings):
    catalogue.configure(settings)
    catalogue.load(SECRET, OPEN, OTHER)
    everything = finds(catalogue)
    harvested(catalogue)
    post("items", {"items": [{"barcode": each, "status": "z"} for each in ("3177", "3188", "3300")]})
    assert (catalogue.titles(), harvested(catalogue)) == (["Otters"], {"b1": True, "b3": True})
    post("items", status("-", barcode="3300"))
    assert (finds(catalogue), leaks(catalogue), harvested(catalogue)) == ([], {}, {"b3": False})
    post("items", {"items": [{"barcode": "3177", "status": "-"}, {"record": "b1", "status": "m"}]})
    assert (finds(catalogue), harvested(catalogue)) == (everything, {"b1": False})
    post("items", status("m", barcode="3300"))
    assert harvested(catalogue) == {}


@pytest.mark.parametrize("in_holdings", [False, True])
def test_a_pushed_status_brings_back_an_item_that_the_export_suppressed(catalogue, post, in_holdings):
    catalogue.configure('[[sources]]\nname = "ils"\nsuppression = {statuses = "z", locations = "store"}')
    items = ["945 ## $lsq$sz$i41", "945 ## $lstore$sz$i42"]
    export = [book("b1", "Otters", *items)]
    if in_holdings:
        export = [book("b1", "Otters"), marc("001 h1", "004 b1", *items, leader=HOLDINGS_LEADER)]
    catalogue.load(*export)
    assert catalogue.titles() == []
    post("items", status("-", barcode="42"), 404)
    post("items", status("-", barcode="41"))
    assert catalogue.counts("format", scope="south") == {"Book": 1}
    assert catalogue.counts("availability")["Available Now"] == 1
    catalogue.load(*export)
    assert catalogue.titles() == []


def test_a_change_of_profile_is_applied_to_statuses_that_were_pushed_before_it(catalogue, post):
    catalogue.load(OTHER)
    post("items", status("z", barcode="3300"))
    for suppressed, titles in (("z", []), ("y", ["Voles"])):
        catalogue.configure(f'[[sources]]\nname = "ils"\nsuppression.statuses = "{suppressed}"')
        catalogue.run_worker()
        assert catalogue.titles() == titles
