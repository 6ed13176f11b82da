"""Invented, model-labelled records for faults that other catalogues' users reported, with the right results.

Each line of a .jsonl file here has a `kind`, a `why`, `records` in MARCMaker, and one `check`.
"""

import io
import json
from pathlib import Path

import pytest
from django.core.management import call_command

from indexing.loading.load import load_files

CASES = [
    json.loads(line)
    for path in sorted(Path(__file__).parent.glob("*.jsonl"))
    for line in path.read_text("utf-8").splitlines()
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_case(catalogue, case):
    export, check = catalogue.folder / "case.mrk", case["check"]
    export.write_text("\n".join(case["records"]), "utf-8")
    load_files([export], "cases")

    def works(**query):
        hits = catalogue.search(per_page=100, **query)["results"]
        return [{record.removeprefix("cases:") for record in hit["records"]} for hit in hits]

    if "query" in check:
        found = works(**check["query"])
        assert set(check.get("finds", [])) <= set().union(*found), case["why"]
        assert not set(check.get("not", [])) & set().union(*found), case["why"]
        assert "first" not in check or check["first"] in found[0], case["why"]
    elif numbers := check.get("same_work") or check.get("different_works"):
        holding = [work for work in works() if work & set(numbers)]
        assert set(numbers) <= set().union(*holding)
        assert len(holding) == (1 if "same_work" in check else len(numbers)), case["why"]
    elif "explain" in check:
        call_command("explain", export, source="cases", json=True, stdout=(out := io.StringIO()))
        read = next(
            each for each in map(json.loads, out.getvalue().splitlines()) if each["id"] == check["record"]
        )
        assert {name: read[name] for name in check["explain"]} == check["explain"], case["why"]
    else:
        facet = check["facet"]
        labels = {
            value["label"]
            for value in catalogue.search(facets=facet)["facets"].get(facet, [])
            if any(check["record"] in work for work in works(**{facet: value["value"]}))
        }
        assert set(check["has"]) <= labels, case["why"]
        assert not set(check["lacks"]) & labels, case["why"]
