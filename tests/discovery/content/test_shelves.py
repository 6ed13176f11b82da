import lxml.html
import pytest
from lxml import etree

from admin_config.files.settings_file import export_settings
from admin_config.history.reverting import revert
from admin_config.models import SettingsChange, Shelf
from tests.confirming import form_values, submit
from tests.discovery.pages.pages import Page
from tests.solr_requests import solr_requests

SHELVES = """
[[shelves]]
name = "picks"
title = "Picks"
records = ["ils:b4", "ils:gone", "ils:b3", "ils:b1"]
notes = { "ils:b3" = "A <b>gem</b>." }

[[shelves]]
name = "otters"
title = "Otters"
search = "q=otter&format=Book&sort=title&scope=north"

[[shelves]]
name = "south"
title = "Southern"
library = "south"
search = "q="

[[shelves]]
name = "later"
title = "Later"
search = "q="
starts = 2999-01-01
"""


@pytest.fixture
def shelved(site):
    site.configure(SHELVES)
    return site


def names(site, scope=""):
    return [each["name"] for each in site.client.get(f"/api/v1/shelves?scope={scope}").json()["shelves"]]


def titles(site, name, query=""):
    return [each["title"] for each in site.client.get(f"/api/v1/shelves/{name}?{query}").json()["results"]]


def form_of(name):
    return f"/admin/admin_config/shelf/{Shelf.objects.get(name=name).pk}/change/"


def field(response, label):
    return lxml.html.fromstring(response.text).xpath("//input[@aria-label=$x]/@name", x=label)[0]


def test_shelves_keep_to_their_order_scope_and_days_and_hide_when_empty(shelved):
    assert names(shelved) == ["new", "picks", "otters"]
    assert names(shelved, "quay") == ["new", "picks", "south"]
    assert Page("/?scope=south").texts(".section:has(.shelf) h2") == [
        "New in the catalogue",
        "Picks",
        "Southern",
    ]
    assert titles(shelved, "picks") == ["Otter picnic", "Badger tales", "Otter tales"]
    assert titles(shelved, "picks", "scope=north&per_page=1&page=2") == ["Otter tales"]
    assert titles(shelved, "otters") == ["Otter biology", "Otter picnic", "Otter tales"]
    for address in ("/api/v1/shelves/south", "/shelves/later", "/shelves/none/feed"):
        assert shelved.client.get(address).status_code == 404


def test_a_file_without_positions_gives_the_order(shelved):
    shelved.configure('[[shelves]]\nname = "otters"\n[[shelves]]\nname = "new"')
    assert names(shelved) == ["otters", "picks", "new"]


def test_a_shelf_has_a_page_and_a_feed_with_its_notes(shelved):
    assert Page("/").follow("See all: Picks").texts(".hit .shelf-note") == ["A <b>gem</b>."]
    feed = etree.fromstring(shelved.client.get("/shelves/picks/feed?scope=south").content)
    assert [each.text[:13] for each in feed.iterfind("{*}entry/{*}summary")] == ["A <b>gem</b>."]


def test_a_repeated_home_page_asks_solr_once_whatever_else_is_edited(shelved):
    Page("/")
    shelved.configure('[[notices]]\ntext = "Snow"\n[[shelves]]\nname = "otters"\ntitle = "Lutra"')
    with solr_requests() as sent:
        assert "Lutra" in Page("/").texts("h2")
    assert len(sent) == 1


def test_only_an_embedded_shelf_can_be_framed_and_only_by_the_named_sites(shelved):
    def framing(address):
        response = shelved.client.get(address)
        policy = response["Content-Security-Policy"].partition("frame-ancestors ")[2].partition(";")[0]
        return response.status_code, policy, response.get("X-Frame-Options")

    assert framing("/shelves/picks/embed") == (200, "'none'", "DENY")
    shelved.configure('[[libraries]]\ncode = "north"\nembedding_sites = ["https://north.example.org/"]')
    for name in ("picks", "later"):
        assert framing(f"/shelves/{name}/embed?scope=main") == (200, "https://north.example.org", None)
    for address in ("/shelves/picks/embed?scope=south", "/shelves/picks?scope=north", "/?scope=north"):
        assert framing(address) == (200, "'none'", "DENY")


