import io

import pymarc
import pytest
from lxml import etree

from discovery.interfaces.exports.files import FILE_KINDS
from discovery.interfaces.exports.marc import iso2709
from indexing.loading.load import load_files
from indexing.models import FormerWork, Record
from indexing.records.marc import Field, MarcRecord
from tests.catalogue import book, item, large_print
from tests.records import BOOK_LEADER, field

pytestmark = pytest.mark.django_db

ATOM = {"a": "http://www.w3.org/2005/Atom"}
PRIVATE = (
    "541 ## $aSECRET donor",
    "590 ## $aSECRET note",
    "856 40 $uhttps://example.org/bees$xSECRET login",
    "945 ## $lnm$s-$iSECRET$z2020-01-02",
)
DUBLIN_CORE = """<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"
    xmlns:dc="http://purl.org/dc/elements/1.1/">
  <dc:title>Moths at night</dc:title><dc:creator>Lund, Mia</dc:creator><dc:date>2011</dc:date>
  <dc:subject>Moths</dc:subject><dc:identifier>moths-1</dc:identifier>
</oai_dc:dc>"""


@pytest.fixture(scope="module", autouse=True)
def catalogue(module_catalogue):
    module_catalogue.load(
        book("b1", "Bees & <wasps> é", *PRIVATE),
        large_print("b2", "Bees & <wasps> é", item("sq", days_old=9)),
        book("b3", "Ants", item("sq", days_old=1)),
        book("b4", "Withdrawn", item("nm", "w")),
    )
    (path := module_catalogue.folder / "moths.xml").write_text(DUBLIN_CORE)
    load_files([path], "repository")
    return module_catalogue


def work_of(number):
    return Record.objects.get(number=number).work


def download(catalogue, kind, **selection):
    response = catalogue.client.get("/export", {"format": kind, **selection})
    assert response.status_code == 200
    return response.content


def read_back(kind, data):
    return list(pymarc.MARCReader(data)) if kind == "marc" else pymarc.parse_xml_to_array(io.BytesIO(data))


@pytest.mark.parametrize("kind", FILE_KINDS)
def test_no_export_has_anything_private(catalogue, kind):
    data = download(catalogue, kind, record="ils:b1")
    assert b"https://example.org/bees" in data
    assert b"SECRET" not in data


@pytest.mark.parametrize("kind", ["marc", "marcxml"])
def test_marc_is_read_back(catalogue, kind):
    bees, ants = read_back(kind, download(catalogue, kind, work=[work_of("b1"), work_of("b3")]))
    assert [each.tag for each in bees.fields] == ["001", "100", "245", "856"]
    assert (bees.title, ants.title) == ("Bees & <wasps> é", "Ants")


@pytest.mark.parametrize("kind", ["marc", "marcxml"])
def test_a_record_in_another_schema_is_given_as_marc(catalogue, kind):
    (moths,) = read_back(kind, download(catalogue, kind, work=Record.objects.get(source="repository").work))
    assert (moths.title, moths["650"]["a"], moths["008"].data[7:11]) == ("Moths at night", "Moths", "2011")


def test_a_work_is_exported_as_its_edition_in_the_scope(catalogue):
    (record,) = read_back("marc", download(catalogue, "marc", work=work_of("b1"), scope="south"))
    assert record["001"].data == "b2"


def test_a_record_too_long_for_iso_2709_is_cut_to_fit():
    notes = [Field("505", "é ", (("a", "é" * 6000), ("ü", "x")))] * 20
    data = iso2709(MarcRecord(BOOK_LEADER, [field("245 10 $aBees"), *notes]))
    (record,) = pymarc.MARCReader(data)
    assert int(data[:5]) == len(data)
    assert (record.title, len(record.get_fields("505"))) == ("Bees", 9)


def test_what_is_hidden_or_unknown_is_refused(catalogue):
    get = catalogue.client.get
    for selection in ({"record": "ils:b4"}, {"work": work_of("b4")}, {"work": "\0"}, {"record": "a:\0"}):
        assert get("/export", {"format": "ris", **selection}).status_code == 404
    assert get(f"/works/{work_of('b4')}/cite").status_code == 404
    assert b"Withdrawn" not in get("/list", {"work": [work_of("b4"), "'}\"", ""]}).content
    assert get("/export", {"format": "pdf", "record": "ils:b1"}).status_code == 400
    assert get("/export", {"format": "ris"}).status_code == 400
    assert get("/list", {"work": list(range(201))}).status_code == 400


def test_the_cite_page_gives_the_chosen_edition(catalogue):
    page = catalogue.client.get(f"/works/{work_of('b1')}/cite", {"record": "ils:b2"}).content.decode()
    assert "<i>Bees &amp; &lt;wasps&gt; é</i> (Large print ed.)" in page
    assert "/export?format=ris&amp;record=ils%3Ab2" in page


def test_a_list_follows_a_regrouped_work(catalogue):
    FormerWork.objects.create(work="former", record=Record.objects.get(number="b3"))
    page = catalogue.client.post("/list/works", {"work": "former"}).content.decode()
    assert f'data-saved-as="former" data-work="{work_of("b3")}"' in page


def test_a_feed_has_the_newest_of_its_search_first(catalogue):
    feed = etree.fromstring(catalogue.client.get("/feed?scope=south&library=south&per_page=1").content)
    assert feed.findtext("a:title", namespaces=ATOM) == "South Library: South Library"
    assert feed.xpath("a:entry/a:title/text()", namespaces=ATOM) == ["Ants"]
    (following,) = feed.xpath("a:link[@rel='next']/@href", namespaces=ATOM)
    feed = etree.fromstring(catalogue.client.get(following).content)
    assert feed.xpath("a:entry/a:title/text()", namespaces=ATOM) == ["Bees & <wasps> é"]


def test_a_feed_links_to_no_page_past_the_depth_limit(catalogue, monkeypatch):
    monkeypatch.setattr("discovery.search.results.DEEPEST_RESULT", 2)
    feeds = [etree.fromstring(catalogue.client.get(f"/feed?per_page=1&page={n}").content) for n in (1, 2)]
    assert feeds[1].findtext("{*}totalResults") == "3"
    assert [len(feed.xpath("a:link[@rel='next']", namespaces=ATOM)) for feed in feeds] == [1, 0]


def test_a_feed_stays_well_formed(catalogue):
    feed = etree.fromstring(catalogue.client.get("/feed", {"q": "zzz\x01\ufffe<"}).content)
    assert feed.findtext("a:title", namespaces=ATOM).endswith("zzz<")
