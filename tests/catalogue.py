"""A catalogue on real Solr, as tests use it: configure, load, search."""

from datetime import timedelta
from itertools import count

from django.test import Client

from admin_config.database.current import current_snapshot
from admin_config.files.settings_file import import_settings
from indexing.loading.load import load_files
from indexing.worker import work_until_idle
from tests.records import BOOK_LEADER, marc, write_export

DVD_LEADER = "00000ngm a2200000 i 4500"


def item(location="nm", status="-", days_old=None, call_number=""):
    """An item field as the source of the tests' consortium spells it."""
    added = "" if days_old is None else f"$z{current_snapshot().today() - timedelta(days_old)}"
    return f"945 ## $l{location}$s{status}{added}" + (f"$a{call_number}" if call_number else "")


def book(number, title, *lines, author="Okafor, Ada", leader=BOOK_LEADER):
    heading = [f"100 1# $a{author}"] if author else []
    return marc(f"001 {number}", *heading, f"245 10 $a{title}", *lines, leader=leader)


def large_print(number, title, *lines, **more):
    return book(number, title, "250 ## $aLarge print edition.", *lines, **more)


def dvd(number, title, *lines):
    return book(number, title, "007 vd cvaizq", "538 ## $aDVD.", *lines, author="", leader=DVD_LEADER)


class Catalogue:
    def __init__(self, folder):
        self.folder = folder
        self.client = Client()
        self._files = count(1)

    def configure(self, toml):
        import_settings(toml.encode(), "settings.toml")

    def export(self, records):
        return write_export(self.folder / f"export-{next(self._files)}.mrc", records)

    def load(self, *records, source="ils", **options):
        return load_files([self.export(records)], source, **options)

    def run_worker(self):
        """Does what the background worker would."""
        assert work_until_idle()

    def search(self, **parameters):
        """`in_` stands for the parameter `in`."""
        response = self.client.get("/api/v1/search", {k.rstrip("_"): v for k, v in parameters.items()})
        assert response.status_code == 200, response.content
        return response.json()

    def titles(self, **parameters):
        return [hit["title"] for hit in self.search(**{"per_page": 100} | parameters)["results"]]

    def counts(self, facet, **parameters):
        """By label."""
        values = self.search(facets=facet, **parameters)["facets"][facet]
        return {value["label"]: value["count"] for value in values}
