import pytest

from indexing.formats import explain_decision
from indexing.readers import Damage, UnreadableRecord, parse_marc, read_bytes
from indexing.records.description import Area, Deletion, Identifier, Link, Years
from tests.indexing.schemas.described import causes, described, fixed
from tests.indexing.schemas.xml_records import DC, dc, entry, facts, oai, read_all, read_one

BEES = dc("<dc:title>Bees</dc:title><dc:identifier>https://example.org/1</dc:identifier>")


def test_simple_dublin_core():
    found = read_one(
        dc(
            "<dc:title>The hive : a year / by Ada Okafor.</dc:title><dc:creator>Okafor, Ada.</dc:creator>",
            "<dc:subject>Bees--Behavior; honey</dc:subject><dc:description>xi, 187 p. ;</dc:description>",
            "<dc:description>A year of bees.</dc:description><dc:publisher>Leeds : Comb,</dc:publisher>",
            "<dc:date>1978.</dc:date><dc:identifier>(ISBN)0306406152</dc:identifier><dc:type>text</dc:type>",
            "<dc:identifier>https://example.org/1</dc:identifier><dc:language>en_US</dc:language>",
            "<dc:rights>CC BY-NC 4.0</dc:rights><dc:coverage>north=53.8; east=-1.5</dc:coverage>",
        )
    )
    assert (found.number, found.title, found.filing_title) == (
        "https://example.org/1",
        "The hive : a year",
        "hive : a year",
    )
    assert (found.author.heading, found.publisher, found.publication_place) == (
        "Okafor, Ada",
        "Comb",
        "Leeds",
    )
    assert found.subjects == (("Bees", "Behavior"), ("Honey",))
    assert (found.extent, found.summary, found.languages) == ("xi, 187 p.", "A year of bees.", ("English",))
    assert found.years == Years(1978, 1978, "1978")
    assert found.identifiers == (Identifier("isbn", "9780306406157"),)
    assert found.areas == (Area(-1.5, 53.8, -1.5, 53.8),)
    assert (found.usage_rights, found.free_online) == ("Derivatives, non-commercial", True)
    assert explain_decision(found.format, str) == [
        "The format is eBook. Rule: Dublin Core type, online.",
        "The dc:type is “text”.",
        "The link to the resource is “https://example.org/1”.",
    ]


@pytest.mark.parametrize(
    ("root", "field"),
    [("dublin_core", "dcvalue"), ('dim:dim xmlns:dim="urn:dim"', 'dim:field mdschema="dc"')],
)
def test_dspace_keeps_its_provenance_and_accession_date_to_itself(root, field):
    values = [
        ("date", "accessioned", "2010-12-03T17:08:17Z"),
        ("date", "issued", "1993"),
        ("title", "none", "Hives"),
        ("contributor", "advisor", "Bell, Jo"),
        ("contributor", "author", "Ames, Al"),
        ("description", "provenance", "Submitted by al@example.org"),
        ("type", "", "info:eu-repo/semantics/masterThesis"),
    ]
    body = "".join(f'<{field} element="{a}" qualifier="{b}">{c}</{field.split()[0]}>' for a, b, c in values)
    found = read_one(f"<{root}>{body}</{root.split()[0]}>")
    assert (found.title, found.years.first, found.format.code) == ("Hives", 1993, "Thesis")
    assert (found.author.heading, found.contributors[0].roles) == ("Ames, Al", ("advisor",))
    assert "example.org" not in repr(found)


@pytest.mark.parametrize("name", ["dc:date", "dcterms:issued", "dcterms:created"])
@pytest.mark.parametrize("notation", ["dcterms:W3CDTF", "ISO8601", "dcterms:EDTF"])
def test_a_date_that_names_its_notation_gives_the_year(name, notation):
    typed = f'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="{notation}"'
    found = read_one(dc("<dc:title>Bees</dc:title>", f"<{name} {typed}>2005-03-01</{name}>"))
    assert (found.years.first, found.years.last) == (2005, 2005)


def test_a_book_joins_its_marc_record_and_pictures_join_nothing():
    body = "<dc:title>The hive</dc:title><dc:creator>Okafor, Ada</dc:creator><dc:type>{}</dc:type>"
    book = described(fixed(), "100 1# $aOkafor, Ada.", "245 14 $aThe hive.")
    assert read_one(dc(body.format("Book"))).grouping.key == book.grouping.key
    one, other = read_all(oai(*(entry(number, dc(body.format("Image"))) for number in "12")))
    assert one.grouping != other.grouping


