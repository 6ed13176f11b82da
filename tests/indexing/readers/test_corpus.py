"""Real exports, counted without the readers, so that no record can be dropped in silence."""

import json
import os
import re
from pathlib import Path
from unicodedata import normalize

import pymarc
import pytest
from lxml import etree

from indexing.readers import Damage, ReadProblem
from tests.indexing.readers.samples import read

CORPUS = Path(os.environ.get("PRESSMARK_CORPUS", ""))
pytestmark = pytest.mark.skipif(not os.environ.get("PRESSMARK_CORPUS"), reason="PRESSMARK_CORPUS is not set")


def count_iso2709(data):
    return sum(bool(piece.strip(b" \r\n\0\x1a")) for piece in data.split(b"\x1d"))


def count_xml(data):
    root = etree.fromstring(data, etree.XMLParser(recover=True, resolve_entities=False))
    records = {field.getparent() for field in root.iter("{*}leader", "{*}controlfield", "{*}datafield")}
    return len(records) + sum(header.get("status") == "deleted" for header in root.iter("{*}header"))


def count_json(data):
    objects = []
    decoder = json.JSONDecoder(object_hook=objects.append)
    text = data.decode()
    while text := text.strip():
        text = text[decoder.raw_decode(text)[1] :]
    return sum("fields" in each for each in objects)


def count_marcmaker(data):
    return len(re.findall(rb"=LDR ", data))


COUNTERS = {".mrc": count_iso2709, ".xml": count_xml, ".json": count_json, ".mrk": count_marcmaker}


@pytest.mark.parametrize("folder", ["marc", "marc-odd", "marcxml", "marc-json", "mrk", "marc-items"])
def test_every_record_is_read_or_reported(folder):
    paths = [path for path in sorted((CORPUS / folder).rglob("*")) if path.suffix in COUNTERS]
    assert paths
    lost = []
    for path in paths:
        data = path.read_bytes()
        records, problems = read(data)
        assert len(records) + len(problems) == COUNTERS[path.suffix](data), path.name
        lost += problems
    assert not any(
        isinstance(each, ReadProblem) and each.damage is Damage.NOT_CATALOGUE_DATA for each in lost
    )
    assert len(lost) <= (4 if folder == "marc-odd" else 0), lost


def test_sound_records_read_as_pymarc_reads_them():
    compared = 0
    for path in sorted((CORPUS / "marc").glob("*.mrc")):
        for piece in path.read_bytes().split(b"\x1d")[:-1][:10]:
            (ours,), _ = read(piece + b"\x1d")
            # pymarc misreads escapes and references, and keeps non-sort markers.
            if ours.warnings or re.search(rb"\A\s|\x1b|&#x|\{u|\xc2[\x88\x89\x98\x9c]|[\t\n\r]", piece):
                continue
            theirs = pymarc.Record(piece + b"\x1d", hide_utf8_warnings=True)
            expected = [
                (f.tag, code, normalize("NFC", text)) for f in theirs.fields for code, text in f.subfields
            ]
            assert [(f.tag, *subfield) for f in ours.fields for subfield in f.subfields] == expected, (
                path.name
            )
            compared += 1
    assert compared > 500
