import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from discovery.staff.workbench.marc_display import marc_lines
from discovery.staff.workbench.rule_ideas import rule_ideas
from indexing.formats import decide_format
from indexing.loading.load import load_files
from indexing.models import Record
from tests.catalogue import DVD_LEADER, book, large_print
from tests.records import iso2709, marc

RECORD = "/staff/formats/records/ils/b/1"
TRY = "/staff/formats/try"


def marked(record):
    lines = marc_lines(record, decide_format(record).record)
    return {(line.tag, *run) for line in lines for part in line.parts for run in part.runs if run.role}


def test_only_the_text_that_was_matched_is_marked():
    film = marc("007 vf cbahou", "245 10 $aDVD.", "538 ## $aDVD.", leader=DVD_LEADER)
    assert marked(film) == {("538", "DVD", "decides"), ("007", "vf", "lost")}
    assert ("LDR", "m", "decides") in marked(marc("245 10 $aTides"))


@pytest.mark.parametrize(
    ("line", "phrases"),
    [
        ("300 ## $a2 story sacks (12 pieces) ;", ["story sacks"]),
        ("245 10 $aTides$h[sound recording] :", ["sound recording"]),
        ("538 ## $a4K Ultra HD; region free.", ["4K Ultra HD"]),
        ("300 ## $axii, 200 p. ;", []),
    ],
)
def test_a_rule_is_suggested_from_telling_words(line, phrases):
    assert [idea.phrase for idea in rule_ideas(marc(line))] == phrases


def test_a_record_shows_its_reasons_and_its_text_stays_text(catalogue, staff, librarian):
    catalogue.load(large_print("b/1", "<script>Tides", "655 #7 $aSea stories."))
    page = staff.get(RECORD).text
    assert "The format is Large Print" in page
    assert '<mark class="decides">Large print</mark>' in page
    assert "<script>Tides" not in page
    assert "formatrule/add" not in page
    assert "phrases=Sea+stories" in librarian.get(RECORD).text


def test_a_record_that_is_not_marc_shows_as_text_and_can_be_overridden(catalogue, staff):
    export = catalogue.folder / "repository.xml"
    export.write_text(
        '<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" '
        'xmlns:dc="http://purl.org/dc/elements/1.1/">'
        "<dc:identifier>b/1</dc:identifier><dc:title>Tides</dc:title></oai_dc:dc>"
    )
    load_files([export], "ils")
    address = f"/staff/formats/records/ils/{Record.objects.get().number}"
    assert "&lt;dc:title&gt;Tides" in staff.get(address).text.partition("<pre")[2]

    staff.post(address, {"action": "override", "override": "Kit"})
    catalogue.run_worker()
    assert catalogue.counts("format") == {"Kit": 1}


def test_records_are_tried_without_being_stored(staff):
    pasted = "=LDR  00000nam a2200000 i 4500\r\n=001  1\r\n=245  10$aTides\r\n=250  \\\\$aLarge print ed."
    assert "The format is Large Print" in staff.post(TRY, {"text": pasted, "source": "ils"}).text

    copied = "Type a  BLvl m  Form d\r\n245 00 Tides / ǂc Ada Okafor."
    assert "The format is Large Print" in staff.post(TRY, {"text": copied}).text

    upload = SimpleUploadedFile("many.mrc", b"".join(iso2709(book(n, "Tides")) for n in range(25)))
    context = staff.post(TRY, {"file": upload}).context
    assert (len(context["trials"]), context["has_more"]) == (20, True)

    assert "Pasted text" in staff.post(TRY, {"text": "a shopping list"}).context["trials"][0].where
    assert "Paste a record or choose a file" in staff.post(TRY, {"text": " "}).text
    assert not Record.objects.exists()


def test_every_page_checks_who_asks_and_what_for(catalogue, client, staff_with, staff):
    catalogue.load(book("b/1", "Tides"))
    outsider = staff_with()
    for page in ("", "format?name=Book", "queue", "reviewed", "try", "progress", "records/ils/b/1"):
        address = f"/staff/formats/{page}"
        assert client.get(address).url.startswith("/admin/login/")
        assert outsider.get(address).status_code == outsider.post(address).status_code == 403
        assert staff.get(address).status_code == 200
    for page, status in {
        "?scope=nowhere": 400,
        "queue?source=none": 400,
        "queue?page=x&reason=%27": 200,
        "format?name=Book&rule=%27%7D&page=-1": 200,
        "format?name=Nonsense": 404,
        "records/ils/b2": 404,
        "previews/1": 403,
        "previews/1/progress": 403,
    }.items():
        assert staff.get(f"/staff/formats/{page}").status_code == status, page
