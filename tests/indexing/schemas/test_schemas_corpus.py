"""Real files in every other schema: each is read, or has a true reason why not."""

import re

import pytest
from lxml import etree

from indexing.readers import ReadProblem
from indexing.records.description import Description
from indexing.schemas.facts import FACT_KINDS, STAFF_FIELDS
from tests.indexing.schemas.xml_records import read_all

FOLDERS = ["dc", "qdc", "lrmi", "ead2002", "ead3", "lido", "oleml", "holdings", "authority"]
# What a file must hold for a reason to be true.
REASONS = {
    r"answer to (\w+), which holds no records": "<{}",
    r"answered with an error: (\w+)": 'code="{}"',
    r"it is an OLE (\w+) document": 'type="{}"',
}


def units_in(data):
    root = etree.fromstring(data, etree.XMLParser(recover=True, resolve_entities=False))
    names = (etree.QName(element).localname for element in root.iterdescendants("{*}*"))
    return 1 + sum(bool(re.fullmatch(r"c(\d\d)?", name)) for name in names)


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_file_is_read_or_has_a_true_reason(corpus, folder):
    paths = sorted((corpus / folder).iterdir())
    assert paths
    for path in paths:
        data = path.read_bytes()
        found = read_all(data)
        assert found, path.name
        for each in found:
            if isinstance(each, ReadProblem):
                claims = [
                    sign.format(m[1])
                    for words, sign in REASONS.items()
                    if (m := re.search(words, each.cause))
                ]
                assert claims, (path.name, each)
                assert claims[0].encode() in data, (path.name, each)
            else:
                assert each.number, path.name
                assert all(fact.kind in FACT_KINDS for fact in getattr(each, "facts", ()))
                assert all(fact.kind in STAFF_FIELDS for fact in getattr(each, "staff_fields", ()))
        if folder.startswith("ead"):
            numbers = {each.number for each in found}
            assert len(numbers) == units_in(data), path.name
            assert all(each.hierarchy.parent in {"", *numbers} for each in found if each.hierarchy)
        if folder == "dc" and any(isinstance(each, Description) for each in found):
            assert len(found) == max(1, len(re.findall(rb"<header[ >]", data))), path.name
