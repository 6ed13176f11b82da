"""Invented records with model-labelled formats, one a line in formats.jsonl."""

import json
from pathlib import Path

import pytest

from admin_config.shipped.formats import FORMATS_BY_CODE
from indexing.formats import ItemCodes, decide_format
from indexing.records.marc import Field, MarcRecord

CASES = [json.loads(line) for line in Path(__file__).with_name("formats.jsonl").read_bytes().splitlines()]


def read_field(tag, content, subfields=None):
    return (
        Field(tag, data=content) if subfields is None else Field(tag, content, tuple(map(tuple, subfields)))
    )


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case_gets_its_format_label_and_category(case):
    record = MarcRecord(case["leader"], (read_field(*field) for field in case["fields"]))
    items = [ItemCodes(str(case["econtent_itype"]), econtent=True)] if "econtent_itype" in case else []

    decision = decide_format(record, items=items).record

    shipped = FORMATS_BY_CODE[decision.code]
    category = "Music" if decision.music and shipped.category == "Audio Books" else shipped.category
    assert (decision.code, shipped.label, category) == (case["format"], case["label"], case["category"])
