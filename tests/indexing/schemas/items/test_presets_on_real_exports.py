"""Each preset against a second reading of the same files, which shares no code with the product."""

import re
from collections import Counter
from contextlib import suppress
from datetime import datetime
from functools import cache
from typing import NamedTuple

import pytest
from lxml import etree

from admin_config.shipped.presets import PRESETS
from indexing.records.description import CopyKind
from indexing.schemas.marc.items import read_number
from indexing.schemas.marc.items.item_fields import UNSET_SUPPRESSION
from tests.indexing.schemas.items.reading import CORPUS, holdings_of, meaning, needs_corpus, records_in

pytestmark = needs_corpus


class Layout(NamedTuple):
    files: str
    field: str
    """A pattern for the tag and indicators of an item."""
    barcode: str
    location: str
    added: str = ""
    spellings: tuple[str, ...] = ()


LAYOUTS = {
    "koha": Layout("koha-952/[rs]*", "952..", "p", "a", "d", ("%Y-%m-%d",)),
    "koha-2": Layout("koha-952/liblime*", "952..", "p", "b", "v", ("%Y-%m-%d", "%Y/%m/%d", "%Y%m%d")),
    "sierra": Layout("sierra-945/[!t]*", "945..", "i", "l", "z", ("%m-%d-%y", "%y%m%d")),
    "sierra-949": Layout("sierra-949-960-orders/*", "949.1", "i", "l"),
    "sierra-960": Layout("sierra-949-960-orders/*load-table*", "960..", "i", "l"),
    "sierra-999": Layout("sierra-999-unc/*", "99991", "b", "l"),
    "symphony": Layout("symphony-999/*", "999..", "i", "m", "u", ("%m/%d/%Y",)),
    "symphony-949": Layout("symphony-949/*", "949..", "i", "m", "u", ("%m/%d/%Y",)),
    "evergreen": Layout("evergreen-852/*", "852..", "p", "b"),
    "alma-876": Layout("alma-876/*", "876..", "p", "", "d", ("%Y-%m-%d",)),
    "alma-itm": Layout("alma-itm/temple*", "ITM..", "9", "f", "q", ("%Y-%m-%d",)),
    "alma-949": Layout("alma-949/*", "949..", "p", "b"),
    "aleph": Layout("aleph-z30/*", "Z30..", "5", "1", "8", ("%Y%m%d",)),
    "aleph-996": Layout("aleph-996/*", "996..", "b", "l"),
    "folio": Layout("folio-952/*", "952ff", "m", "c"),
    "virtua": Layout("virtua-949/*", "949..", "6", "D"),
}


def paths(files):
    return sorted((CORPUS / "marc-items").glob(files))


def iso2709_fields(data):
    """Pairs tags with fields by their order, as some directories have wrong lengths."""
    for record in data.split(b"\x1d"):
        directory, *bodies = record.lstrip(b"\r\n").decode(errors="replace").split("\x1e")
        for start, body in zip(range(24, len(directory), 12), bodies, strict=False):
            indicators, *pieces = body.split("\x1f")
            yield directory[start : start + 3] + indicators, [(each[:1], each[1:]) for each in pieces]


def xml_fields(data):
    for field in etree.fromstring(data, etree.XMLParser(recover=True)).iter("{*}datafield"):
        head = field.get("tag", "") + (field.get("ind1") or " ") + (field.get("ind2") or " ")
        yield head, [(each.get("code"), each.text or "") for each in field]


@cache
def fields(files, pattern):
    """Each matching field, as the first value of each subfield."""
    return [
        {code: text.strip() for code, text in reversed(subfields) if text.strip()}
        for path in paths(files)
        for head, subfields in (xml_fields if path.suffix == ".xml" else iso2709_fields)(path.read_bytes())
        if re.fullmatch(pattern, head)
    ]


@cache
def read(preset, files):
    return [holdings_of(record, preset) for record in records_in(*paths(files))]


def copies(preset, files, kind=CopyKind.ITEM):
    return [copy for each in read(preset, files) for copy in each.copies if copy.kind is kind]


