from unicodedata import category, is_normalized, normalize
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from indexing.readers import Damage, RawRecord, read_bytes, salvage_number
from indexing.readers.marc import iso2709_quick, iso2709_splitter, json_splitter, marcmaker_splitter
from indexing.readers.streams import as_text
from indexing.readers.xml import stream as xml_stream
from indexing.records.marc import Field, MarcRecord
from tests.indexing.readers.samples import (
    FIELDS,
    RECORDS,
    WRITERS,
    as_iso2709,
    as_json,
    as_json_lines,
    as_marcmaker,
    as_xml,
    raw_iso2709,
    read,
    read_fields,
)
from tests.records import BOOK_LEADER

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=60)

MARKS = ["<record>", "</record>", "<!--", "]]>", '"leader":', '{"fields":[', "=LDR  ", *'${}[]\\"&<é中 a1']
texts = st.lists(st.sampled_from(MARKS), max_size=6).map(lambda parts: normalize("NFC", "".join(parts)) + ".")
fields = st.builds(
    Field,
    st.sampled_from(["020", "245", "999"]),
    st.sampled_from(["  ", "10", " 4"]),
    st.lists(st.tuples(st.sampled_from("abz06"), texts), min_size=1, max_size=3).map(tuple),
)
records = st.lists(fields, max_size=3).map(lambda rest: MarcRecord(BOOK_LEADER, [FIELDS[0][0], *rest]))
noise = st.sampled_from(
    [mark.encode() for mark in [*MARKS, "\u0301", "\x85", "\ufeff", "\ufffd", "&#x41;", "\x1bb", "\x1b(N"]]
    + [bytes([byte]) for byte in b"\0\n\r\x1b\x1d\x1e\x1f\x7f\xe2\xff"]
    + [b""]
)
edits = st.lists(st.tuples(st.integers(0, 2000), st.integers(0, 12), noise), min_size=1, max_size=4)


def damaged(data, changes):
    for place, removed, inserted in changes:
        place %= len(data)
        data = data[:place] + inserted + data[place + removed :]
    return data


@pytest.mark.parametrize("write", WRITERS)
@seeded
@given(written=st.lists(records, min_size=1, max_size=3))
def test_what_is_written_is_read_back(write, written):
    assert read_fields(write(written)) == [record.fields for record in written]


@pytest.mark.parametrize(
    ("write", "split"),
    [
        (as_iso2709, lambda chunks: iso2709_splitter.split(chunks, "export")),
        (as_xml, xml_stream.segments),
        (as_json, lambda chunks: json_splitter.split(chunks, "export")),
        (as_json_lines, lambda chunks: json_splitter.split(chunks, "export")),
        (as_marcmaker, lambda chunks: marcmaker_splitter.split(chunks, "export")),
    ],
)
@seeded
@given(written=st.lists(records, min_size=1, max_size=3), size=st.integers(1, 90))
def test_where_chunks_end_changes_nothing(write, split, written, size):
    data = write(written)
    chunks = (data[start : start + size] for start in range(0, len(data), size))
    with patch.object(json_splitter, "_LOOKAHEAD", 32):
        in_chunks = list(split(chunks))
    assert in_chunks == list(split(iter([data])))


@seeded
@given(ends=st.lists(st.sampled_from([b"\r\n", b"\r", b"\n", b"\r\r\n"]), max_size=8), size=st.integers(1, 5))
def test_line_ends_may_straddle_chunks(ends, size):
    data = b"".join(b"a" + end for end in ends)
    chunks = [b"x" * 300_000, *(data[start : start + size] for start in range(0, len(data), size))]
    assert b"".join(as_text(iter(chunks))).lstrip(b"x") == b"a\n" * len(ends)


@pytest.mark.parametrize("write", WRITERS)
@seeded
@given(changes=edits)
def test_damage_never_crashes_and_text_stays_clean(write, changes):
    data = damaged(write(RECORDS), changes)
    for item in read_bytes(data, "export"):
        if isinstance(item, RawRecord):
            assert isinstance(salvage_number(item.serialisation, item.data), str)
    parsed, problems = read(data)
    assert parsed or problems
    for field in (field for record in parsed for field in record.fields):
        assert (len(field.tag), len(field.indicators)) == (3, 2)
        for code, text in [("a", field.data), *field.subfields]:
            assert len(code) == 1
            assert is_normalized("NFC", text)
            assert not {"Cc", "Cs"} & set(map(category, field.indicators + code + text))


@pytest.mark.parametrize("write", [as_iso2709, as_xml, as_json, as_json_lines])
def test_a_file_truncated_anywhere_gives_whole_records_and_says_so(write):
    data = write(RECORDS)
    whole = {write(RECORDS[:count]) for count in (1, 2, 3)}
    for length in range(24, len(data)):
        parsed, problems = read(data[:length])
        assert [record.fields for record in parsed] == FIELDS[: len(parsed)]
        if not {data[:length].rstrip(), data[:length] + b"\x1d"} & whole:
            assert [problem.damage for problem in problems] == [Damage.CUT_OFF], data[:length]


@settings(seeded, max_examples=300)
@given(changes=edits, coding=st.sampled_from([b"a", b" "]), in_control=st.booleans())
def test_the_quick_way_agrees_with_the_careful_one(changes, coding, in_control):
    content = damaged(b"10$aBees at work :$ba history /$cby Ada Okafor and seven other keepers.", changes)
    subject = (b"650", b" 0$aBees")
    data = raw_iso2709((b"001", b"b1"), (b"005" if in_control else b"245", content), subject, coding=coding)
    quick, _ = read(data)
    with patch.object(iso2709_quick, "fields_if_tidy", return_value=None):
        careful, _ = read(data)
    assert [(r.fields, r.warnings) for r in quick] == [(r.fields, r.warnings) for r in careful]
