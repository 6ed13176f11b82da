"""An index belongs to one catalogue."""

import shutil

import msgspec
import pytest

from indexing.loading.backlog import catch_up
from indexing.loading.publish.ownership import Place, note_place
from indexing.models import IndexState, Job, Load, PendingWork, Record
from indexing.solr.client import Index, live_index
from indexing.solr.deployments import deployment
from indexing.solr.errors import ForeignIndex
from indexing.worker import work_until_idle
from tests.catalogue import book
from tests.home import Home


@pytest.fixture
def live(catalogue, home, settings):
    """A name that is free on a Solr that Pressmark does not manage."""
    settings.SOLR_URL = home.environment["PRESSMARK_SOLR_URL"]
    settings.SOLR_INDEX = home.environment["PRESSMARK_SOLR_INDEX"]
    return settings.SOLR_INDEX


def make_index(name, live):
    deployment().create(name)
    Index(name).add(b'[{"id": "theirs"}]')
    Index(name).commit()
    if name != live:
        deployment().go_live(name, live)


def has_theirs():
    return bool(live_index().search({"q": "id:theirs"})["response"]["numFound"])


@pytest.mark.parametrize("suffix", ["", "-0123456789ab", "-0123456789ab-01234567"])
def test_a_foreign_index_is_refused_unless_forced(catalogue, live, suffix):
    make_index(live + suffix, live)
    with pytest.raises(ForeignIndex, match=r"reindex --force.* the 1 documents"):
        catalogue.load(book("b1", "Otters"), full=True, force=True)
    assert Load.objects.get().outcome == Load.Outcome.REFUSED
    with pytest.raises(ForeignIndex):
        catch_up(rebuild=True)
    PendingWork.objects.create(work="w")
    with pytest.raises(ForeignIndex):
        work_until_idle()
    assert (has_theirs(), Record.objects.count(), Job.objects.count()) == (True, 0, 0)
    catch_up(rebuild=True, take_over=True)
    catalogue.load(book("b1", "Otters"))
    assert (has_theirs(), catalogue.titles()) == (False, ["Otters"])


def test_the_index_of_the_first_release_is_adopted(catalogue, live):
    make_index(f"{live}-0123456789ab", live)
    IndexState(pk=1, built_as=f"{live}-0123456789ab", version="4").save()
    note_place()
    catalogue.load(book("b1", "Otters"))
    assert catalogue.titles() == ["Otters"]


@pytest.mark.parametrize(
    ("change", "is_copy"),
    [
        ({"machine": "renamed"}, False),
        ({"address": "/moved"}, False),
        ({"identity": "sqlite 2"}, False),
        ({"identity": "sqlite 2", "address": "/copied"}, True),
        ({"identity": "sqlite 2", "machine": "another"}, True),
    ],
)
def test_a_copy_is_told_from_a_move(tmp_path, change, is_copy):
    (file := tmp_path / "database").touch()
    former = Place("first", str(tmp_path), str(file), "sqlite 1")
    assert msgspec.structs.replace(former, **change).is_copy_of(former) == is_copy
    file.unlink()
    assert not msgspec.structs.replace(former, identity="sqlite 2", address="/moved").is_copy_of(former)


def test_a_backup_gets_the_index_only_once_the_original_has_gone(home, tmp_path):
    home.configure()
    home.index(home.export([book("b1", "Otters")]))
    home.run("backup", tmp_path / "all.backup")
    home.index(home.export([book("b2", "Voles")]))
    home.run("reindex")
    twin = Home(
        tmp_path / "twin",
        **{name: home.environment[name] for name in ("PRESSMARK_SOLR_URL", "PRESSMARK_SOLR_INDEX")},
    )
    assert "is a copy of" in twin.run("restore", tmp_path / "all.backup", status=1).stderr
    assert "PRESSMARK_SOLR_INDEX" in twin.run("serve", "--port", "0", status=1).stderr
    assert len(home.everything()["results"]) == 2
    shutil.rmtree(tmp_path / "home")
    twin.run("reindex")
    assert len(twin.everything()["results"]) == 1