def test_one_button_makes_a_shelf_of_a_search_and_a_second_click_makes_none(site, signed_in):
    assert "Make a shelf" not in Page("/search").html
    client = signed_in()
    page = lxml.html.fromstring(client.get("/search?q=tales&scope=main&sort=title&per_page=5").text)
    (action,) = page.xpath("//form[contains(., 'Make a shelf')]/@action")
    assert client.post(action).url == client.post(action).url == form_of("tales")
    shelf = Shelf.objects.get(name="tales")
    assert (shelf.search, shelf.library.code) == ("q=tales&sort=title", "north")


def test_a_title_is_added_from_its_page_once(shelved, signed_in):
    client = signed_in()
    page = lxml.html.fromstring(client.get("/records/ils/b2", follow=True).text)
    (address,) = page.xpath("//a[contains(., 'Add to a shelf')]/@href")
    for _click in range(2):
        submit(client, address, note="Thorough.")
        submit(client, address, shelf="", title="Science")
    assert Shelf.objects.get(name="picks").records[-2:] == ["ils:b1", "ils:b2"]
    assert Shelf.objects.get(name="picks").notes["ils:b2"] == "Thorough."
    assert Shelf.objects.get(title="Science").records == ["ils:b2"]


def test_pasted_isbns_are_told_apart_by_who_has_them(site, signed_in):
    client = signed_in("north")
    pasted = "ISBN\r\n9.7803E+12\r\n978-0-14-032872-1\r\n9780000000002\r\n\r\n0306406152\r\n"
    saved = submit(client, "/admin/admin_config/shelf/add/", title="Pasted", more_titles=pasted)
    said = client.get(saved.url).text
    assert "or address, and are left out: ISBN, 9.7803E+12." in said
    assert "The catalogue lacks 1 of these titles, which is left out: 9780000000002." in said
    assert (
        "North Library lacks these, which stay hidden until it has a copy: 978-0-14-032872-1 (Badger" in said
    )
    assert Shelf.objects.get(name="pasted").records == ["ils:b3", "ils:b1"]


def test_two_librarians_edits_of_one_list_are_both_kept_and_one_can_be_reverted(shelved, signed_in):
    client, address = signed_in(), form_of("picks")
    left_open = client.get(address)
    submit(client, address, more_titles="b2", **{field(left_open, "Note: Otter tales"): "Theirs"})
    before = export_settings()
    mine = {field(left_open, "Remove: Badger tales"): "on", field(left_open, "Note: Otter picnic"): "Mine"}
    assert client.post(address, form_values(left_open) | mine).status_code == 302

    shelf = Shelf.objects.get(name="picks")
    assert shelf.records == ["ils:b4", "ils:gone", "ils:b1", "ils:b2"]
    assert shelf.notes == {"ils:b4": "Mine", "ils:b1": "Theirs"}
    revert(SettingsChange.objects.first(), "")
    assert export_settings() == before


@pytest.mark.parametrize(
    ("title", "place", "order"), [("Otter tales", 1, "b1 b4 gone b3"), ("Otter picnic", 3, "gone b3 b4 b1")]
)
def test_a_title_moves_to_the_number_that_it_is_given(shelved, signed_in, title, place, order):
    client = signed_in()
    submit(client, form_of("picks"), **{field(client.get(form_of("picks")), f"Order: {title}"): place})
    assert Shelf.objects.get(name="picks").records == [f"ils:{each}" for each in order.split()]


def test_a_pasted_address_becomes_the_search_and_an_empty_shelf_says_so(site, signed_in):
    client = signed_in()
    search = "https://example.org/search?q=zebras&page=3&scope=north#results"
    saved = submit(client, "/admin/admin_config/shelf/add/", title="Zebras", search=search)
    assert Shelf.objects.get(name="zebras").search == "q=zebras"
    assert "stays hidden" in client.get(saved.url).text


def test_a_library_can_keep_the_catalogues_shelves_off_its_home_page(shelved):
    shelved.configure('[[libraries]]\ncode = "south"\ncatalogue_shelves = false')
    assert Page("/?scope=south").texts(".section:has(.shelf) h2") == ["Southern"]


def test_the_history_names_a_shelfs_titles(shelved, signed_in):
    submit(signed_in(), form_of("picks"), more_titles="b2")
    assert SettingsChange.objects.first().summary.endswith("“Otter tales”, “Otter biology”")
