import pickle

import pytest
from msgspec.structs import replace

from indexing.records.description import Area, Authority, Fact, HoldingsStatement, Identifier, NotATitle
from indexing.schemas.naco import naco
from tests.indexing.schemas.described import causes, described
from tests.indexing.schemas.xml_records import facts, read_all, read_one

INSTANCE = """<instanceCollection><instance><instanceIdentifier>i1</instanceIdentifier>
<resourceIdentifier>b9</resourceIdentifier><oleHoldings><receiptStatus>4</receiptStatus>
<location><locationLevel><name>MAIN</name><level>Library</level></locationLevel></location>
<callNumber><number>QL568 .A6</number></callNumber>
<extentOfOwnership><textualHoldings>v.1-4</textualHoldings>
<note type="nonPublic">Secret</note></extentOfOwnership>
</oleHoldings><items><item><accessInformation><barcode>31</barcode></accessInformation>
<itemStatus>LOANED</itemStatus><note type="public">Signed</note></item>
<item><accessInformation><barcode>Secret32</barcode></accessInformation><staffOnlyFlag>true</staffOnlyFlag></item>
</items></instance></instanceCollection>"""


def test_oleml_keeps_what_is_for_staff_apart():
    found = read_one(INSTANCE)
    (copy,) = found.copies
    assert isinstance(found, NotATitle)
    assert (found.number, found.for_record) == ("i1", "b9")
    assert (copy.location, copy.call_number, copy.status, copy.public_note) == (
        "MAIN",
        "QL568 .A6",
        "LOANED",
        "Signed",
    )
    assert found.statements == (HoldingsStatement("v.1-4", "volumes", "MAIN"),)
    assert {Fact("receipt_status", "4"), Fact("barcode", "Secret32"), Fact("staff_note", "Secret")} <= {
        *found.staff_fields
    }
    assert "Secret" not in repr(replace(found, staff_fields=()))
    assert pickle.loads(pickle.dumps(found)) == found


def test_holdings_in_an_envelope_are_for_its_record():
    record = '<record><leader>00000nam</leader><controlfield tag="001">b1</controlfield></record>'
    title, holdings = read_all(
        '<request><requestDocuments><ingestDocument type="bibliographic" format="marc">'
        f'<content><![CDATA[{record}]]></content><linkedIngestDocument type="instance" format="oleml">'
        f"<content><![CDATA[{INSTANCE}]]></content></linkedIngestDocument></ingestDocument>"
        "</requestDocuments></request>"
    )
    assert title.number == holdings.for_record == "b1"


def test_a_marc_holdings_record():
    found = described(
        "004 b7",
        "852 0# $bmain$cper$hQL568$i.A6$xSecret",
        "853 20 $81$av.$bno.$i(year)$j(month)",
        "863 40 $81.1$a1-3$b1-12$i1990-1992$j01-12",
        "863 40 $81.2$a5-$i1994-",
        "868 40 $av.1-10$zBound in$xSecret",
        kind="y ",
        number="h1",
    )
    (copy,) = found.copies
    assert (found.number, found.for_record, copy.location, copy.call_number) == (
        "h1",
        "b7",
        "main",
        "QL568 .A6",
    )
    assert found.statements == (
        HoldingsStatement("v.1:no.1 (1990:Jan.)-v.3:no.12 (1992:Dec.)", "volumes", "main"),
        HoldingsStatement("v.5 (1994)-", "volumes", "main"),
        HoldingsStatement("v.1-10", "indexes", "main", "Bound in"),
    )
    assert "Secret" not in repr(replace(found, staff_fields=()))


def test_symphony_holdings_share_the_number_of_their_record():
    one, other = (described(f"852 ## $b{library}", kind="y ", number="a12") for library in ("MAIN", "HILL"))
    assert one.for_record == other.for_record == "a12"
    assert one.number != other.number


def test_deleted_holdings_delete_no_title():
    assert described("004 b7", kind="x ", status="d").deleted


def test_an_authority_record():
    lines = "100 1# $aTwain, Mark,$d1835-1910", "400 1# $aTvėn, Mark", "500 1# $wnnnc$aClemens, Samuel"
    assert described(*lines, kind="z ") == Authority(
        "b1",
        kind="person",
        heading="Twain, Mark, 1835-1910",
        see_from=("Tvėn, Mark",),
        see_also=("Clemens, Samuel",),
    )
    assert described("150 ## $aBees$xBehavior", kind="z ").heading == "Bees -- Behavior"


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("O'Brien, Seán, 1952-", "obrien, sean 1952"),
        ("Bees -- Behavior.", "bees behavior"),
        ("C++ (Computer program language)", "c++ computer program language"),
        ("Þórr,", "thorr"),
    ],
)
def test_naco(heading, expected):
    assert naco(heading) == expected


def test_what_a_bibliographic_record_says_of_its_host_place_and_rights():
    found = described(
        "003 XX",
        "034 1# $dW0793000$eW0790000$fN0380000$gN0373000",
        "034 1# $dW999$eW1$fN1$gN1",
        "041 1# $aeng$hfin$jswe",
        "100 1# $aAho, Ilo,$esäveltäjä.$0(XX)n1",
        "540 ## $aCC BY 4.0",
        "773 0# $tBee world$w(XX)b5$w(OCoLC)ocm00042$x0005-772X",
        "852 ## $bmain",
        "856 40 $uhttps://example.org/a",
        "866 40 $av.1-4",
    )
    assert found.host_ids == (
        Identifier("record", "b5"),
        Identifier("oclc", "42"),
        Identifier("issn", "0005772X"),
    )
    assert found.areas == (Area(-79.5, 37.5, -79, 38),)
    assert "coordinates are not valid and were left out" in causes(found)
    assert facts(found, "original_language") + facts(found, "subtitle_language") == ["Finnish", "Swedish"]
    assert (found.author.roles, found.author.identifiers) == (("composer",), ("(XX)n1",))
    assert (found.usage_rights, found.free_online) == ("Derivatives, also commercial", True)
    assert found.holdings_statements == (HoldingsStatement("v.1-4", "volumes", "main"),)
