"""Fuzzes a parser: `pip install atheris`, then `python -m tests.fuzz TARGET -max_total_time=60`.

TARGET is records, dates or queries.
"""

import sys
import tempfile
from pathlib import Path

import atheris
from django.conf import settings

settings.configure(USE_I18N=False)

with atheris.instrument_imports(include=["admin_config", "discovery", "indexing"]):
    from discovery.search.query import SEARCH_TYPES
    from tests.fuzz import promises
    from tests.indexing.readers.samples import RECORDS, WRITERS

DATES = [
    "s1999    c1999.", "m19uu9999[between 1850 and 1860?]", "q18501860 1897 [i.e. 1898]-99",
    "1990-05-01/2001", "ca. 5th century B.C.", "44 BC - 14 AD", "the 1800s", "19th century",
    "03-Feb-2021 10:15", "12/31/99",
]  # fmt: skip
QUERIES = ['a"sea otters" OR (title:beaver* NOT dams)', "bisbn:978-0-30 AND 夢 1,000 & “x”"]


def dates(data):
    text = data.decode(errors="replace")
    promises.check_written_date(text)
    promises.check_item_date(text)
    promises.check_item_date(text, "MM-dd-yy | yyMMdd")
    for level in "ms":
        promises.check_marc_dates(text[:9], text[9:], level)


def queries(data):
    search_type = list(SEARCH_TYPES)[sum(data[:1]) % len(SEARCH_TYPES)]
    promises.check_query(data[1:].decode(errors="replace"), search_type)


TARGETS = {
    "records": (promises.check_export, [write(RECORDS) for write in WRITERS]),
    "dates": (dates, list(map(str.encode, DATES))),
    "queries": (queries, list(map(str.encode, QUERIES))),
}

check, seeds = TARGETS[sys.argv[1]]
folder = Path(tempfile.mkdtemp(prefix="pressmark-fuzz-"))
for number, seed in enumerate(seeds):
    (folder / f"seed-{number}").write_bytes(seed)
atheris.Setup([sys.argv[0], f"-artifact_prefix={folder}/", *sys.argv[2:], str(folder)], check)
atheris.Fuzz()
