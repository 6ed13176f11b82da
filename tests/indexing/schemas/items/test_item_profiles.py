from datetime import date

import msgspec
import pytest

from admin_config.profiles import SourceProfile, profile_problems
from admin_config.snapshot.reading import ReadingSettings
from indexing.records.description import CopyKind
from indexing.schemas.marc.items import read_copies, read_number
from tests.indexing.schemas.items.reading import copies, holdings, profile_of
from tests.records import marc

ITEMS = {
    "tag": "945",
    "barcode": "i",
    "location": "l",
    "status": "s",
    "item_type": "t",
    "call_number": "a",
    "date_added": "z",
    "date_format": "%m-%d-%y",
}
ORDERS = {"tag": "960", "location": "t", "copies": "o", "status": "m"}


def ils(items=None, **sections):
    return profile_of(record_id="907a", items=ITEMS | (items or {}), **sections)


def test_a_source_with_only_the_basic_options():
    line = "945 ## $aFIC AUS$i3 1234 00001$lnmf  $s-  $t12$z07-26-05"
    [copy] = copies(ils(), line)
    assert (copy.kind, copy.format, copy.location, copy.status) == (CopyKind.ITEM, "Book", "nmf", "-")
    assert (copy.barcode, copy.item_type, copy.call_number) == ("3123400001", "12", "FIC AUS")
    assert (copy.added, copy.physical, copy.online, copy.on_loan) == (date(2005, 7, 26), True, False, False)


@pytest.mark.parametrize(
    ("lines", "number"),
    [
        (["001 ocm1", "907 ## $a.b1001 "], ".b1001"),
        (["907 ## $a(old)77", "907 ## $a.b1001"], ".b1001"),
        (["001 ocm1", "907 ## $bmain"], "ocm1"),
        ([], ""),
    ],
)
def test_record_number(lines, number):
    assert read_number(marc(*lines), profile_of(record_id="907a", record_id_prefix=".b")) == number


def test_a_bad_date_keeps_the_item_and_is_reported_once():
    read = holdings(ils(), "945 ## $la$z31-12-05", "945 ## $lb$z30-12-05", "945 ## $lc$z  -  -  ")
    assert [copy.added for copy in read.copies] == [None] * 3
    [notice] = read.warnings
    assert notice.cause == "Unreadable date added"
    assert "31-12-05" in notice.detail


def test_an_ambiguous_date_is_reported():
    read = holdings(ils({"date_format": ""}), "945 ## $la$z03/04/2020")
    assert (read.copies[0].added, read.warnings[0].cause) == (None, "Ambiguous date added")


@pytest.mark.parametrize(
    ("text", "due", "on_loan"),
    [("260315", date(2026, 3, 15), True), ("-  -", None, False), ("soon", None, True)],
)
def test_a_due_date_means_on_loan(text, due, on_loan):
    [copy] = copies(ils({"due_date": "m", "due_date_format": "yyMMdd"}), f"945 ## $la$s-$m{text}")
    assert (copy.due, copy.on_loan) == (due, on_loan)


@pytest.mark.parametrize(
    ("subfields", "status"),
    [("$10$70", "-"), ("$12$7-1", "lost"), ("$7-1", "ordered"), ("$71", "-"), ("$kAWAY", "AWAY")],
)
def test_the_first_status_rule_that_holds_wins(subfields, status):
    profile = ils({"status_rules": ["1 = lost", "7:-.* = ordered", "k"]})
    assert copies(profile, f"945 ## $la$s-{subfields}")[0].status == status


def test_call_number_parts_come_in_the_order_of_the_profile():
    assert copies(ils({"call_number": "kab"}), "945 ## $bAUS$a823$kREF")[0].call_number == "REF 823 AUS"


def test_a_copy_without_a_call_number_takes_that_of_the_record():
    assert copies(ils(), "082 04 $a823/.7$a920", "945 ## $la")[0].call_number == "823.7"


def test_indicators_and_required_subfields_tell_items_from_other_fields():
    profile = ils({"indicators": "?1", "required": "il"})
    found = copies(profile, "945 ## $la", "945 #1 $lb", "945 #1 $aA note")
    assert [copy.location for copy in found] == ["b"]


@pytest.mark.parametrize(
    ("rules", "hidden"),
    [
        ({"statuses": "w|lost.*"}, "$la$sLOST-PAID$t1"),
        ({"locations": "staff"}, "$lstaff$s-$t1"),
        ({"collections": "ill"}, "$la$s-$t1$cILL"),
        ({"item_types": "9"}, "$la$s-$t9"),
        ({"item_subfield": "o", "item_codes": "n"}, "$la$s-$t1$on"),
    ],
)
def test_suppressed_items(rules, hidden):
    profile = ils({"collection": "c"}, suppression=rules)
    shown = "945 ## $ishown$lstaffroom$swx$t99$cillustrated$o-"
    assert [copy.barcode for copy in copies(profile, f"945 ## {hidden}", shown)] == ["shown"]
    assert copies(profile, f"945 ## {hidden}", linked=True) == ()


def test_an_item_that_suppression_cannot_check_is_shown_and_reported():
    read = holdings(ils(suppression={"statuses": ".*"}), "945 ## $i31$la")
    assert len(read.copies) == 1
    assert [str(notice) for notice in read.warnings] == [
        "Item without status: Item 31 is shown, as suppression cannot be checked."
    ]


