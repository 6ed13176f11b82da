"""The tables agree with each other and with the docs, and hold up on odd and real records."""

import os
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from admin_config.shipped.formats import CATEGORIES, FORMATS, FORMATS_BY_CODE, GROUPS
from admin_config.shipped.rules import READY_MADE_RULES
from admin_config.snapshot.reading import ReadingSettings
from indexing.formats import decide_format, explain_decision
from indexing.formats.carriers import CARRIERS
from indexing.formats.local import PLACES
from indexing.formats.table import DOCUMENT, TABLES, with_current_tables
from indexing.readers import RawRecord, Serialisation, UnreadableRecord, parse_marc, read_paths
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.type_words import FORMAT_CODES


def test_docs_have_every_table_as_the_rules_now_stand():
    document = DOCUMENT.read_text(encoding="utf-8")

    assert all(f"<!-- generated: {name} -->" in document for name in TABLES)
    assert document == with_current_tables(document), "Run: python -m indexing.formats.table"


def test_the_shipped_formats_are_exactly_those_that_rules_can_give():
    assert {*PLACES, *(rule.format for rule in READY_MADE_RULES), *FORMAT_CODES} == FORMATS_BY_CODE.keys()
    assert len(FORMATS) == len(FORMATS_BY_CODE)


def test_tables_name_only_known_formats_categories_and_groups():
    named = {code for carrier in CARRIERS for code in carrier.formats}
    named |= {code for rule in READY_MADE_RULES for code in rule.only_formats}

    assert named <= FORMATS_BY_CODE.keys()
    assert all(each.category in CATEGORIES and each.group in GROUPS for each in FORMATS)


WORDS = "DVD|Blu-ray|4K UHD|+|12 p.|audio disc|PS3|not|;|İ|ß|online resource|wonderbook|kit|rpm|videodisc"
TEXT = st.lists(st.sampled_from(WORDS.split("|")) | st.text(max_size=3), max_size=5).map(" ".join)
CONTROL_FIELDS = st.builds(Field, st.sampled_from(["007", "008"]), data=st.text("scdvfhotzgb |", max_size=32))
DATA_FIELDS = st.builds(
    Field,
    st.sampled_from(["245", "250", "300", "338", "500", "502", "538", "650"]),
    subfields=st.lists(st.tuples(st.sampled_from("abehvx"), TEXT), max_size=3).map(tuple),
)


@settings(deadline=None, database=None, derandomize=True, max_examples=300)
@given(st.text("acgijmost |", max_size=2), st.lists(CONTROL_FIELDS | DATA_FIELDS, max_size=6))
def test_any_record_gets_a_known_format_and_an_explanation(kind, fields):
    record = MarcRecord(f"00000n{kind}", fields)

    decision = decide_format(record, ReadingSettings(local_rules=READY_MADE_RULES)).record

    assert explain_decision(decision, lambda code: FORMATS_BY_CODE[code].label)
    assert all(each.matched for each in decision.evidence)
    assert decision.code not in [loser.code for loser in decision.losers]


def real_records():
    for raw in read_paths([Path(os.environ["PRESSMARK_CORPUS"]) / "marc"]):
        if isinstance(raw, RawRecord) and raw.serialisation == Serialisation.ISO2709:
            try:
                yield parse_marc(raw.serialisation, raw.data)
            except UnreadableRecord:
                continue


@pytest.mark.skipif("PRESSMARK_CORPUS" not in os.environ, reason="PRESSMARK_CORPUS is not set")
def test_real_records_get_known_formats_and_few_doubts():
    decisions = [decide_format(record).record for record in real_records()]

    assert {decision.code for decision in decisions} <= FORMATS_BY_CODE.keys()
    assert sum(bool(decision.doubts) for decision in decisions) < 0.02 * len(decisions)
