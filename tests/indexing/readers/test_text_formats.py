import json

import pytest

from indexing.readers import Damage, limits
from indexing.records.marc import Field, MarcRecord
from tests.indexing.readers.samples import (
    FIELDS,
    RECORDS,
    TEXT_WRITERS,
    as_iso2709,
    as_json,
    as_json_lines,
    as_marcmaker,
    causes,
    json_record,
    numbers,
    read,
    read_fields,
    read_one,
)
from tests.records import BOOK_LEADER


@pytest.mark.parametrize("write", TEXT_WRITERS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_text_reads_the_same_however_it_was_saved(write, line_end, encoding):
    assert read_fields(write(RECORDS).decode().replace("\n", line_end).encode(encoding)) == FIELDS


def test_iso2709_saved_as_utf16_is_read():
    assert read_fields(as_iso2709(RECORDS).decode().encode("utf-16")) == FIELDS


@pytest.mark.parametrize("write", TEXT_WRITERS)
def test_files_joined_end_to_end_are_read(write):
    assert read_fields(write(RECORDS) + b"\n\xef\xbb\xbf" + write(RECORDS)) == FIELDS * 2


@pytest.mark.parametrize("write", TEXT_WRITERS)
def test_a_stray_byte_does_not_spoil_utf8(write):
    records, _ = read(write(RECORDS).replace("ë".encode(), b"\xeb"))
    assert [record.fields for record in records] == FIELDS
    assert causes(records[0]) == ["the text is not UTF-8"]


@pytest.mark.parametrize("write", TEXT_WRITERS)
def test_control_characters_are_removed(write):
    records, _ = read(write(RECORDS).replace(b"society", b"soc\x07ie\x01ty"))
    assert [record.fields for record in records] == FIELDS
    assert causes(records[1]) == ["control characters were removed"]


@pytest.mark.parametrize("wrapper", ['{"total": 3, "records": %s}', '{"a": {"hits": [%s]}, "b": {"c": 1}}'])
def test_json_records_are_found_inside_a_wrapper(wrapper):
    assert read_fields(wrapper % as_json(RECORDS).decode()) == FIELDS


def test_json_keys_may_come_in_any_order():
    assert read_fields(json.dumps(list(map(json_record, RECORDS)), sort_keys=True)) == FIELDS


@pytest.mark.parametrize("write", [as_json, as_json_lines])
def test_a_malformed_json_record_costs_only_itself(write):
    records, (problem,) = read(write(RECORDS).replace(b'society"', b"society"))
    assert numbers(records) == ["b1", "b3"]
    assert (problem.damage, problem.number, problem.cause) == (Damage.RECORD, "b2", "the JSON is malformed")
    assert problem.position.startswith("record 2, line ")


def test_a_foreign_json_entry_among_records_is_reported():
    records, (problem,) = read(b'{"error": "gone"}\n' + as_json_lines(RECORDS))
    assert (len(records), problem.damage, problem.position) == (3, Damage.RECORD, "record 1, line 1")


def test_padding_does_not_shift_a_leader_or_an_indicator():
    field = {"245": {"ind1": " 1 ", "ind2": 4, "subfields": [{"a": "The bees"}]}}
    record = read_one(json.dumps({"leader": f" {BOOK_LEADER} ", "fields": [field]}))
    assert (record.leader, record.fields[0].indicators) == (BOOK_LEADER, "14")


@pytest.mark.parametrize("opening", ["[", '{"a":'])
def test_json_nested_too_deep_is_refused(opening):
    _, (problem,) = read('[{"a":' + opening * 100_000)
    assert (problem.damage, problem.cause) == (Damage.CUT_OFF, limits.too_deep("JSON"))


@pytest.mark.parametrize(
    ("written", "text"),
    [
        ("{dollar}5 {lcub}a{rcub} {bsol}", "$5 {a} \\"),
        ("Caf{acute}e {copy}", "Café ©"),
        ("Caf{eacute} 中", "Café 中"),
        ("It{U+2019}s, it&#x2019;s", "It’s, it’s"),
        ("H{esc}b2{esc}sO", "H₂O"),
        ("{unknown} {12}", "{unknown} {12}"),
        ("A long\n  note", "A long note"),
    ],
)
def test_marcmaker_spellings_are_decoded(written, text):
    assert read_one(f"=LDR  {BOOK_LEADER}\n=500  \\\\$a{written}\n").fields == (
        Field("500", "  ", (("a", text),)),
    )


def test_marcmaker_round_trips_its_own_marks():
    fields = (Field("001", data="a\\b $1"), Field("020", " 1", (("c", "$5 {dollar} \\"),)))
    assert read_one(as_marcmaker([MarcRecord(BOOK_LEADER, fields)])).fields == fields


@pytest.mark.parametrize(("old", "new"), [(b"\n\n", b"\n"), (b"\n", b"\n\n"), (b"\n", b"  \n")])
def test_marcmaker_spacing_changes_nothing(old, new):
    records, problems = read(as_marcmaker(RECORDS).replace(old, new))
    assert ([record.fields for record in records], problems) == (FIELDS, [])


def test_marcmaker_records_need_no_leader():
    assert read_fields(as_marcmaker(RECORDS).replace(f"=LDR  {BOOK_LEADER}\n".encode(), b"")) == FIELDS
