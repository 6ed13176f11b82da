import pytest

from indexing.readers import Damage, Serialisation, UnreadableRecord, parse_marc, read_bytes, salvage_number
from indexing.records.marc import Field
from tests.indexing.readers.samples import (
    FIELDS,
    RECORDS,
    causes,
    numbers,
    raw_iso2709,
    read,
    read_fields,
    read_one,
)
from tests.records import iso2709

FIRST, SECOND, THIRD = map(iso2709, RECORDS)


@pytest.mark.parametrize("length", [len(SECOND) - 1, len(SECOND) + 1, 0, 99_999])
def test_a_wrong_length_is_overruled_by_the_terminators(length):
    records, problems = read(FIRST + b"%05d" % length + SECOND[5:] + THIRD)
    assert [record.fields for record in records] == FIELDS
    assert [causes(record) for record in records] == [[], ["the leader gives the wrong record length"], []]
    assert problems == []


@pytest.mark.parametrize("padding", [b"\n", b"\r\n", b"\xef\xbb\xbf", b"\0\0\0", b"  ", b"\x1a", b"\x1d"])
def test_padding_around_records_is_not_part_of_them(padding):
    data = padding + padding.join([FIRST, SECOND, THIRD]) + padding
    assert [item.data for item in read_bytes(data, "export")] == [FIRST, SECOND, THIRD]


def test_a_record_over_99999_bytes_is_read_whole():
    notes = [(b"500", b"  $a%d " % count + b"x" * 900) for count in range(150)]
    large = raw_iso2709((b"001", b"large"), *notes, (b"505", b"0 $a" + b"y" * 12_000), (b"650", b" 0$aLast"))
    records, problems = read(FIRST + large + THIRD)
    assert (numbers(records), problems) == (["b1", "large", "b3"], [])
    assert [note.split()[0] for note in records[1].values("500", "a")] == list(map(str, range(150)))
    assert len(records[1].first("505", "a")) == 12_000
    assert records[1].first("650", "a") == "Last"


@pytest.mark.parametrize("kept", [10, 24, 31, 40, 48])
def test_a_record_cut_off_in_its_directory_is_reported_and_its_neighbours_load(kept):
    records, (problem,) = read(FIRST + SECOND[:kept] + THIRD)
    assert numbers(records) == ["b1", "b3"]
    assert (problem.damage, problem.file) == (Damage.RECORD, "export")
    assert problem.position == f"record 2, byte {len(FIRST)}"
    assert problem.cause == "the record is cut off in its leader or directory"


def test_a_cut_off_record_that_kept_its_terminator_is_unreadable():
    records, (error,) = read(FIRST + SECOND[:40] + b"\x1d" + THIRD)
    assert numbers(records) == ["b1", "b3"]
    assert "cut off" in str(error)


def test_a_record_cut_off_in_its_fields_is_reported_by_number():
    records, (problem,) = read(FIRST + SECOND[:-9] + THIRD)
    assert numbers(records) == ["b1", "b3"]
    assert (problem.damage, problem.number) == (Damage.RECORD, "b2")


def test_a_record_that_lacks_fields_is_refused_and_its_number_salvaged():
    data = SECOND[: SECOND.rindex(b"\x1e", 0, -2) + 1] + b"\x1d"
    with pytest.raises(UnreadableRecord, match="lists 3 fields, and there are 2"):
        parse_marc(Serialisation.ISO2709, data)
    assert salvage_number(Serialisation.ISO2709, data) == "b2"


def test_records_that_lost_only_their_terminators_load():
    assert read_fields(FIRST[:-1] + SECOND[:-1] + THIRD[:-1]) == FIELDS


def test_fields_stored_out_of_order_follow_the_directory():
    swapped = THIRD[:36] + THIRD[48:60] + THIRD[36:48] + THIRD[60:]
    assert read_one(swapped).fields == (FIELDS[2][0], FIELDS[2][2], FIELDS[2][1])


def test_lengths_that_count_characters_still_locate_a_field_with_a_stray_terminator():
    saved = raw_iso2709((b"245", b"00$aCaf\xe9"), (b"500", b"  $aOne\x1e two"), (b"650", b" 0$aBees"))
    record = read_one(saved.decode("latin-1").encode())
    assert [field.first("a") for field in record.fields] == ["Café", "One two", "Bees"]


@pytest.mark.parametrize("coding", [b"a", b" "])
@pytest.mark.parametrize(
    ("tag", "content", "expected", "cause"),
    [
        (b"245", b"\xe90$aBees", Field("245", " 0", (("a", "Bees"),)), "invalid indicators"),
        (b"245", b"1$aBees", Field("245", "1 ", (("a", "Bees"),)), "invalid indicators"),
        (b"245", b"10$\xc3\xa1Bees", Field("245", "10", (("a", "Bees"),)), "a subfield code is invalid"),
        (b"245", b"10$\xffBees", Field("245", "10", (("y", "Bees"),)), "a subfield code is invalid"),
        (b"245", "10$‡b Bees".encode(), Field("245", "10", (("b", "Bees"),)), "a subfield code is invalid"),
        (b"245", b"10\\$aBees", Field("245", "10", (("a", "Bees"),)), "text came before"),
        (b"245", b"10Bees$cme", Field("245", "10", (("a", "Bees"), ("c", "me"))), "text came before"),
        (b"   ", b"10$aBees", Field("???", "10", (("a", "Bees"),)), "a field has no valid tag"),
        (b"500", b"  $aB\x00e\x07es\nhum", Field("500", "  ", (("a", "Bees hum"),)), "control characters"),
    ],
)
def test_an_odd_field_loads_with_its_text(tag, content, expected, cause, coding):
    record = read_one(raw_iso2709((b"001", b"b1"), (tag, content), coding=coding))
    assert record.fields[1] == expected
    assert any(found.startswith(cause) for found in causes(record))


@pytest.mark.parametrize(
    ("leader", "expected"),
    [
        (b"00000n\xe9m a2200000   4500", "00000n m a2200000   4500"),
        ("00000ném a2200000   4500".encode(), "00000n m a2200000   4500"),
        (b" " * 24, " " * 24),
    ],
)
def test_an_odd_leader_loads(leader, expected):
    record = read_one(raw_iso2709((b"001", b"b1"), (b"245", b"00$aBees"), leader=leader))
    assert (record.leader, record.first("245", "a")) == (expected, "Bees")


def test_a_record_needs_no_number_title_or_full_008():
    record = read_one(raw_iso2709((b"008", b"140326s2014 "), (b"500", b"  $aA note")))
    assert (record.control("008"), record.warnings) == ("140326s2014 ", ())


def test_a_control_character_in_the_008_shifts_nothing():
    assert read_one(raw_iso2709((b"008", b"14\x00326s2014"))).control("008") == "14 326s2014"


@pytest.mark.parametrize("number", ["a/b", "a+b", "a%2Fb", "x<y"])
def test_numbers_are_kept_as_written(number):
    assert read_one(raw_iso2709((b"001", number.encode()))).control("001") == number
