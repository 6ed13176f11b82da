"""Every real record is described, and none is lumped with a crowd of strangers."""

import os
import re
from collections import defaultdict
from pathlib import Path

import pytest

from admin_config.snapshot.reading import ReadingSettings
from indexing.readers import RawRecord, UnreadableRecord, read_paths
from indexing.records.description import Description
from indexing.schemas import describe

CORPUS = Path(os.environ.get("PRESSMARK_CORPUS", ""))
pytestmark = pytest.mark.skipif(not os.environ.get("PRESSMARK_CORPUS"), reason="PRESSMARK_CORPUS is not set")


def descriptions(name):
    settings = ReadingSettings()
    for raw in read_paths([CORPUS / name]):
        if isinstance(raw, RawRecord):
            try:
                found = describe(raw.serialisation, raw.data, settings)
            except UnreadableRecord:
                continue
            if isinstance(found, Description):
                yield found


@pytest.mark.parametrize("folder", ["marc-odd", "marcxml", "marc-json", "mrk"])
def test_every_record_has_a_number_a_title_and_years_in_order(folder):
    found = list(descriptions(folder))
    assert found
    for each in found:
        assert each.number
        assert each.title.strip()
        assert not each.years or each.years.first <= (each.years.last or each.years.first)


def test_the_editions_of_a_classic_are_one_work():
    editions = [
        each.grouping.key
        for each in descriptions("marc/marc4j-pride-and-prejudice-fixed.mrc")
        if (each.title.lower(), each.format.code, each.languages)
        == ("pride and prejudice", "Book", ("English",))
        and each.author
        and each.author.heading.startswith("Austen, Jane")
        # Someone else's abridgement is a retelling, and a work of its own.
        and not re.search("abridged|retold|adapted|simplified", each.responsibility)
    ]
    assert len(editions) > 50
    assert len(set(editions)) == 1


def test_map_sheets_are_not_lumped():
    works = defaultdict(set)
    for each in descriptions("marc/gpo-northeast-vermont-record-set-20250422.mrc"):
        if each.format.code == "Map":
            works[each.grouping.key].add(each.number)
    assert len(works) > 100
    assert max(map(len, works.values())) < 10
