"""What each system's export can say but the real files at hand do not."""

from datetime import date
from pathlib import Path

import pytest

from admin_config.profiles import profile_problems
from admin_config.shipped.presets import PRESETS
from admin_config.snapshot import Status
from tests.indexing.schemas.items.reading import copies, meaning

ALMA_ID = "2212345670006421"
MANUAL = Path(__file__).parents[4] / "docs" / "sources.md"


@pytest.mark.parametrize("name", PRESETS)
def test_a_preset_is_sound_and_in_the_manual(name):
    preset = PRESETS[name]
    statuses = preset.maps.get("status", {})
    assert profile_problems(preset.profile) == {}
    assert set(statuses.values()) <= set(Status)
    assert preset.maps.get("status_label", {}).keys() <= statuses.keys()
    assert f"| `{name}` |" in MANUAL.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("preset", "line", "status", "on_loan"),
    [
        ("koha", "952 ## $00$10$40$70$aMAIN", "available", False),
        ("koha", "952 ## $00$10$40$70$aMAIN$q2026-03-01", "available", True),
        ("koha", "952 ## $01$11$aMAIN", "hidden", False),
        ("koha", "952 ## $00$12$aMAIN", "unavailable", False),
        ("koha", "952 ## $7-1$aMAIN", "on_order", False),
        ("koha", "952 ## $71$aMAIN", "library_use", False),
        ("sierra", "945 ## $lmain $s-  ", "available", False),
        ("sierra", "945 ## $lmain $so", "library_use", False),
        ("sierra", "945 ## $lmain $s!", "unavailable", False),
        ("symphony", "999 ## $lSTACKS$mMAIN$d3/1/2026", "available", False),
        ("symphony", "999 ## $kCHECKEDOUT$lSTACKS$mMAIN", "unavailable", True),
        ("symphony", "999 ## $lON-ORDER$mMAIN", "on_order", False),
        ("symphony", "999 ## $lWITHDRAWN$mMAIN", "hidden", False),
        ("evergreen", "852 4# $bBR1$p1$sAvailable$zSigned copy", "available", False),
        ("evergreen", "852 4# $bBR1$p1$xreference$sAvailable", "library_use", False),
        ("evergreen", "852 4# $bBR1$p1$xreference$sChecked out", "unavailable", True),
        ("evergreen", "852 4# $bBR1$p1$xreference$zMissing", "unavailable", False),
        ("evergreen", "852 4# $bBR1$p1$xunholdable$xhidden$sAvailable", "hidden", False),
        ("evergreen", "852 4# $bBR1$p1$sOn order", "on_order", False),
        ("alma-876", "876 ## $j0$xACQ$ymain", "on_order", False),
        ("alma-876", "876 ## $j0$xLOAN$ymain", "unavailable", True),
        ("aleph", "Z30 ## $1MAIN$f04$FLibrary Use Only", "library_use", False),
    ],
)
def test_statuses(preset, line, status, on_loan):
    [copy] = copies(preset, line)
    assert (meaning(preset, copy), copy.on_loan) == (status, on_loan)


def test_a_koha_copy_belongs_to_its_home_and_falls_back_on_the_type_of_the_record():
    [copy] = copies("koha", "942 ## $cBK", "952 ## $aHOME$bAWAY$d2015-11-30$xStaff only$zSigned")
    assert (copy.location, copy.item_type, copy.added) == ("HOME", "BK", date(2015, 11, 30))
    assert copy.public_note == "Signed"


def test_koha_records_that_are_hidden_from_its_own_catalogue_stay_hidden():
    assert copies("koha", "942 ## $n1", "952 ## $aHOME") == ()


def test_symphony_shows_public_notes_only_and_no_placeholder_call_number():
    line = "999 ## $aXX(123.1)$mMAIN$o.STAFF. Ask Pat$o.PUBLIC. Lacks map$o.CIRCNOTE. Count discs"
    [copy] = copies("symphony", "050 00 $aPR4034$b.P7", line)
    assert (copy.public_note, copy.call_number) == ("Lacks map", "PR4034 .P7")


def test_a_symphony_item_on_the_internet_is_an_ebook():
    [copy] = copies("symphony", "999 ## $lINTERNET$mSUL$tSUL")
    assert (copy.format, copy.physical, copy.online) == ("eBook", False, True)


def test_an_evergreen_copy_is_at_its_circulating_library():
    [copy] = copies("evergreen", "852 ## $bOLD$hPR4034", "852 4# $bSYS1$bBR2$kREF$j823$mc.2$p1")
    assert (copy.location, copy.call_number) == ("BR2", "REF 823 c.2")


def test_an_alma_holding_stands_for_copies_in_and_out():
    found = copies("alma", "AVA ## $bMAIN$eavailable$f5$g2")
    assert [(copy.quantity, copy.on_loan) for copy in found] == [(3, False), (2, True)]


def test_an_alma_item_takes_what_it_lacks_from_its_own_holding():
    held = ("852 0# $bother$hQA1$81", f"852 0# $bmain$cstacks$hPR4034$i.P7$8{ALMA_ID}")
    [copy] = copies("alma-876", *held, f"876 ## $0{ALMA_ID}$j1")
    assert (copy.location, copy.shelving_location, copy.call_number) == ("main", "stacks", "PR4034 .P7")


def test_sierra_delimiters_inside_a_call_number_are_removed():
    [copy] = copies("sierra-999", "999 00 $a2004-10-01", "999 91 $ii1000001$lddda$q|aPR4034|b.P7")
    assert copy.call_number == "PR4034 .P7"
