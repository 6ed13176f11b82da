"""Measures how well requests and descriptions are met. docs/searching.md gives the method.

Run `python -m tests.benchmarks.finding WHAT`, with PRESSMARK_CORPUS naming the real records.
"""

import argparse
import json
import os
import re
import statistics
import tempfile
import time
from pathlib import Path

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()
# ruff: noqa: E402

from admin_config.database.current import current_snapshot
from admin_config.files.settings_file import import_settings
from discovery.operations.first_use import prepare_database, solr_running
from discovery.sample import SETTINGS_FILE, write_sample
from discovery.search.pipeline import run_search
from discovery.search.state import LONGEST_QUERY, SearchState
from discovery.works.lookup import find_work
from indexing.loading.load import load_files
from indexing.meaning.upkeep import update_vectors
from tests.records import marc, write_export

REQUESTS = Path(__file__).with_name("requests.tsv")
KOHA = "marc-items/koha-952/liblime-sample-usmarc.mrc"


def hits(query, rows):
    return run_search(current_snapshot(), SearchState(query=query, per_page=rows), {}).hits


def in_one_line(hit):
    """What the patterns of requests.tsv are matched against."""
    work = find_work(hit.id, hit.scope).work
    lead, every = work.lead, work.descriptions
    topics = {part for each in every for heading in (*each.subjects, each.genres) for part in heading}
    kind = {True: "Fiction", False: "Non-fiction", None: ""}[lead.fiction]
    return " | ".join(
        (
            f"{lead.title} / {hit.summary.author} ({hit.summary.year})",
            ", ".join(each.label for each in hit.formats),
            " ".join({each.audience for each in every}),
            " ".join(lead.languages),
            f"{', '.join(sorted(topics))}; {kind}",
        )
    )


def requests(name, folder, corpus):
    if name == "sample":
        import_settings(SETTINGS_FILE.read_bytes(), SETTINGS_FILE.name)
        write_sample(export := folder / "sample.mrc", current_snapshot().today())
    else:
        export = corpus / KOHA
    load_files([export], name)
    rows = [line.split("\t") for line in REQUESTS.read_text("utf-8").splitlines() if line.startswith(name)]
    right = 0
    for _name, request, *patterns in rows:
        first = "".join(map(in_one_line, hits(request, 1)))
        if all(re.search(pattern, first) for pattern in patterns):
            right += 1
        else:
            print(f"  Missed: {request}: {first[:200] or 'nothing'}")
    print(f"{name}: a right work first for {right} of {len(rows)} requests")


def descriptions(name, folder, corpus, most):
    def read(file):
        return [json.loads(line) for line in (corpus / f"descriptions/{file}.jsonl").open(encoding="utf-8")]

    records = [
        marc(
            f"001 {each['id']}", *(f"{tag} ## $a{each[key].replace('$', ' ')[:4000]}" for tag, key in fields)
        )
        for each in read("books")
        for fields in [(("245", "title"), ("520", "summary"))]
    ]
    load_files([write_export(folder / "books.mrc", records)], "books")
    asked = read(name)[:most]
    for way in ("by words", "with meaning"):
        for length, text in (("One line", "{line}"), ("Whole description", "{line} {post}")):
            found, seconds = 0, []
            for each in asked:
                started = time.perf_counter()
                first_ten = hits(text.format(**each)[:LONGEST_QUERY].strip(), 10)
                seconds.append(time.perf_counter() - started)
                found += any(f"books:{each['book']}" in hit.records for hit in first_ten)
            median = 1000 * statistics.median(seconds)
            print(
                f"{length}, {way}: {found / len(asked):.1%} of {len(asked)}, median {median:.0f} ms",
                flush=True,
            )
        import_settings(b"[catalogue]\nsearch_by_meaning = true", "settings.toml")
        update_vectors()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["sample", "koha", "train", "validation"])
    parser.add_argument("--most", type=int, help="how many descriptions to try")
    options, corpus = parser.parse_args(), Path(os.environ.get("PRESSMARK_CORPUS", ""))
    prepare_database()
    with solr_running(), tempfile.TemporaryDirectory() as folder:
        if options.what in ("sample", "koha"):
            requests(options.what, Path(folder), corpus)
        else:
            descriptions(options.what, Path(folder), corpus, options.most)


if __name__ == "__main__":
    main()
