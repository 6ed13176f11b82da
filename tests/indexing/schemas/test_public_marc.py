import pytest

from admin_config.profiles import ItemLayout, SourceProfile, Suppression
from indexing.schemas.marc.public import public_record
from tests.records import field, marc


def shown(line, **profile):
    return list(public_record(marc(line), SourceProfile(**profile)).fields)


@pytest.mark.parametrize(
    "line",
    [
        "001 b1",
        "245 10 $aBees",
        "500 ## $aIncludes index.",
        "561 1# $aFrom the library of a beekeeper.",
        "650 #0 $aBees$xBehavior",
        "690 ## $aLocal history",
        "880 10 $6245-01$a蜜蜂",
    ],
)
def test_the_description_is_kept_whole(line):
    assert shown(line) == [field(line)]


@pytest.mark.parametrize(
    "line",
    [
        "541 ## $aA donor$h£200",
        "561 0# $aBought at auction.",
        "583 ## $aWeed next year",
        "590 ## $aAsk the head of service.",
        "852 ## $bmain$xKept in the safe",
        "876 ## $p3100012",
        "945 ## $i3100012",
        "ITM ## $b3100012",
        "880 ## $6590-01$a内部",
        "880 0# $6541-02$a寄贈",
        "856 40 $xOnly a staff note",
    ],
)
def test_staff_and_item_fields_are_left_out(line):
    assert shown(line) == []


def test_private_subfields_are_left_out():
    assert shown("856 40 $uhttps://example.org$xRenew in May$kswordfish$zFree$9local") == [
        field("856 40 $uhttps://example.org$zFree")
    ]


def test_the_profile_names_more_that_is_private():
    assert shown("099 ## $a3100012", items=ItemLayout(tag="099")) == []
    assert shown("098 ## $aQA9$es", suppression=Suppression(record_field="098e")) == [field("098 ## $aQA9")]
