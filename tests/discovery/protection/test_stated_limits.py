"""Goes past each limit as a user would, and expects a refusal that states it."""

import gzip
import subprocess
import sys

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from discovery.staff.loads import uploads
from indexing.readers.limits import MEGABYTE
from indexing.solr import client as solr_client
from tests.catalogue import book, item
from tests.home import ROOT

pytestmark = pytest.mark.django_db

RECORD = (
    b'<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 i 4500</leader>%s</record>'
)
NOTE = b'<datafield tag="500" ind1=" " ind2=" "><subfield code="a">%s</subfield></datafield>'

# Processor time, unlike time on the clock, does not depend on what else the machine is doing.
READ_UNDER_CAPS = """
import resource, sys
from pathlib import Path
resource.setrlimit(resource.RLIMIT_DATA, (200 * 2**20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from indexing.readers import ReadProblem, read_paths
from indexing.readers.parsing import parse_marc
from indexing.readers.raw import UnreadableRecord
for raw in read_paths([Path(sys.argv[1])]):
    if isinstance(raw, ReadProblem):
        print(raw.cause)
        continue
    try:
        parse_marc(raw.serialisation, raw.data)
    except UnreadableRecord as error:
        print(error)
"""


@pytest.fixture(scope="module")
def shelf(module_catalogue):
    module_catalogue.load(*(book(f"b{n}", f"Otters {n}", f"650 #0 $aTopic {n}", item()) for n in range(300)))
    return module_catalogue


@pytest.mark.parametrize("route", ["/search", "/api/v1/search", "/api/v1/facets/subject", "/feed"])
@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"q": "otters " * 20_000}, "at most 2000 characters"),
        ({"q": "(" * 900 + "otters" + ")" * 900}, "at most 10 deep"),
        ({"q": " OR ".join(f"w{number}" for number in range(200))}, "at most 80 terms"),
        ({"subject": list(range(900))}, "at most 100 filters"),
        ({"subject": "x" * 100_000}, "at most 1000 characters"),
        ({"page": 10**8}, "whole number from 1 to"),
        ({"per_page": 10**8}, "whole number from 1 to"),
    ],
    ids=["length", "nesting", "terms", "filters", "filter length", "page", "page size"],
)
def test_a_search_past_a_limit_is_refused(shelf, route, parameters, words):
    response = shelf.client.get(route, parameters)
    assert (response.status_code, words in response.text) == (400, True)


@pytest.mark.parametrize("route", ["/api/v1/search", "/search"])
def test_a_partial_answer_is_never_shown_as_whole(shelf, monkeypatch, route):
    """Solr looks at its clock only now and then, so it may finish a search even with no time allowed."""
    ask, partial = solr_client.post, []

    def watched(*request, **options):
        reply = ask(*request, **options)
        partial.append(reply["responseHeader"].get("partialResults"))
        return reply

    monkeypatch.setattr(solr_client, "post", watched)
    monkeypatch.setattr(solr_client, "SEARCH_SECONDS", 0)
    for attempt in range(20):
        words = [f"{word}{attempt}x{number}*" for word in ("ott", "top") for number in range(30)]
        response = shelf.client.get(route, {"q": " OR ".join(["otters", *words])})
        if any(partial):
            assert (response.status_code, "Otters" in response.text) == (503, False)
            assert response["Retry-After"]
            return
        # Solr may also give up with an error in place of a partial answer.
        assert response.status_code in (200, 503), response.text
    pytest.fail("Solr never ran out of time.")


def test_an_upload_past_the_limit_is_refused(shelf, admin_client, monkeypatch):
    monkeypatch.setattr(uploads, "LARGEST_UPLOAD_MB", 2)
    form = {"file": SimpleUploadedFile("large.mrc", b"x" * 3 * MEGABYTE), "source": "ils"}
    assert "larger than the limit of 2 MB" in admin_client.post("/admin/indexing/load/upload/", form).text


def large_record(file):
    before, after = (RECORD % NOTE).split(b"%s")
    file.writelines([before, *[b"x" * MEGABYTE] * 250, after])


def deep_record(file):
    file.write(RECORD % (b"<a>" * 500_000 + b"</a>" * 500_000))


def expanding_archive(file):
    file.write(gzip.compress(RECORD % b"") + gzip.compress(b" " * 10 * MEGABYTE) * 50)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the cap on memory.")
@pytest.mark.parametrize(
    ("write", "words"),
    [
        (large_record, "larger than the limit of 8 MB"),
        (deep_record, "deeper than the limit of 256 levels"),
        (expanding_archive, "expands to over 200 times"),
    ],
)
def test_a_file_past_a_limit_is_refused_within_little_memory_and_time(tmp_path, write, words):
    path = tmp_path / "export"
    with path.open("wb") as file:
        write(file)
    command = [sys.executable, "-c", READ_UNDER_CAPS, path]
    ran = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    path.unlink()
    assert (ran.returncode, words in ran.stdout) == (0, True), ran.stdout + ran.stderr
