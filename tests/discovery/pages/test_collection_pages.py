"""Archives, museum objects, parts and cross-references, from search to page."""

import pytest
from django.test import Client

from discovery.sample import write_collections
from indexing.loading.load import load_files
from tests.catalogue import book, item
from tests.discovery.pages.pages import Page
from tests.records import marc

pytestmark = pytest.mark.django_db

AUTHORITY = "00000nz  a2200000n  4500"
LETTERS = "".join(f'<c id="l{n}"><did><unittitle>Letter {n}</unittitle></did></c>' for n in range(1, 121))
LONG_FINDING_AID = f"""<ead><eadheader><eadid>post</eadid></eadheader><archdesc level="collection">
<did><unittitle>Postbag</unittitle></did><dsc>{LETTERS}</dsc></archdesc></ead>"""
PHOTOGRAPH = """<lido xmlns="http://www.lido-schema.org"><lidoRecID>p1</lidoRecID><descriptiveMetadata>
<objectClassificationWrap><objectWorkTypeWrap><objectWorkType><term>Photograph</term></objectWorkType>
</objectWorkTypeWrap></objectClassificationWrap><objectIdentificationWrap><titleWrap><titleSet>
<appellationValue>Lighthouse</appellationValue></titleSet></titleWrap></objectIdentificationWrap>
<eventWrap><eventSet><event><eventType><term>Production</term></eventType><eventActor><actorInRole><actor>
<nameActorSet><appellationValue pref="preferred">Lind, Eva</appellationValue></nameActorSet>
<nameActorSet><appellationValue pref="alternate">Lindqvist, Evelina</appellationValue></nameActorSet>
</actor></actorInRole></eventActor></event></eventSet></eventWrap>
</descriptiveMetadata><administrativeMetadata><resourceWrap><resourceSet>
<resourceRepresentation type="image_thumb"><linkResource>https://pictures.example.org/1.jpg</linkResource>
</resourceRepresentation></resourceSet></resourceWrap></administrativeMetadata></lido>"""


def area(west, south, east, north):
    return f"034 1# $aa$d{west}$e{east}$f{north}$g{south}"


@pytest.fixture(scope="module", autouse=True)
def loaded(module_catalogue):
    module_catalogue.configure('[[sources]]\nname = "ils"\nlabel = "Town library"')
    module_catalogue.load(
        book("fiji", "Fiji", area(176, -21, -178, -12), item()),
        book("isles", "Two isles", area(10, 10, 11, 11), area(50, 50, 51, 51), item()),
        book("host", "Garden essays", "655 #7 $aEssays.", "780 00 $tPotting shed", item()),
        book("part", "On compost", "773 0# $tGarden essays$gp. 5-9$whost", item()),
        book("gone", "On slugs", "773 0# $tGarden essays$whost", item(status="w")),
        book("huck", "Huckleberry Finn", item(), author="Twain, Mark"),
        marc(
            "001 a1",
            "100 1# $aTWAIN, MARK",
            "400 1# $aClemens, Samuel",
            "500 1# $aOkafor, Ada",
            "500 1# $aSnodgrass, Quintus",
            leader=AUTHORITY,
        ),
    )
    folder = module_catalogue.folder / "collections"
    write_collections(folder)
    (folder / "post.xml").write_text(LONG_FINDING_AID)
    (folder / "photograph.xml").write_text(PHOTOGRAPH)
    load_files([folder], "town")


def work(title):
    return Page(f'/search?in=title&q="{title}"').follow(title)


def offered(address):
    return Page(address).attributes("#collection-facets button", "value")


def test_facts_and_name_variants_are_found(module_catalogue):
    assert module_catalogue.titles(q="lindqvist", in_="author") == ["Lighthouse"]
    assert module_catalogue.titles(q="bronze casting") == ["Ship’s bell of the ferry Heron"]
    assert module_catalogue.titles(q="potting shed", in_="title") == ["Garden essays"]


def test_collection_facets_are_offered_only_when_results_have_values():
    assert {"material", "institution", "format_path", "use_date"} <= set(offered("/search?q=bell"))
    assert "educational_level" not in offered("/search?q=bronze")
    assert offered("/search?source=ils") == []
    assert not Page("/search?source=ils").texts("#view-switch")


def test_every_count_of_a_collection_facet_is_what_a_click_returns(module_catalogue):
    for facet in offered("/search"):
        values = module_catalogue.search(facets=facet)["facets"][facet]
        assert values, facet
        for value in values[:3]:
            assert module_catalogue.search(**{facet: value["value"]})["total"] == value["count"]


