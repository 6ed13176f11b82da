"""Real records, from file to facet."""

import pytest

from indexing.loading.load import load_files
from indexing.models import Load, LoadProblem, Record
from indexing.solr import fields
from indexing.solr.client import live_index

MARC = ["marc", "marc-odd", "marcxml", "marc-json", "mrk"]
OTHER_SCHEMAS = ["dc", "qdc", "lrmi", "ead2002", "ead3", "lido", "oleml", "holdings", "authority"]


@pytest.mark.parametrize("folders", [MARC, OTHER_SCHEMAS], ids=["MARC", "other schemas"])
def test_nothing_is_silently_dropped_and_every_count_is_what_a_click_returns(catalogue, corpus, folders):
    for folder in folders:
        load = load_files([corpus / folder], folder)
        assert load.outcome == Load.Outcome.APPLIED
        assert load.problems.filter(severity=LoadProblem.Severity.SKIPPED).count() == load.skipped
        assert not load.problems.filter(cause__contains="Pressmark failed")
        assert load.added + load.updated + load.unchanged + load.skipped == load.read

    stored = Record.objects.filter(deleted=False)
    shown = {record.work for record in stored.iterator() if record.description().copies}
    assert live_index().search({"q": fields.IS_WORK, "rows": 0})["response"]["numFound"] == len(shown)

    for words in ("", "history"):
        for facet, values in catalogue.search(q=words, facets="genre,language,source")["facets"].items():
            for value in values:
                clicked = catalogue.search(q=words, per_page=1, **{facet: value["value"]})
                assert clicked["total"] == value["count"], (words, facet, value)
