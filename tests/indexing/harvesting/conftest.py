import json
from io import StringIO

import pytest
from django.core.management import call_command

from admin_config.sources import set_up_harvest
from indexing.harvesting import transport
from tests.indexing.harvesting.oai_server import serving


@pytest.fixture
def server():
    with serving() as repository:
        yield repository


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The seconds that the harvester would have waited."""
    seconds = []
    monkeypatch.setattr(transport, "sleep", lambda pause: seconds.append(round(pause)))
    return seconds


@pytest.fixture
def harvest(catalogue, server):
    """Runs the command for the source "repo", and returns the counts that are not 0."""
    set_up_harvest("repo", url=server.url, metadata_prefix=None, sets=None)

    def run(*options):
        out = StringIO()
        call_command("harvest", "repo", "--json", *options, stdout=out, stderr=StringIO())
        counts = json.loads(out.getvalue().splitlines()[-1])
        return {name: count for name, count in counts.items() if count and name != "read"}

    return run
