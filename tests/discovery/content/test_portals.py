import pytest

from admin_config.files.settings_file import SettingsError
from admin_config.models import Shelf
from tests.confirming import submit
from tests.discovery.pages.pages import Page

PORTALS = """
[[portals]]
code = "kids"
name = "Kids"
scope = "north"
search = "audience=children"
colour = "#6b3fa0"
facets = ["location"]

[[portals]]
code = "tales"
name = "Tales"
search = "q=tales"

[[portals]]
code = "hill-books"
name = "At the hill"
search = "location=hill&location=quay&not_format=DVD"
"""
WITHIN = {
    "kids": ["Otter picnic", "Otter tales"],
    "tales": ["Badger tales", "Otter tales"],
    "hill-books": ["Badger tales", "Otter picnic"],
}


@pytest.fixture
def portals(site):
    site.configure(PORTALS)
    return site


@pytest.mark.parametrize("code", WITHIN)
def test_every_way_of_finding_keeps_within_a_portal(portals, code):
    def api(route):
        return portals.client.get(f"/api/v1/{route}{'&' if '?' in route else '?'}scope={code}").json()

    within = WITHIN[code]
    assert portals.titles(scope=code, sort="title") == within
    assert portals.titles(scope=code, q="biology") == []
    assert set(portals.titles(scope=code, q="a long story about otter biology on film")) <= set(within)
    assert {each["title"] for each in api("shelves/new")["results"]} == set(within)
    suggested = {each["label"] for each in api("suggestions?q=ot")["suggestions"] if each["kind"] == "title"}
    assert suggested == {title for title in within if "Otter" in title}
    assert [each["label"] for each in api("browse/titles")["entries"]] == within
    assert len(api("browse/call-numbers")["entries"]) == len(within)
    assert [each["label"] for each in api("browse/authors")["entries"]] == ["Okafor, Ada"]
    assert set(Page(f"/records/ils/b1?scope={code}").texts(".shelf-title")) <= set(within)
    assert portals.search(scope=code, q="biology")["ways_out"] == []


@pytest.mark.parametrize("code", WITHIN)
def test_every_count_equals_its_click(portals, code):
    for chosen in ({}, {"format": "Book"}, {"location": "main"}):
        for name, values in portals.search(scope=code, **chosen)["facets"].items():
            for each in values if name not in chosen else ():
                assert portals.search(scope=code, **chosen, **{name: each["value"]})["total"] == each["count"]


def test_a_portal_has_its_own_name_look_facets_and_shelves(portals):
    results = Page("/search?scope=kids")
    assert results.texts(".brand") == ["Kids"]
    assert "/colours/6b3fa0.css" in results.html
    assert results.texts("#facet-list > .facet:has(.values) > summary") == ["Location"]
    portals.configure('[[shelves]]\ntitle = "Otters"\nsearch = "q=otter"\nportal = "kids"\npicture = "paw"')
    home = Page("/?scope=kids")
    assert (home.texts(".picture-buttons a"), home.texts(".shelf-title")) == (["Otters"], [])
    assert sorted(home.follow("Otters").texts(".hit-title")) == WITHIN["kids"]
    assert Page("/?scope=north").texts(".picture-buttons a") == []


def test_a_location_cannot_take_a_portals_code(portals):
    with pytest.raises(SettingsError, match="A portal already has this code"):
        portals.configure('[[locations]]\ncode = "kids"\nname = "Kids"\nlibrary = "north"')


def test_a_search_that_is_taken_out_of_a_portal_keeps_to_its_titles(portals, signed_in):
    north = signed_in("north")
    north.post("/staff/shelves/new/?q=otter&scope=tales")
    submit(north, "/admin/admin_config/shelf/add/", title="Pasted", search="/search?q=otter&scope=kids")
    found = {each.title: each.name for each in Shelf.objects.filter(library__code="north")}
    titles = [sorted(Page(f"/shelves/{name}?scope=north").titles) for name in found.values()]
    assert titles == [["Otter tales"], WITHIN["kids"]]


def test_children_see_only_their_own_promotions_and_pictures_to_try(portals):
    portals.configure(
        'portals = [{ code = "kids", for_children = true }]\n'
        'shelves = [{ title = "Otters", search = "q=otter", portal = "kids", picture = "paw" }]\n'
        'promotions = [{ title = "Crime club", words = ["zebra"] }, '
        '{ title = "Story time", words = ["zebra"], for_children = true }]'
    )
    page = Page("/search?q=zebra&scope=kids")
    assert (page.texts(".promotion h2"), page.texts(".picture-buttons a")) == (["Story time"], ["Otters"])
