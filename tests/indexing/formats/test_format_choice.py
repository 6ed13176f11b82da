"""Formats that come from a source's own codes, or from staff."""

import pytest
from msgspec import convert

from admin_config.profiles import SourceProfile
from admin_config.snapshot.reading import ReadingSettings
from indexing.formats import OVERRIDE_RULE, ItemCodes, decide_format
from indexing.formats.doubts import CONFLICT_ITEMS, NO_EVIDENCE

CODES = {"d": "DVD", "lp": "LargePrint", "b": "Book"}


def source(taken_from="record", fixed="", **settings):
    choice = {"taken_from": taken_from, "fixed": fixed, "material_type": "998d"}
    profile = convert({"format": choice}, SourceProfile)
    return ReadingSettings(profile=profile, **({"code_formats": CODES} | settings))


def item_formats(formats):
    return [code for code, _ in formats.items]


def causes(formats):
    return [doubt.cause for doubt in formats.record.doubts]


@pytest.fixture
def book(build):
    return build("300    $a212 pages")


def test_fixed_format_covers_the_record_and_every_copy(book):
    formats = decide_format(book, source("fixed", "eBook"), items=[ItemCodes("111", econtent=True)])

    assert (formats.record.code, item_formats(formats)) == ("eBook", ["eBook"])
    assert [loser.code for loser in formats.record.losers] == ["Book"]


def test_a_blank_fixed_format_falls_back_to_the_record(book):
    assert decide_format(book, source("fixed")).record.code == "Book"


@pytest.mark.parametrize(("value", "code"), [("lp ", "LargePrint"), ("zz", "Book"), ("", "Book")])
def test_material_type_falls_back_to_the_record(build, value, code):
    record = build("300    $a212 pages", f"998    $d{value}")

    formats = decide_format(record, source("material_type"), items=[ItemCodes("d")])

    assert (formats.record.code, item_formats(formats), causes(formats)) == (code, [code], [])


def test_material_type_against_the_record_wins_but_is_doubted(build):
    formats = decide_format(build("300    $a212 pages", "998    $dd"), source("material_type"))

    assert (formats.record.code, causes(formats)) == ("DVD", [CONFLICT_ITEMS])
    assert formats.record.evidence[0].place == "998 $d"


@pytest.mark.parametrize("kind", ["item_type", "location", "collection"])
def test_each_copy_takes_its_own_format_and_the_record_the_commonest(book, kind):
    items = [ItemCodes(**{kind: value}) for value in ("lp", "unmapped", "lp")]

    formats = decide_format(book, source(kind), items=items)

    assert item_formats(formats) == ["LargePrint", "Book", "LargePrint"]
    assert formats.items[0][1] == f"{kind.replace('_', ' ').capitalize()} is “lp”"
    assert formats.record.code == "LargePrint"


@pytest.mark.parametrize(("values", "code"), [(("lp", "b"), "Book"), (("d", "lp"), "LargePrint")])
def test_a_tie_never_depends_on_the_order_of_items(book, values, code):
    one, other = (
        decide_format(book, source("item_type"), items=[ItemCodes(value) for value in order])
        for order in (values, values[::-1])
    )

    assert one.record.code == code
    assert (one.record, one.fingerprint) == (other.record, other.fingerprint)


def test_wildcard_covers_unmapped_codes_but_not_blank_ones(book):
    settings = source("item_type", code_formats={"*": "Kit"})

    assert item_formats(decide_format(book, settings, items=[ItemCodes("x"), ItemCodes()])) == ["Kit", "Book"]


def test_item_type_is_a_second_opinion_when_the_record_decides(book):
    formats = decide_format(book, source(), items=[ItemCodes("d")])

    assert (item_formats(formats), causes(formats)) == (["Book"], [CONFLICT_ITEMS])
    assert not causes(decide_format(book, source(), items=[ItemCodes("lp")]))


def test_a_physical_item_type_on_an_online_record_is_doubted(build):
    formats = decide_format(build("300    $a1 online resource"), source(), items=[ItemCodes("d")])

    assert causes(formats) == [CONFLICT_ITEMS]


def test_item_type_settles_a_record_with_no_evidence(build):
    formats = decide_format(build(leader="aa"), source("item_type"), items=[ItemCodes("d")])

    assert (formats.record.code, causes(formats)) == ("DVD", [])


@pytest.mark.parametrize(
    ("item_type", "code"),
    [("125", "eMagazine"), ("188", "eBook"), ("249", "WebContent"), ("pod", "eAudiobook"), ("", "eBook")],
)
def test_econtent_item_has_its_own_format_beside_a_printed_copy(book, item_type, code):
    items = [ItemCodes(item_type, econtent=True), ItemCodes("b")]

    formats = decide_format(book, source(econtent_formats={"pod": "eAudiobook"}), items=items)

    assert (item_formats(formats), causes(formats)) == ([code, "Book"], [])


def test_unmapped_econtent_item_type_is_unknown_and_doubted(book):
    formats = decide_format(book, items=[ItemCodes("999", econtent=True)])

    assert (formats.record.code, causes(formats)) == ("Unknown", [NO_EVIDENCE])


def test_override_beats_everything_and_keeps_the_fingerprint(book):
    items = [ItemCodes("lp")]
    settings = source("item_type", overrides={"b1": "Kit"})

    overridden = decide_format(book, settings, number="b1", items=items)
    other = decide_format(book, settings, number="b2", items=items)

    assert (overridden.record.code, overridden.record.rule) == ("Kit", OVERRIDE_RULE)
    assert overridden.items == (("Kit", OVERRIDE_RULE),)
    assert overridden.record.losers[0].code == other.record.code == "LargePrint"
    assert overridden.fingerprint == other.fingerprint


def test_fingerprint_changes_only_with_the_evidence(build):
    def fingerprint(*lines):
        return decide_format(build(*lines, leader="gm")).fingerprint

    before = fingerprint("300    $a1 videodisc (90 min.)", "538    $aDVD.")

    assert before == fingerprint("538    $aDVD, NTSC.", "245 00 $aNew", "300    $a1 videodisc (95 min.)")
    assert before != fingerprint("300    $a1 videodisc (90 min.)", "538    $aBlu-ray.")
    assert before != fingerprint("007 vf", "300    $a1 videodisc (90 min.)", "538    $aDVD.")


def test_fingerprint_ignores_a_corrected_page_count(build, book):
    assert decide_format(book).fingerprint == decide_format(build("300    $a214 pages")).fingerprint
