"""Every later version must open what an earlier one stored. Never change a stored folder to suit a test."""

import json
import sqlite3
import tomllib
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import pytest

from admin_config.files.settings_file import export_settings, import_settings
from indexing.loading.rows import unpack, unpack_description
from indexing.records.description import Authority, Holdings
from tests.catalogue import book
from tests.home import Home, Site

VERSIONS = sorted(dump.parent for dump in Path(__file__).parent.glob("*/database.sql"))

# Version 0 never was, and what follows its mark can be read by none.
OF_ANOTHER_READING_VERSION = """
UPDATE indexing_record SET packed_description = X'0000c1' WHERE NOT deleted;
UPDATE indexing_record SET packed_attachments = X'0000c1' WHERE packed_attachments IS NOT NULL;
UPDATE indexing_supportingrecord SET packed_content = X'0000c1';
UPDATE indexing_sourcereading SET fingerprint = 'of another version';
"""
STAFF_WORK = """
import json
from admin_config.history.differences import added_entries, differences_of
account, change = User.objects.get(), SettingsChange.objects.get()
print(json.dumps({
    "account": [account.username, account.has_usable_password(), account.has_perm("indexing.load_records")],
    "history": [change.author, ("libraries", "north") in added_entries(differences_of(change))],
    "tokens": [[each.source.name, each.name] for each in PushToken.objects.all()],
    "first load": Load.objects.earliest("id").counts["added"],
    "skipped": [each.file for each in LoadProblem.objects.exclude(severity="warning")],
    "notes": sorted(each.note for model in (WorkDecision, FormatReview) for each in model.objects.all()),
    "harvested": [each.number for each in HarvestedRecord.objects.all()],
    "first seen": sorted({str(each.first_seen) for each in Record.objects.all()}),
    "of a first load": Record.objects.exclude(first_load_day=None).exists(),
}))
"""


class Opened(NamedTuple):
    version: Path
    home: Home
    site: Site
    database: Path


@pytest.fixture(scope="module", params=VERSIONS, ids=lambda folder: folder.name)
def version(request):
    return request.param


@pytest.fixture(scope="module", params=["as stored", "of another reading version", "as a backup"])
def opened(request, version, solr, tmp_path_factory):
    home = Home.on_the_tests_solr(tmp_path_factory.mktemp("stored"))
    home.environment.pop("DATABASE_URL", None)
    database = Path(home.environment["PRESSMARK_HOME"]) / "pressmark.sqlite3"
    database.parent.mkdir()
    stored = home.folder / "all.backup" if request.param == "as a backup" else database
    with closing(sqlite3.connect(stored)) as connection:
        connection.executescript((version / "database.sql").read_text("utf-8"))
        if request.param == "of another reading version":
            connection.executescript(OF_ANOTHER_READING_VERSION)
    if stored != database:
        home.run("restore", stored)
    with home.serving() as site:
        yield Opened(version, home, site, database)


def records(opened, **search):
    return sorted(sorted(hit["records"]) for hit in opened.site.search(**search)["results"])


def is_kept(stored, now):
    """A later version may add keys and entries."""
    if isinstance(stored, dict):
        return all(key in now and is_kept(value, now[key]) for key, value in stored.items())
    if isinstance(stored, list) and stored and isinstance(stored[0], dict):
        return all(any(is_kept(entry, other) for other in now) for entry in stored)
    return stored == now


def assert_settings_are_kept(version, exported):
    stored, now = tomllib.loads((version / "settings.toml").read_text("utf-8")), tomllib.loads(exported)
    assert [section for section in stored if not is_kept(stored[section], now.get(section, {}))] == []


def test_the_settings_file_imports(version, db):
    import_settings((version / "settings.toml").read_bytes(), "settings.toml")
    assert_settings_are_kept(version, export_settings())


def test_the_database_gives_the_same_settings(opened):
    assert_settings_are_kept(opened.version, opened.home.run("config", "export").stdout)


def test_searches_give_what_they_gave(opened):
    otters, stoats = ["ils:b1", "ils:b2"], ["ils:b5"]
    assert records(opened, source="ils") == [otters, ["ils:b3"], ["ils:b4"], stoats, ["ils:b6"], ["ils:b7"]]
    assert records(opened, within="archive:mill", q="ledgers") == [["archive:mill_1"]]
    assert records(opened, q="creme brulee", format="Story Box") == [["ils:b6"]]
    assert records(opened, format="Telescope to Borrow") == [["ils:b7"]]
    assert records(opened, location="quay") == [otters, ["ils:b4"], stoats]
    assert records(opened, location="main", availability="available") == [otters]
    assert records(opened, added="on_order") == [["ils:b4"]]
    assert records(opened, q="ermines", subject="Cooking") == [stoats]
    assert records(opened, donor="The Friends", course_id="BIO 101") == [otters]
    assert records(opened, q="Rivers, Adaeze") == records(opened, source="ils")


def test_the_home_page_keeps_its_new_and_ordered_titles(opened):
    shelves = tomllib.loads(opened.home.run("config", "export").stdout)["shelves"]
    assert [each["name"] for each in shelves][:2] == ["new", "coming-soon"]


def test_accounts_reports_and_decisions_are_kept(opened):
    assert json.loads(opened.home.run("shell", "-c", STAFF_WORK).stdout.splitlines()[-1]) == {
        "account": ["librarian", False, True],
        "history": ["librarian", True],
        "tokens": [["ils", "Circulation"]],
        "first load": 10,
        "skipped": ["all.mrc"],
        "notes": ["Abridged", "Retitled", "With a whisk"],
        "harvested": ["mill"],
        "first seen": ["2020-01-15"],
        "of a first load": True,
    }


def test_no_table_of_patrons_lists_or_reports_loses_a_row(opened):
    with closing(sqlite3.connect(":memory:")) as stored, closing(sqlite3.connect(opened.database)) as now:
        stored.executescript((opened.version / "database.sql").read_text("utf-8"))
        tables = {name for (name,) in stored.execute("SELECT name FROM sqlite_master")}
        for table in ("savedtitle", "savedsearch", "usagetally"):
            rows = f"SELECT id FROM discovery_{table}"
            before = set(stored.execute(rows)) if f"discovery_{table}" in tables else set()
            assert before <= set(now.execute(rows))


def test_every_record_is_stored_as_this_version_reads_it(opened):
    with closing(sqlite3.connect(opened.database)) as connection:
        titles = connection.execute(
            "SELECT number, packed_raw, packed_description FROM indexing_record WHERE NOT deleted"
        ).fetchall()
        supporting = dict(connection.execute("SELECT kind, packed_content FROM indexing_supportingrecord"))
    assert len(titles) == 9
    assert all(unpack_description(raw, packed).number == number for number, raw, packed in titles)
    assert unpack(supporting["holdings"], Holdings).for_record == "b5"
    assert unpack(supporting["authority"], Authority).see_from == ("Rivers, Adaeze",)


def test_a_deleted_record_that_comes_back_is_not_new(opened):
    home = opened.home
    assert home.index(home.export([book("b8", "Weasels")]))["added"] == 1
    found, new = records(opened, q="weasels"), records(opened, q="weasels", added="year")
    home.index(home.export([book("b8", "Weasels", leader="00000dam a2200000 i 4500")]))
    assert (found, new) == ([["ils:b8"]], [])