def test_staff_choose_the_format_last():
    found = read_one(BEES, overrides={"https://example.org/1": "Map"})
    assert (found.format.code, found.copies[0].format, found.format.losers[0].code) == (
        "Map",
        "Map",
        "WebContent",
    )


def test_unsafe_links_and_restricted_files():
    found = read_one(
        dc(
            '<dc:title>A</dc:title><file href="javascript:alert(1)"/>'
            '<file href="https://example.org/a.pdf"/>',
            "<dcterms:accessRights>info:eu-repo/semantics/restrictedAccess</dcterms:accessRights>",
        )
    )
    assert found.links == (Link("https://example.org/a.pdf", "", True),)
    assert (found.copies[0].online, found.free_online) == (True, False)


def test_lrmi():
    found = read_one(
        dc(
            "<recordID>7</recordID><dc:title>Bees</dc:title><author><person>"
            "<name>Ames, Al</name></person></author>",
            "<alignmentObject><alignmentType>educationalLevel</alignmentType><targetName>Year 4</targetName>",
            "</alignmentObject><learningResource><teaches>Counting</teaches></learningResource>",
            "<material><url>https://example.org/b</url><format>video/mp4</format>"
            "<filesize>9</filesize></material>",
        )
    )
    assert (found.number, found.format.code, found.author.heading) == ("7", "LearningMaterial", "Ames, Al")
    assert facts(found, "educational_level") + facts(found, "educational_aim") == ["Year 4", "Counting"]
    assert (found.media, found.file_size, found.free_online) == (("MP4",), 9, True)


def test_a_reply_numbers_and_deletes_by_the_header_however_many_deletions_come_first():
    gone = [entry(f"oai:x:{number}") for number in range(5000)]
    *deletions, record = read_all(oai(*gone, entry("oai:x:a&amp;b", BEES)))
    assert deletions == [Deletion(f"oai:x:{number}") for number in range(5000)]
    assert record.number == "oai:x:a&b"


@pytest.mark.parametrize(
    ("request_", "numbers"),
    [('metadataPrefix="oai_dc"', ["oai:x:1"]), ('metadataPrefix="marc21"', ["1"]), ("", ["oai:x:1", "1"])],
)
def test_a_reply_of_deletions_alone(request_, numbers):
    assert read_all(oai(entry("oai:x:1"), request=request_)) == list(map(Deletion, numbers))


@pytest.mark.parametrize(
    ("title", "expected", "cause"),
    [
        ("Bees & wasps", "Bees & wasps", "a stray ampersand in the XML was kept as text"),
        ("Caf&eacute;", "Café", "HTML entities in the XML were decoded"),
        ("1 < 2", "1 < 2", "a stray < in the XML was kept as text"),
        ("<x:i>Bees</x:i>", "Bees", "an XML namespace prefix is not declared"),
    ],
)
def test_common_damage_is_mended(title, expected, cause):
    found = read_one(oai(entry("1", dc(f"<dc:title>{title}</dc:title>"))))
    assert (found.title, causes(found)) == (expected, [cause])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "iso-8859-2", "shift_jis"])
def test_declared_encodings(encoding):
    title = "ソ連の蜂" if encoding == "shift_jis" else "Včely a úly"
    text = (
        f'<?xml version="1.0" encoding="{encoding}"?><list {DC}><it><dc:title>{title}</dc:title></it></list>'
    )
    assert read_one(text.encode(encoding)).title == title


def test_a_lost_record_is_named_and_hides_no_other():
    text = oai(entry("1", BEES).removesuffix("</record>"), entry("2", BEES), entry("3", BEES))
    unclosed, whole, cut = read_all(text[: text.rindex("</dc>")])
    assert (unclosed.damage, unclosed.number, whole.number) == (Damage.RECORD, "1", "2")
    assert (cut.damage, cut.number) == (Damage.CUT_OFF, "3")


def test_a_feed_that_uses_dublin_core_is_no_catalogue():
    assert (
        read_one(f"<rss {DC}><item><dc:creator>A</dc:creator></item></rss>").damage
        is Damage.NOT_CATALOGUE_DATA
    )


def test_it_is_not_marc():
    (raw,) = read_bytes(BEES.encode(), "bees.xml")
    assert not raw.serialisation.is_marc
    with pytest.raises(UnreadableRecord):
        parse_marc(raw.serialisation, raw.data)
