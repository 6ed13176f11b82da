import pytest
from playwright.sync_api import expect

from discovery.staff.workbench import preview, reviews
from indexing.models import Job, Record
from tests.browser.axe import violations
from tests.catalogue import DVD_LEADER, book, dvd, item, large_print

PATIENCE = 30_000


@pytest.fixture
def records(catalogue):
    catalogue.load(
        book("b1", "Tides", "300 ## $a200 pages", item()),
        dvd("d1", "Harbour", item()),
        book("s1", "Owl babies$h[story sack]", item()),
        book("s2", "The busy mole$h[story sack]", item("sq")),
        book("d2", "Lighthouse", "007 vf cbahou", "300 ## $a1 videodisc", "538 ## $aDVD.", leader=DVD_LEADER),
    )


def facet_value(page, label):
    return page.locator("#facet-format li").filter(has_text=label)


def test_a_misjudged_record_leads_to_a_rule_that_changes_the_facet(
    records, page, open_page, sign_in, worker, monkeypatch
):
    monkeypatch.setattr(preview, "MOST_READ_AT_ONCE", 1)
    patron = open_page(viewport={"width": 1280, "height": 900})
    patron.goto("/search")
    expect(facet_value(patron, "Book")).to_contain_text("3")
    expect(facet_value(patron, "Kit")).to_have_count(0)

    sign_in(page)
    page.get_by_role("link", name="Review queue").click()
    page.get_by_role("link", name="Owl babies").click()
    expect(page.get_by_text("Book is a guess")).to_be_visible()
    expect(page.locator("mark.decides")).to_have_text("m")

    page.get_by_role("link", name="245 $h has “story sack”").click()
    page.get_by_label("Format:", exact=True).select_option(label="Kit")
    page.get_by_role("button", name="Preview the effect").click()
    expect(page.locator("#preview")).to_contain_text("2 records of 5 would change", timeout=PATIENCE)
    expect(page.locator("#preview").get_by_role("link", name="The busy mole")).to_be_visible()
    page.get_by_role("button", name="Save", exact=True).click()
    page.wait_for_url("**/formatrule/")

    page.goto("/staff/formats/queue")
    expect(page.locator("[data-poll]")).to_have_count(0, timeout=PATIENCE)
    page.reload()
    expect(page.get_by_role("link", name="Owl babies")).to_have_count(0)
    patron.reload()
    expect(facet_value(patron, "Kit")).to_contain_text("2")
    expect(facet_value(patron, "Book")).to_contain_text("1")


@pytest.mark.parametrize("width", [1280, 360])
def test_every_page_is_accessible(records, catalogue, open_page, sign_in, width):
    catalogue.load(large_print("l1", "Tides"))
    page = open_page(viewport={"width": width, "height": 900})
    sign_in(page)

    def check():
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width, page.url

    page.goto("/staff/formats/queue?format=Book")
    page.get_by_label("Tick every record on this page").check()
    check()
    page.get_by_label("Override with").select_option(label="Kit")
    page.get_by_role("button", name="Override").click()
    expect(page.get_by_text("2 records are overridden.")).to_be_visible()
    expect(page.get_by_text("Changes are being applied")).to_be_visible()

    example = {"source": "ils", "number": "b1", "title": "Tides"}
    move = {"before": ["Book"], "after": ["Kit"], "records": 1, "examples": [example]}
    job = Job.objects.create(
        kind=preview.PREVIEW, title="Kits", state="done", result={"read": 5, "moves": [move]}
    )
    for address in ("", "format?name=DVD", "reviewed", "records/ils/d2", f"previews/{job.pk}"):
        page.goto(f"/staff/formats/{address}")
        check()

    page.goto("/staff/formats/try")
    page.get_by_label("Paste a record").fill("=LDR  00000nam a2200000 i 4500\n=001  1\n=245  10$aTides")
    page.get_by_role("button", name="Try it").click()
    expect(page.get_by_text("The format is Book")).to_be_visible()
    check()


@pytest.mark.parametrize("view", ["/marc/ils/d2", "/staff/formats/records/ils/d2"])
def test_a_record_copied_from_a_marc_view_can_be_tried(records, page, sign_in, view):
    def fields():
        return page.locator(".marked-record tbody tr").all_inner_texts()

    sign_in(page)
    page.goto("/staff/formats/records/ils/d2")
    stored = fields()
    for select in ("getSelection().selectAllChildren(document.querySelector('main table'))", ""):
        page.goto(view)
        page.evaluate(select) if select else page.keyboard.press("Control+A")
        page.keyboard.press("Control+C")
        page.goto("/staff/formats/try")
        page.get_by_label("Paste a record").press("Control+V")
        page.get_by_role("button", name="Try it").click()
        expect(page.locator("#results").get_by_text("The format is DVD")).to_be_visible()
        assert fields() == stored


@pytest.mark.parametrize("width", [1280, 360])
def test_a_conflict_and_a_withdrawal_are_asked_about(records, catalogue, open_page, sign_in, width):
    page = open_page(viewport={"width": width, "height": 900})
    sign_in(page)

    def check():
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width, page.url

    page.goto("/staff/formats/queue?format=Book")
    theirs = Record.objects.filter(number="s1").values_list("pk", "format_fingerprint")
    reviews.override(theirs, "Kit", "It comes in a bag with toys.", "ann")
    page.get_by_label("Tick every record on this page").check()
    page.get_by_label("Note").fill("Picture books")
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_role("row", name="Owl babies")).to_contain_text("Overridden by ann")
    check()
    page.get_by_role("link", name="Keep what is saved").click()
    expect(page.get_by_role("link", name="1 other record is waiting")).to_be_visible()

    page.goto("/staff/formats/reviewed")
    page.get_by_label("Tick every record on this page").check()
    page.get_by_role("button", name="Leave to the rules").click()
    expect(page.get_by_role("heading", name="Withdraw 2 decisions?")).to_be_visible()
    check()
    page.get_by_role("button", name="Yes, withdraw").click()
    expect(page.get_by_text("2 records are left to the rules.")).to_be_visible()
