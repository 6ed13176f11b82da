from indexing.loading.load import load_files
from tests.catalogue import book
from tests.discovery.views.pages import Page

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
