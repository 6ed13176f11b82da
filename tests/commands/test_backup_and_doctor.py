import sqlite3
from contextlib import closing

import pytest
from filelock import FileLock

from indexing.solr.launch import free_port
from tests.catalogue import book, item, large_print
from tests.home import Home

DECIDE = """
from django.contrib.auth.models import User
from indexing.loading.store.merges import merge
from indexing.models import Record
User.objects.create_superuser("librarian")
Record.objects.update(first_seen="2020-01-01")
merge(*Record.objects.filter(number__in=["b1", "b2"]).values_list("work", flat=True), note="", author="x")
"""


def test_a_backup_restored_into_an_empty_home_gives_the_same_searches(home, tmp_path):
    home.configure()
    records = [
        book("b1", "Otters", item()),
        large_print("b2", "Sea otters"),
        book("b3", "Voles", item(days_old=None)),
    ]
    home.index(home.export(records))
    home.run("shell", "-c", DECIDE)
    home.run("reindex")
    home.run("backup", tmp_path / "all.backup")

    twin = Home.on_the_tests_solr(tmp_path / "twin")
    twin.run("restore", tmp_path / "all.backup")
    assert twin.everything() == home.everything()
    assert len(twin.everything()["results"]) == 2
    assert twin.run("config", "export").stdout == home.run("config", "export").stdout
    assert "librarian" in twin.run("shell", "-c", "print(User.objects.get())").stdout
    assert twin.index(twin.export([*records, book("b4", "Stoats")]))["unchanged"] == 3

    assert "--force" in twin.run("restore", tmp_path / "all.backup", status=1).stderr
    twin.run("restore", tmp_path / "all.backup", "--force")
    assert twin.everything() == home.everything()


def test_a_backup_into_a_missing_folder_makes_the_folder(home):
    home.configure()
    assert "It holds 0 records, 1 source, 2 libraries, 0 accounts" in home.run("backup", "backups/").stdout
    assert [path.suffix for path in (home.folder / "backups").iterdir()] == [".backup"]


def test_a_home_with_no_catalogue_is_not_backed_up_even_once_it_is_set_up(home):
    assert "no catalogue" in home.run("backup", "backups/", status=1).stderr
    home.run("config", "export")
    assert "pressmark.env" in home.run("backup", "backups/", status=1).stderr
    assert not (home.folder / "backups").exists()


def test_what_a_killed_backup_left_is_cleared_and_a_running_one_is_spared(home):
    home.configure()
    for name in ("killed", "running"):
        (home.folder / f".backup-{name}").mkdir()
        (home.folder / f".backup-{name}" / "partial").write_bytes(b"half")
    with FileLock(home.folder / ".backup-running" / "lock"):
        home.run("backup")
    assert [path.name for path in home.folder.glob(".backup-*")] == [".backup-running"]


def cut_off(path):
    path.write_bytes(path.read_bytes()[:100_000])


def from_the_future(path):
    with closing(sqlite3.connect(path)) as backup, backup:
        backup.execute(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('indexing', '9999_later', '')"
        )


@pytest.mark.parametrize(
    ("spoil", "message"), [(cut_off, "Nothing was changed"), (from_the_future, "later version")]
)
def test_a_backup_that_cannot_be_restored_is_refused(home, tmp_path, spoil, message):
    home.configure()
    home.run("backup", tmp_path / "all.backup")
    spoil(tmp_path / "all.backup")
    assert message in home.run("restore", tmp_path / "all.backup", "--force", status=1).stderr


def test_doctor_finds_faults_and_its_remedies_work(home):
    home.configure()
    home.index(home.export([book("b1", "Otters")]))
    assert "FAULT" not in home.run("doctor").stdout
    home.run("shell", "-c", "IndexState.objects.update(version='old'); PendingWork.objects.create(work='w')")
    said = home.run("doctor", status=1).stdout
    assert ("FAULT Index" in said, "FAULT Pending work" in said, "pressmark reindex" in said) == (True,) * 3
    home.run("reindex")
    assert "FAULT" not in home.run("doctor").stdout
    home.environment["PRESSMARK_SOLR_URL"] = f"http://127.0.0.1:{free_port()}"
    assert "correct PRESSMARK_SOLR_URL" in home.run("doctor", status=1).stdout
