from pathlib import Path

import pytest

from admin_config.database.current import current_snapshot
from admin_config.files.settings_file import SettingsError, export_settings, import_settings
from admin_config.history.reverting import revert
from admin_config.models import Library, SettingsChange
from admin_config.snapshot.search_settings import FacetSettings, LocalFacet, Reserve
from admin_config.snapshot.service_settings import HarvestSettings, Protection

pytestmark = pytest.mark.usefixtures("example")

EVERYTHING = """
[catalogue]
synonyms = [["car", "automobile"], ["WWII", "second world war"]]
authors_by_initials = true
cover_url = "https://covers.example.org/{isbn}.jpg"
contact_email = "desk@example.org"

[[sources]]
name = "repository"
harvest = { url = "https://example.org/oai", sets = ["theses"], every_hours = 24 }
maps.role = { tecknare = "illustrator" }

[[facets]]
facet = "donor"
library = "north"
visible = false
position = 0

[[facets]]
facet = "library"
order = "own_label"
narrows = false

[[local_facets]]
name = "donor"
label = "Given by"
fields = ["541a", "008/35-37", "LDR/06"]

[[reserves]]
record = "ils:b1"
course_id = "HIS 101"
instructor = "Okafor"

[protection]
requests_per_minute = 0
exempt_networks = ["192.0.2.0/24"]
"""


def load(text):
    return import_settings(text.encode(), "settings.toml")


def revert_last():
    return revert(SettingsChange.objects.first(), "lena")


def test_every_setting_reaches_the_snapshot():
    load(EVERYTHING)
    snapshot = current_snapshot()
    assert snapshot.synonyms == (("car", "automobile"), ("WWII", "second world war"))
    assert (snapshot.authors_by_initials, snapshot.contact_email) == (True, "desk@example.org")
    assert snapshot.cover_url == "https://covers.example.org/{isbn}.jpg"
    assert snapshot.facets == (
        FacetSettings(facet="donor", library="north", visible=False, position=0),
        FacetSettings(facet="library", order="own_label", narrows=False),
    )
    assert snapshot.local_facets == (
        LocalFacet(name="donor", label="Given by", fields=("541a", "008/35-37", "LDR/06")),
    )
    assert snapshot.reserves == (Reserve(record="ils:b1", course_id="HIS 101", instructor="Okafor"),)
    assert snapshot.protection == Protection(requests_per_minute=0, exempt_networks=("192.0.2.0/24",))
    assert snapshot.source("repository").harvest == HarvestSettings(
        url="https://example.org/oai", sets=("theses",), every_hours=24
    )
    assert snapshot.source("ils").harvest is None
    assert snapshot.reading_settings("repository").roles == {"tecknare": "illustrator"}


def test_an_import_can_be_reverted_and_its_export_brings_it_all_back():
    before = export_settings()
    load(EVERYTHING)
    exported = export_settings()
    assert load(exported) == "Nothing changed."
    revert_last()
    assert export_settings() == before
    load(exported)
    assert export_settings() == exported


@pytest.mark.parametrize(
    "change",
    [
        "[catalogue]\nsynonyms = []",
        '[[facets]]\nfacet = "library"\nlabel = "Where"\norder = ""',
        '[[reserves]]\nrecord = "ils:b1"\ncourse_id = "HIS 101"\ninstructor = "Lind"',
        '[[sources]]\nname = "repository"\nharvest.url = ""',
        '[[sources]]\nname = "ils"\nharvest.url = "http://example.org/oai"',
        "[protection]\nexempt_networks = []",
    ],
)
def test_one_change_can_be_reverted(change):
    load(EVERYTHING)
    before = export_settings()
    load(change)
    assert export_settings() != before
    revert_last()
    assert export_settings() == before


