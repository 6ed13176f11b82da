"""The checklist, and the screen that creates libraries and locations."""

import lxml.html
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from admin_config.models import Location, OpeningHours
from tests.catalogue import Catalogue, book, item
from tests.confirming import form_values, submit

CREATE = "/admin/admin_config/location/create/"
SOURCE = '[[sources]]\nname = "ils"\n[sources.items]\ntag = "945"\nlocation = "l"\nstatus = "s"'


@pytest.fixture
def new(solr, db, tmp_path):
    return Catalogue(tmp_path)


def done(client):
    page = lxml.html.fromstring(client.get("/admin/").text)
    return len(page.cssselect(".checklist .done")) if page.cssselect(".checklist") else "gone"


def upload(client, text):
    file = SimpleUploadedFile("branches.csv", text.encode())
    return submit(client, CREATE, file=file, from_file="1")


def test_the_checklist_ticks_itself_from_nothing_to_live(new, admin_client):
    assert done(admin_client) == 0
    new.configure(f'[catalogue]\nname = "Town Library"\n{SOURCE}')
    new.load(book("b1", "Otters", item("ma"), item("mj")), book("b2", "Voles", item("x")))
    assert done(admin_client) == 2

    left_open = form_values(admin_client.get(CREATE))
    names = {"form-0-location": "Main", "form-1-location": "main", "form-2-location": "Town Library"}
    for _click in range(2):
        admin_client.post(CREATE, left_open | names)
    assert {each.code: each.item_locations for each in Location.objects.all()} == {
        "main": ["ma", "mj"],
        "town-library-2": ["x"],
    }
    assert new.counts("location") == {"Main": 1, "Town Library": 1}
    assert done(admin_client) == 3

    new.configure(
        '[catalogue]\nalert_emails = ["it@example.org"]\n[maps.status]\n"-" = "available"\n'
        '[[hours]]\nlocation = "main"\nmonday = "9-5"\n'
        '[[sources]]\nname = "ils"\nhold_url = "https://example.org/{number}"'
    )
    assert done(admin_client) == "gone"


def test_a_spreadsheet_creates_or_adds_to_locations(db, admin_client):
    text = "Our branches;;;\nLibrary;Branch name;Codes;Phone\n"
    text += 'North;Main;"nm*, ref";555-0100\nSouth;Main;sm\nnorth;Main;x;\n'
    for _again in range(2):
        upload(admin_client, text)
    assert [(x.library.code, x.code, x.item_locations) for x in Location.objects.all()] == [
        ("north", "main", ["nm*", "ref", "x"]),
        ("south", "main-2", ["sm"]),
    ]
    assert OpeningHours.objects.get().telephone == "555-0100"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,code\nMain,m", ".csv: No row has the headings"),
        ("library,location\nNorth,Main\n,Hill", ".csv: line 3: A row needs both"),
        ("library,location\nNorth,Main, the old one", "line 2: This row has too many columns"),
    ],
)
def test_a_faulty_spreadsheet_creates_nothing(db, admin_client, text, cause):
    assert cause in upload(admin_client, text).text
    assert not Location.objects.exists()
