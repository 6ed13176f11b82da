import pytest

from indexing.schemas.marc.items import detect_preset
from tests.indexing.schemas.items.reading import CORPUS, needs_corpus, records_in
from tests.records import marc

SIERRA_ITEM = "945 ## $lmain $s-$t1$y.i13956711"
LOADED_ITEM = "949 #1 $i33333849044538$lmoa0f$t102"
SIERRA_ORDER = "960 ## $mo$tmain$z.o28876714"


def export(*lines, count=10, start=0):
    return [marc(f"001 {n}", f"907 ## $a.b100000{n}", *lines) for n in range(start, start + count)]


@pytest.mark.parametrize(
    ("lines", "preset"),
    [
        (["952 ## $00$70$aMAIN$bMAIN$yBK"], "koha"),
        (["952 ff $aCollege$bCampus$cMain Library$dStacks"], "folio"),
        (["952 ## $aA local note"], None),
        (["852 0# $bmain$hPR4034"], None),
        (["949 ## $a*b2=a;"], None),
        ([SIERRA_ITEM, LOADED_ITEM], "sierra"),
        ([LOADED_ITEM, SIERRA_ORDER], "sierra-949"),
        ([SIERRA_ORDER], "sierra"),
        ([], None),
    ],
)
def test_the_subfields_decide_and_not_the_tag(lines, preset):
    assert detect_preset(export(*lines)) == preset


def test_items_outweigh_a_larger_number_of_orders():
    records = export(LOADED_ITEM, count=4) + export(SIERRA_ORDER, count=6, start=4)
    assert detect_preset(records) == "sierra-949"


def test_a_few_stray_items_are_not_enough():
    assert detect_preset(export(SIERRA_ITEM, count=1) + export(start=1)) is None
    assert detect_preset([]) is None


def test_a_preset_that_would_give_records_one_number_does_not_fit():
    assert detect_preset([marc(f"001 {n}", "907 ## $a.b1000001", SIERRA_ITEM) for n in range(10)]) is None


def misfits(folder, preset):
    found = {path.name: detect_preset(records_in(path, limit=500)) for path in (CORPUS / folder).iterdir()}
    assert found
    return {name: fit for name, fit in found.items() if fit != preset}


@needs_corpus
@pytest.mark.parametrize(
    ("folder", "preset", "exceptions"),
    [
        ("aleph-996", "aleph-996", {}),
        ("aleph-z30", "aleph", {}),
        ("alma-876", "alma-876", {}),
        ("alma-949", "alma-949", {}),
        ("alma-ava-ave", "alma", {}),
        ("evergreen-852", "evergreen", {}),
        ("folio-952", "folio", {}),
        ("koha-952", "koha", {"liblime-marcxml-utf8.xml": "koha-2", "liblime-sample-usmarc.mrc": "koha-2"}),
        # This record has moved to Alma, and has a portfolio beside its old item.
        ("sierra-945", "sierra", {"temple-data-06m-006-9c.xml": "alma-itm"}),
        ("sierra-999-unc", "sierra-999", {}),
        ("symphony-949", "symphony-949", {}),
        ("symphony-999", "symphony", {}),
        ("virtua-949", "virtua", {}),
        (
            "sierra-949-960-orders",
            "sierra-949",
            {
                "bookops-load-table-test.mrc": "sierra-960",
                "bookops-nyp-sample.mrc": "sierra",
                # A vendor's invoices, with neither items nor order statuses.
                "bookops-auxam-invoice23090439000087.mrc": None,
                "bookops-auxam-invoice23091939000841.mrc": None,
            },
        ),
    ],
)
def test_real_exports_get_their_preset(folder, preset, exceptions):
    assert misfits(f"marc-items/{folder}", preset) == exceptions


@needs_corpus
def test_itm_fields_with_other_letters_get_no_preset():
    found = misfits("marc-items/alma-itm", "alma-itm")
    assert [(name.split("-")[0], fit) for name, fit in found.items()] == [("qacat", None)] * 2


@needs_corpus
def test_files_without_items_get_a_preset_only_for_want_of_another_number():
    sierra_without_001 = ("folio-fse-escape-chars.mrc", "pika-marmot-exported-marcs.mrc")
    assert misfits("marc", None) == dict.fromkeys(sierra_without_001, "sierra")