def test_reserves_of_other_courses_are_left():
    load(EVERYTHING)
    load('[[reserves]]\nrecord = "ils:b1"\ncourse_id = "ART 2"')
    assert [each.course_id for each in current_snapshot().reserves] == ["ART 2", "HIS 101"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[catalogue]\nsynonyms = ["car", "automobile"]', "list of lists"),
        ('[catalogue]\nsynonyms = [["car", "Car"]]', "synonyms > entry 1 > words: .*two different"),
        ('[catalogue]\ncover_url = "https://example.org/x.jpg"', "{isbn}"),
        ('[[facets]]\nfacet = "subjct"\nlimit = 5', "Did you mean “subject”"),
        ('[[facets]]\nfacet = "subject"\nlibrary = "west"\nlimit = 5', "No library has the code “west”"),
        ('[[facets]]\nfacet = "subject"\norder = "own_count"', "Only the Library facet"),
        ('[[facets]]\nfacet = "subject"\nlimit = 0', "limit"),
        ('[[local_facets]]\nname = "subject"\nlabel = "S"\nfields = ["590"]', "already has a facet"),
        ('[[local_facets]]\nname = "page"\nlabel = "S"\nfields = ["590"]', "search’s address"),
        ('[[local_facets]]\nname = "not_mine"\nlabel = "S"\nfields = ["590"]', "search’s address"),
        ('[[local_facets]]\nname = "mine"\nlabel = "S"\nfields = ["008/37-35"]', "not a MARC field"),
        ('[[reserves]]\nrecord = "b1"', "entry 1: Give a course"),
        ('[[sources]]\nname = "ils"\nharvest.sets = ["a"]', "“url” is missing"),
        ('[[sources]]\nname = "ils"\nharvest.url = "ftp://example.org/oai"', "harvest > url: .*https"),
        ('[[sources]]\nname = "ils"\nharvest.url = "https://a:b@example.org/"', "password"),
        ('[protection]\ntrusted_proxies = ["proxy"]', "not an address"),
    ],
)
def test_a_fault_is_named(text, cause):
    with pytest.raises(SettingsError, match=cause):
        load(text)


def test_an_included_library_that_does_not_exist_is_left_out_with_a_warning():
    outcome = load('[[libraries]]\ncode = "east"\nname = "East"\nincludes = ["west", "south"]')
    assert "Warning: settings.toml: libraries > “east” > includes" in outcome
    assert "“west”" in outcome
    assert [each.code for each in Library.objects.get(code="east").includes.all()] == ["south"]


def test_the_admin_saves_each_kind(submit, librarian):
    pages = {
        "synonymgroup/add": {"words": "café\ncoffee house"},
        "localfacet/add": {"name": "donor", "label": "Given by", "fields": "541a, 590"},
        "facetsetting/add": {"facet": "donor", "narrows": "true"},
        "reserve/add": {"record": "b1", "course_name": "Maps"},
        "protection/1/change": {"trusted_proxies": "10.0.0.0/8\n::1"},
        "source/add": {"name": "oai", "harvest_url": "https://example.org/oai", "harvest_sets": "a\nb"},
    }
    for page, values in pages.items():
        assert submit(f"/admin/admin_config/{page}/", values).status_code == 302, page
        assert librarian.get(f"/admin/admin_config/{page.split('/')[0]}/", follow=True).status_code == 200
        change = SettingsChange.objects.first()
        assert librarian.get(f"/admin/admin_config/settingschange/{change.pk}/").status_code == 200
    snapshot = current_snapshot()
    assert snapshot.synonyms == (("café", "coffee house"),)
    assert snapshot.local_facets[0].fields == ("541a", "590")
    assert snapshot.facets == (FacetSettings(facet="donor", narrows=True),)
    assert snapshot.protection.trusted_proxies == ("10.0.0.0/8", "::1")
    assert snapshot.source("oai").harvest.sets == ("a", "b")
    assert SettingsChange.objects.filter(author="lena").count() == len(pages)
    assert "coffee house" in librarian.get("/admin/admin_config/synonymgroup/?q=CAFÉ").text
    again = submit("/admin/admin_config/facetsetting/add/", {"facet": "donor", "limit": "3"})
    assert "already has a setting" in again.text


def test_the_example_in_the_manual_imports():
    manual = (Path(__file__).parents[2] / "docs/settings.md").read_text(encoding="utf-8")
    assert "Warning" not in load(manual.split("```toml")[1].split("```")[0])
    assert current_snapshot().reserves[0].department == "History"