def test_marc_records_belong_to_their_source(module_catalogue):
    assert module_catalogue.counts("institution")["Town library"] == 5


@pytest.mark.parametrize(
    ("bbox", "titles"),
    [
        ("177,-20,178,-19", ["Fiji"]),
        ("-179,-20,-170,-19", ["Fiji"]),
        ("170,-30,-170,0", ["Fiji"]),
        ("0,-30,100,0", []),
        ("11,11,20,20", ["Two isles"]),
        ("10,50,11,51", []),
        ("-105.271,40.014,-105.269,40.016", ["Ship’s bell of the ferry Heron"]),
    ],
)
def test_a_bounding_box_finds_what_meets_it(module_catalogue, bbox, titles):
    assert module_catalogue.titles(bbox=bbox) == titles


@pytest.mark.parametrize("bbox", ["1,2,3", "a,b,c,d", "nan,0,1,1", "0,5,1,4", "181,0,1,1"])
def test_a_bad_bounding_box_is_explained(bbox):
    assert "four numbers" in Page(f"/search?bbox={bbox}", status=400).html
    assert Client().get(f"/api/v1/search?bbox={bbox}").status_code == 400


def test_an_area_is_searched_from_the_form_and_from_a_record():
    found = Page("/search/advanced?words=&west=170&south=-30&east=-170&north=0")
    assert found.titles == ["Fiji"]
    assert "30° S – 0° N, 170° E – 170° W" in found.texts(".chip")[0]
    assert len(work("Ship’s bell of the ferry Heron").follow("Search this area").titles) == 4


def test_a_component_has_a_breadcrumb_and_its_collection_can_be_searched():
    page = work("Log of the Heron")
    assert page.texts(".breadcrumb a") == ["Alder Ferry Company records", "Logbooks", "Steam ferry Heron"]
    assert page.texts(".tree [aria-current]") == ["Log of the Heron"]
    (collection,) = page.attributes(".within [name=within]", "value")
    found = Page(f"/search?q=heron&within={collection}")
    assert "Log of the Heron" in found.titles
    assert "Ship’s bell of the ferry Heron" not in found.titles
    assert "Alder Ferry Company records" in found.texts(".chip")[0]


def test_a_long_branch_is_paged_without_scripts():
    pages = [work("Postbag")]
    while "Show more" in pages[-1].html:
        pages.append(pages[-1].follow("Show more"))
    listed = [title for page in pages for title in page.texts(".tree li:not(.more) > a")]
    assert (len(pages), listed) == (3, [f"Letter {n}" for n in range(1, 121)])


def test_parts_and_hosts_link_both_ways_and_hidden_parts_stay_hidden():
    host = Page("/records/ils/part").follow("Garden essays")
    assert host.texts("h1") == ["Garden essays"]
    assert host.texts(".tree a") == Page("/parts/ils/host").texts(".tree a") == ["On compost"]


def test_pictures_are_loaded_only_when_switched_on(module_catalogue):
    gallery = Page("/search?q=lighthouse").follow("Gallery")
    assert gallery.texts(".gallery .shelf-title") == ["Lighthouse"]
    assert "pictures.example.org" not in gallery.html
    assert not work("Lighthouse").attributes(".work-cover img", "src")
    module_catalogue.configure("[catalogue]\nshow_record_images = true")
    for page in (Page("/search?q=lighthouse&view=gallery"), work("Lighthouse")):
        assert page.attributes(".picture img", "src") == ["https://pictures.example.org/1.jpg"]


def test_a_museum_object_cannot_be_held(module_catalogue):
    module_catalogue.configure('[[sources]]\nname = "town"\nhold_url = "https://example.org/{number}"')
    page = work("Ship’s bell of the ferry Heron")
    assert "Place hold" not in page.html
    assert {"Material", "In use"} <= set(page.texts(".facts dt"))
    assert "First indexed" not in page.html


def test_genres_follow_the_subject_map(module_catalogue):
    module_catalogue.configure('[maps.subject]\nEssays = "Short prose"')
    assert Page("/records/ils/host").texts("[itemprop=genre]") == ["Short prose"]


def test_browse_leads_to_headings_that_have_works():
    rows = Page("/browse/authors").texts(".browse-entries li")
    assert "Clemens, Samuel See Twain, Mark (1)" in rows
    assert "Twain, Mark See also Okafor, Ada (4) 1 title" in rows
    assert "Nothing starts with" not in Page("/browse/authors?from=clemens").html
    assert not any("Clemens" in row for row in Page("/browse/authors?from=d").texts(".browse-entries li"))
