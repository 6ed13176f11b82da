from admin_config.database.current import current_snapshot
from indexing.loading.load import load_files
from tests.catalogue import book
from tests.discovery.pages.pages import Page
from tests.records import marc

DELETED = "00000dam a2200000 i 4500"
INSTANCE = """<instanceCollection><instance><instanceIdentifier>i1</instanceIdentifier>
<resourceIdentifier>b9</resourceIdentifier><oleHoldings><receiptStatus>4</receiptStatus></oleHoldings>
<items><item><accessInformation><barcode>31007</barcode></accessInformation>
<note type="nonPublic">Mouldy spine</note></item></items></instance></instanceCollection>"""


def test_staff_find_holdings_by_field_and_patrons_do_not(catalogue, staff_with):
    catalogue.load(book("b9", "Bees"))
    (path := catalogue.folder / "instance.xml").write_text(INSTANCE)
    load_files([path], "ils")
    staff = staff_with("load_records")

    def found(query):
        return Page(f"/staff/holdings/?{query}", staff).texts("#found a")

    assert (
        found("q=mouldy") == found("field=barcode&q=31007") == found("field=receipt_status&q=4") == ["Bees"]
    )
    assert found("field=barcode&q=mouldy") == found("field=unheard_of&q=mouldy") == []
    assert "/staff/holdings/" in Page("/admin/", staff).attributes("form", "action")
    assert catalogue.titles(q="mouldy") == []


def test_it_needs_a_permission(staff_with, client):
    assert client.get("/staff/holdings/").url.startswith("/admin/login/")
    assert staff_with().get("/staff/holdings/").status_code == 403


def test_staff_find_the_items_in_records(catalogue, staff_with):
    catalogue.configure('[[sources]]\nname="ils"\n[sources.maps.status]\nw="hidden"')
    otters = book("b1", "Otters", "945 ## $lnm$s-$i3100 1$aQL737.C25 O3", "945 ## $lsq$sw$i31002$aFIC OKA")
    catalogue.load(otters, book("b2", "Voles", "945 ## $lsq$s-$iA-77$aQL737.R6"))
    catalogue.load(book("k", "Bees", "952 ## $70$aCPL$bCPL$yBK$p555$o638.1 OKA", "999 ## $c1"), source="koha")
    staff = staff_with("load_records")

    def cells(query, column=1):
        return Page(f"/staff/holdings/?{query}", staff).texts(f"#found td:nth-child({column})")

    assert cells("q=31001") == cells("field=barcode&q=3100+1") == cells("q=ql737.c25") == ["31001"]
    assert cells("q=a-77") == cells("q=sq+QL737") == ["A-77"]
    assert cells("field=call_number&q=oka") == ["31002", "555"]
    name = current_snapshot().location("ils", "sq").name
    assert cells("field=location&q=sq") == cells(f"field=location&q={name}") == ["31002", "A-77"]
    assert cells("q=nm+fic") == cells("field=barcode&q=sq") == cells("q=3100") == cells("q=%25") == []
    assert [cells("q=31002", column) for column in (2, 3, 4)] == [
        [f"{name} sq"],
        ["FIC OKA"],
        ["Hidden from patrons w"],
    ]
    assert "/staff/holdings/" in Page("/admin/", staff).attributes("form", "action")

    catalogue.load(book("b1", "Otters", "945 ## $lnm$s-$i99"), book("b2", "Voles", leader=DELETED))
    assert (cells("q=31001"), cells("q=a-77"), cells("q=99")) == ([], [], ["99"])


def test_the_items_are_paged(catalogue, staff_with):
    catalogue.load(book("b1", "Otters", *(f"945 ## $lnm$s-$i{number}" for number in range(60))))
    staff = staff_with("load_records")
    pages = [Page(f"/staff/holdings/?q=nm&page={number}", staff) for number in (1, 2)]
    assert [text for page in pages for text in page.texts("#found td:first-child")] == [*map(str, range(60))]
    assert [page.texts("#found .button") for page in pages] == [["Next"], ["Previous"]]


def test_a_call_number_is_found_however_it_is_spaced(catalogue, staff_with):
    catalogue.load(
        book("b1", "Otters", "945 ## $lnm$s-$i1$aBV 823 .R78", "945 ## $lnm$s-$i2$aBV 78 .R823"),
        book("b2", "Voles", "945 ## $lnm$s-$i3$aBV823.R78"),
        marc("001 h1", "004 b2", "852 0# $bnm$hBV 823$i.R78$p4", leader="00000nx  a2200000 n 4500"),
    )
    staff = staff_with("load_records")
    for typed in ("bv823+r78", "BV+823+.R+78", "bv823r78"):
        found = Page(f"/staff/holdings/?field=call_number&q={typed}", staff).texts("#found td:first-child")
        assert {"1", "3", "4"} <= set(found)
        assert "2" not in found or typed == "BV+823+.R+78"