def test_a_suppressed_record_has_no_copies():
    profile = ils(suppression={"record_field": "998e", "record_codes": "n|d"})
    assert copies(profile, "945 ## $la", "998 ## $en") == ()
    assert len(copies(profile, "945 ## $la", "998 ## $e-")) == 1


@pytest.mark.parametrize("linked", [False, True])
def test_a_record_without_copies_has_a_stand_in(linked):
    [copy] = copies(ils(), linked=linked)
    assert (copy.kind, copy.location, copy.physical, copy.online) == (CopyKind.STAND_IN, "", False, linked)


def test_records_without_copies_can_be_hidden_unless_they_are_online():
    profile = ils(suppression={"records_without_copies": True})
    assert (len(copies(profile)), len(copies(profile, linked=True))) == (0, 1)


def test_a_link_adds_no_copy_but_makes_the_copies_online():
    [copy] = copies(ils(), "945 ## $la", linked=True)
    assert (copy.physical, copy.online) == (True, True)


@pytest.mark.parametrize("rule", [{"locations": "web.*"}, {"item_types": "188"}, {"descriptor": "e"}])
def test_econtent_items(rule):
    profile = ils({"url": "u"}, econtent=rule)
    online, shelved = copies(profile, "945 ## $lweb1$t188$eVendor$uhttps://example.org/1", "945 ## $la$t1")
    assert (online.format, online.physical, online.online) == ("eBook", False, True)
    assert online.url == "https://example.org/1"
    assert (shelved.format, shelved.physical, shelved.online) == ("Book", True, False)


@pytest.mark.parametrize(("format_from", "code"), [("item_type", "Unknown"), ("record", "eBook")])
def test_format_of_an_online_item_with_a_local_type(format_from, code):
    profile = ils(econtent={"locations": "web", "format_from": format_from})
    assert copies(profile, "945 ## $lweb$tNET")[0].format == code


def test_an_item_link_must_be_a_web_address():
    [copy] = copies(ils({"url": "u"}), "945 ## $la$ujavascript:alert(1)")
    assert (copy.url, copy.online) == ("", False)


def test_copies_that_cannot_be_held():
    profile = ils(not_holdable={"statuses": "m", "locations": "ref", "item_types": "7"})
    found = copies(profile, "945 ## $sm", "945 ## $lref", "945 ## $t7", "945 ## $la$s-$t1")
    assert [copy.holdable for copy in found] == [False, False, False, True]


@pytest.mark.parametrize(
    ("subfields", "expected"),
    [
        ("$mo$tmain$o4", [("main", 4)]),
        ("$m1$t(3)sn$tsa$tsa$o5", [("sn", 3), ("sa", 2)]),
        ("$mo", [("", 1)]),
    ],
)
def test_an_open_order_gives_a_copy_for_each_location(subfields, expected):
    found = copies(ils(orders=ORDERS), f"960 ## {subfields}")
    assert [(copy.location, copy.quantity) for copy in found] == expected
    assert {copy.kind for copy in found} == {CopyKind.ORDER}


def test_closed_and_suppressed_orders():
    profile = ils(orders=ORDERS, suppression={"order_subfield": "e", "order_codes": "n"})
    assert [copy.kind for copy in copies(profile, "960 ## $ma$tmain")] == [CopyKind.STAND_IN]
    assert copies(profile, "960 ## $mo$tmain$en") == ()


@pytest.mark.parametrize(
    ("options", "option"),
    [
        ({"record_id": "90"}, "record_id"),
        ({"record_id": "001a"}, "record_id"),
        ({"record_id": "9xxa"}, "record_id"),
        ({"items": {"tag": "008"}}, "items.tag"),
        ({"items": {"tag": "9XX"}}, "items.tag"),
        ({"orders": {"tag": "96X"}}, "orders.tag"),
        ({"items": {"barcode": "i"}}, "items.tag"),
        ({"items": ITEMS | {"location": "$l"}}, "items.location"),
        ({"items": ITEMS | {"indicators": "1"}}, "items.indicators"),
        ({"items": ITEMS | {"date_format": "month"}}, "items.date_format"),
        ({"items": ITEMS | {"status_rules": ["lost"]}}, "items.status_rules"),
        ({"suppression": {"statuses": "*"}}, "suppression.statuses"),
        ({"suppression": {"record_codes": "n"}}, "suppression.record_field"),
        ({"format": {"taken_from": "fixed"}}, "format.fixed"),
    ],
)
def test_a_mistake_is_named_by_its_option(options, option):
    assert list(profile_problems(msgspec.convert(options, SourceProfile))) == [option]


def test_each_item_can_name_its_format_in_a_subfield():
    profile = profile_of(items=ITEMS, format={"taken_from": "item_subfield", "item_subfield": "f"})
    settings = ReadingSettings(profile=profile, code_formats={"lp": "LargePrint"})
    record = marc("245 00 $aA title", "300 ## $a200 pages", "945 ## $la$flp", "945 ## $la$fodd", "945 ## $la")

    found = read_copies(record, settings, number="1", linked=False).copies

    assert [copy.format for copy in found] == ["LargePrint", "Book", "Book"]
    assert found[0].format_rule == "Item’s format code is “lp”"
