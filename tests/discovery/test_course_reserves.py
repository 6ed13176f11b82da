"""Course reserves find their records, and students find the reserves."""

import lxml.html
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from indexing.documents.reserves import isbn_in, reserve_keys
from indexing.models import Record
from indexing.solr.errors import SolrUnavailable
from tests.catalogue import book
from tests.confirming import confirm, effect

RESERVES = "/admin/admin_config/reserve/"


def reserve(record, course="HIS 101", **more):
    details = "".join(f'{key} = "{value}"\n' for key, value in more.items())
    return f'[[reserves]]\nrecord = "{record}"\ncourse_id = "{course}"\n{details}'


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("b1305062x", ".b1305062x"),
        ("B1305062X", ".b1305062x"),
        ("b1305062", ".b1305062x"),
        ("b1305063", ".b13050631"),
        (".b1305063a", ".b13050631"),
        (".b13050631", "b13050631"),
        (".b13050631", "b1305063"),
        ("ils:b1305063", "ils:.b13050631"),
    ],
)
def test_a_sierra_number_is_known_with_and_without_dot_and_check_digit(typed, stored):
    assert stored in reserve_keys(typed)


@pytest.mark.parametrize(
    ("typed", "isbn"),
    [
        ("306406152", "9780306406157"),
        ("61120081", "9780061120084"),
        ("80442957x", "9780804429573"),
        ("ISBN 0-306-40615-2 (pbk.)", "9780306406157"),
        ("978 0 306 40615 7", "9780306406157"),
        ("306406153", ""),
        ("b306406152", ""),
    ],
)
def test_an_isbn_is_known_without_its_zeros(typed, isbn):
    assert isbn_in(typed) == isbn


def test_students_find_reserves_by_course_or_instructor(catalogue, client):
    catalogue.load(
        book(".b1305062x", "Otters"),
        book(".b13050631", "Voles"),
        book(".b13050643", "Eels"),
        book(".b12345670", "Newts"),
        book("b3", "Herons", "020 ## $a0306406152"),
    )
    catalogue.configure(
        reserve("b1305062x", instructor="Lindqvist, Per")
        + reserve("b1305063", course_name="Riverbank ecology")
        + reserve("306406152", "BIO220", instructor="Lindqvist, Per")
        + reserve("b1234567", "BIO220")
    )
    catalogue.run_worker()
    for query, titles in {
        "HIS 101": ["Otters", "Voles"],
        "his101": ["Otters", "Voles"],
        "bio 220": ["Herons", "Newts"],
        "per lindqvist": ["Herons", "Otters"],
        "riverbank ecology": ["Voles"],
    }.items():
        assert catalogue.titles(q=query, sort="title") == titles, query
    assert catalogue.counts("course_id", q="lindqvist") == {"BIO220": 1, "HIS 101": 1}

    def marks(number):
        page = lxml.html.fromstring(client.get(f"/works/{Record.objects.get(number=number).work}").text)
        return page.xpath("//*[b='On course reserve']//a")

    assert marks(".b13050643") == []
    course, instructor = marks(".b1305062x")
    assert (course.text_content(), instructor.text_content()) == ("HIS 101", "Lindqvist, Per")
    assert "Voles" in client.get(course.get("href")).text


def listed(client, query=""):
    rows = lxml.html.fromstring(client.get(RESERVES + query).text).xpath(
        "//table[@id='result_list']/tbody/tr"
    )
    return {row[1].text_content(): row[2].text_content() for row in rows}


def test_the_admin_says_which_rows_match_no_record(catalogue, admin_client, monkeypatch):
    catalogue.load(book(".b13050631", "Voles"), book("b3", "Herons", "020 ## $a0306406152"))
    rows = b"Record #,Course #,Course\nb1305063,HIS 101,Maps\nb999,HIS 101,Maps\n306406152,HIS 101,Maps"
    page = admin_client.post(
        RESERVES + "upload/", {"file": SimpleUploadedFile("r.csv", rows)}, follow=True
    ).text
    assert "Reserves added: 2, removed: 0." in page
    assert "1 row was not found in the catalogue: line 3 (b999)." in page
    assert listed(admin_client) == {"b1305063": "Voles", "b999": "Not found", "306406152": "Herons"}
    assert listed(admin_client, "?found=no") == {"b999": "Not found"}
    catalogue.run_worker()
    assert (catalogue.counts("course_id"), catalogue.counts("course_name")) == ({"HIS 101": 2}, {"Maps": 2})

    typed = {"record": "b998", "course_id": "ART 2"}
    assert "“b998” was not found" in admin_client.post(RESERVES + "add/", typed, follow=True).text
    assert "in the list already" in admin_client.post(RESERVES + "add/", typed).text

    def away(_isbns):
        raise SolrUnavailable("away")

    monkeypatch.setattr("discovery.staff.reserve_titles.works_with_identifiers", away)
    assert listed(admin_client)["306406152"] == "Cannot be looked up just now"
    assert listed(admin_client)["b1305063"] == "Voles"


def test_titles_are_looked_up_once_the_settings_are_unlocked(catalogue, admin_client, monkeypatch):
    outside, depths = len(connection.atomic_blocks), []

    def look_up(_isbns):
        depths.append(len(connection.atomic_blocks))
        return []

    monkeypatch.setattr("discovery.staff.reserve_titles.works_with_identifiers", look_up)
    admin_client.post(
        RESERVES + "upload/", {"file": SimpleUploadedFile("r.csv", b"ISBN,Course\n306406152,Maps")}
    )
    admin_client.post(RESERVES + "add/", {"record": "306406152", "course_id": "ART 2"})
    assert depths == [outside, outside]


def test_an_import_shows_each_title_before_it_is_confirmed(catalogue, admin_client):
    catalogue.load(book("b1", "Voles"), book("b2", "Herons"))
    catalogue.configure(reserve("b2"))
    file = SimpleUploadedFile("r.csv", b"Record,Course number,Instructor\nb1,ART 2,Lund\nb999,ART 2,")
    asked = admin_client.post(RESERVES + "upload/", {"file": file, "replace": "on", "_confirmed": ""})
    assert [each.text_content() for each in lxml.html.fromstring(asked.text).cssselect(".reserves li")] == [
        "Not found ART 2 b999",
        "Voles ART 2 · Lund b1",
        "Herons HIS 101 b2",
    ]
    assert "2 reserves will be added." in effect(asked)
    assert "1 reserve will be removed." in effect(asked)
    confirm(asked)
    assert listed(admin_client) == {"b1": "Voles", "b999": "Not found"}