def day(text, spellings):
    for spelling in spellings:
        with suppress(ValueError):
            return datetime.strptime(text.partition(" ")[0], spelling).date()
    return None


@pytest.mark.parametrize("preset", LAYOUTS)
def test_every_item_has_its_barcode_location_and_date(preset):
    layout = LAYOUTS[preset]
    expected = Counter(
        (
            field.get(layout.barcode, "").replace(" ", ""),
            field.get(layout.location, ""),
            day(field.get(layout.added, ""), layout.spellings),
        )
        for field in fields(layout.files, layout.field)
        if layout.barcode in field or layout.location in field or layout.added in field
    )
    found = Counter(
        (copy.barcode, copy.location if layout.location else "", copy.added)
        for copy in copies(preset, layout.files)
        if copy.barcode or copy.location
    )
    assert expected
    assert (found - expected, expected - found) == ({}, {})
    causes = {notice.cause for each in read(preset, layout.files) for notice in each.warnings}
    assert causes == ({UNSET_SUPPRESSION} if preset in ("sierra", "sierra-949") else set())


@pytest.mark.parametrize("preset", ["symphony", "symphony-949"])
@pytest.mark.parametrize(("code", "status"), [("ON-ORDER", "on_order"), ("WITHDRAWN|DISCARD", "hidden")])
def test_symphony_statuses(preset, code, status):
    files, pattern, *_ = LAYOUTS[preset]
    items, found = fields(files, pattern), copies(preset, files)
    expected = sum(bool(re.fullmatch(code, item.get("k") or item.get("l", ""))) for item in items)
    assert sum(meaning(preset, copy) == status for copy in found) == expected
    assert sum(copy.on_loan for copy in found) == sum(item.get("k") == "CHECKEDOUT" for item in items) > 0


@pytest.mark.parametrize(
    ("preset", "subfield", "on_shelf"),
    [
        ("sierra", "s", ("-", "")),
        ("sierra-999", "s", ("-",)),
        ("evergreen", "z", ("Available",)),
        ("alma-876", "j", ("1",)),
        ("alma-itm", "b", ("1",)),
    ],
)
def test_copies_on_the_shelf(preset, subfield, on_shelf):
    files, pattern, barcode, *_ = LAYOUTS[preset]
    expected = sum(item.get(subfield, "") in on_shelf for item in fields(files, pattern) if barcode in item)
    found = sum(meaning(preset, copy) == "available" for copy in copies(preset, files) if copy.barcode)
    assert found == expected > 0


def test_sierra_orders_add_up_to_the_copies_ordered():
    files = "sierra-949-960-orders/bookops-nyp-sample.mrc"
    ordered = {order["z"]: int(order["o"]) for order in fields(files, "960..") if order["m"] == "o"}
    found = Counter()
    for copy in copies("sierra", files, CopyKind.ORDER):
        found[copy.item_id] += copy.quantity
    assert found == ordered != {}
    assert copies("sierra", files) == []


def test_alma_holdings_add_up_to_their_copies_and_portfolios():
    files = "alma-ava-ave/*"
    expected, found = Counter(), Counter()
    for holding in fields(files, "AVA.."):
        expected[holding.get("b", "")] += max(int(holding.get("f", 1)), 1)
    expected[""] += len(fields(files, "AVE.."))
    for copy in copies("alma", files):
        found[copy.location] += copy.quantity
    assert found == expected
    assert sum(copy.online for copy in copies("alma", files)) == len(fields(files, "AVE.."))


@pytest.mark.parametrize(
    ("preset", "files", "tag", "subfield"),
    [
        ("koha", "koha-952/[rs]*", "999", "c"),
        ("koha-2", "koha-952/liblime-sample*", "090", "c"),
        ("sierra", "sierra-945/brown*", "907", "a"),
        ("sierra-999", "sierra-999-unc/*", "907", "a"),
        ("evergreen", "evergreen-852/*", "901", "c"),
    ],
)
def test_record_numbers(preset, files, tag, subfield):
    expected = {field[subfield] for field in fields(files, f"{tag}..") if subfield in field}
    assert {read_number(record, PRESETS[preset].profile) for record in records_in(*paths(files))} == expected
