import pytest

from admin_config.snapshot.reading import ReadingSettings
from indexing.loading.rows import Packed, read_all
from indexing.support.stages import BATCH_SIZE, Failure, run_one, run_stages
from tests.catalogue import book
from tests.records import iso2709


def check(number):
    if number == 1:
        raise ZeroDivisionError
    return "zero" if number == 0 else None


def spell(number):
    return f"reached {number}"


def test_a_batch_takes_each_stage_together():
    said = []
    stages = [
        lambda draft: said.append(("first", draft)),
        lambda draft: said.append(("second", draft)),
        spell,
    ]
    assert list(run_stages(stages, [3, 2])) == ["reached 3", "reached 2"]
    assert said == [("first", 3), ("first", 2), ("second", 3), ("second", 2)]


def test_results_keep_their_order_and_a_draft_ends_or_fails_alone():
    zero, one, *others = run_stages([check, spell], range(2 * BATCH_SIZE + 1))
    assert (zero, type(one), one.stage, type(one.error)) == ("zero", Failure, "check", ZeroDivisionError)
    assert others == [f"reached {number}" for number in range(2, 2 * BATCH_SIZE + 1)]


def test_one_draft_gives_its_result_or_raises():
    assert [run_one([check, spell], number) for number in (0, 2)] == ["zero", "reached 2"]
    with pytest.raises(ZeroDivisionError):
        run_one([check, spell], 1)


def test_a_record_that_fails_is_reported_with_its_stage(monkeypatch):
    def read_names(record, *_more):
        return (None, ()) if record.control("001") != "b2" else 1 / 0

    monkeypatch.setattr("indexing.schemas.marc.mapping.read_names", read_names)
    records = [("iso2709", iso2709(book(number, "Bees"))) for number in ("b1", "b2", "b3")]
    first, failed, last = read_all(ReadingSettings(), records)
    assert (type(first), type(last), failed.control_number) == (Packed, Packed, "b2")
    assert failed.cause.endswith("in the stage map_names")
