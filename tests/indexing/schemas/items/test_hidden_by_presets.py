"""What a library system marks as hidden stays hidden, and no-break spaces hide nothing."""

import json
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import call_command

from admin_config.profiles.options import with_options
from admin_config.shipped.presets import PRESETS
from admin_config.snapshot.reading import ReadingSettings
from indexing.readers import parse_marc, read_bytes
from indexing.schemas import describe_marc
from indexing.schemas.marc.items import detect_preset
from indexing.schemas.marc.items.item_fields import UNSET_SUPPRESSION
from indexing.schemas.marc.public import public_record
from tests.indexing.schemas.items.reading import holdings, meaning, records_in
from tests.records import marc

EXPORTS = Path(__file__).parent / "exports"


def described(name):
    records = records_in(EXPORTS / f"{name}.mrk")
    assert detect_preset(records) == name
    return [describe_marc(record, ReadingSettings(profile=PRESETS[name].profile)) for record in records]


def test_folio():
    instance, item, online, volume = described("folio")
    assert instance.copies == ()
    assert [(copy.barcode, copy.online) for copy in item.copies] == [("221", False)]
    assert item.links == ()
    assert [(copy.online, copy.physical) for copy in online.copies] == [(True, False)]
    assert volume.copies[0].volume == "v.3 no.2 1999"


def test_a_suppressed_link_is_not_in_the_public_marc():
    _instance, item, online, _volume = records_in(EXPORTS / "folio.mrk")
    profile = PRESETS["folio"].profile
    assert [len(public_record(each, profile).get("856")) for each in (item, online)] == [0, 1]


def test_aleph():
    statuses = [[meaning("aleph", copy) for copy in each.copies] for each in described("aleph")]
    assert statuses == [["on_order"], ["unavailable"], [], []]
    assert holdings("aleph-996", "STA ## $aSUPPRESSED", "996 ## $b1$lMAIN$sA").copies == ()


def test_evergreen():
    copies = [each.copies[0] for each in described("evergreen")]
    assert [meaning("evergreen", copy) for copy in copies] == ["unavailable", "hidden", "available"]
    assert (copies[2].holdable, copies[2].public_note) == (False, "Signed by the author")
    harvested = [(c.location, c.on_loan) for each in described("evergreen-oai") for c in each.copies]
    assert harvested == [("BR1", True), ("BR1", False)]


@pytest.mark.parametrize(
    ("code", "hidden", "shown", "warned"), [("n", "", 1, True), ("-", "", 1, False), ("n", "n", 0, False)]
)
def test_sierras_usual_suppression_code_is_reported_until_codes_are_set(code, hidden, shown, warned):
    profile = with_options(PRESETS["sierra"].profile, {"suppression.item_codes": hidden})
    found = holdings(profile, f"945 ## $lmain$s-$o{code}")
    assert (len(found.copies), UNSET_SUPPRESSION in [each.cause for each in found.warnings]) == (
        shown,
        warned,
    )


@pytest.mark.parametrize(
    ("lines", "preset"),
    [
        (["942 ## $n1", "999 ## $c7$d7"], "koha"),
        (["999 ff $i5bf370e0$t1"], "folio"),
        (["STA ## $aSUPPRESSED"], "aleph"),
    ],
)
def test_a_system_is_known_without_its_items(lines, preset):
    record = marc("001 1", "245 00 $aA title", *lines)
    assert detect_preset([record]) == preset
    assert describe_marc(record, ReadingSettings(profile=PRESETS[preset].profile)).copies == ()


def test_explain_uses_the_status_map_of_the_preset_that_it_detects(db):
    out = StringIO()
    call_command("explain", EXPORTS / "sierra.mrk", "--json", stdout=out, stderr=StringIO())
    assert json.loads(out.getvalue().splitlines()[0])["copies"][0]["status"] == "available"


@pytest.mark.parametrize(("space", "encoding"), [("\xa0", "utf-8"), ("\u202f", "utf-8"), ("\xa0", "cp1252")])
def test_no_break_spaces_in_marcmaker_are_plain_ones(space, encoding):
    def read(text):
        records = (parse_marc(raw.serialisation, raw.data) for raw in read_bytes(text.encode(encoding), "a"))
        return [(record.leader, record.fields) for record in records]

    plain = (EXPORTS / "aleph.mrk").read_text().replace("\n\n", "\n \n")
    assert len(read(plain)) == 4
    assert read(plain.replace(" ", space)) == read(plain)
