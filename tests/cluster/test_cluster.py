"""What only shows with several nodes or servers."""

import os
import threading

import pytest

from indexing.solr.client import Index, live_index
from indexing.solr.deployments import deployment
from tests.catalogue import book, item
from tests.cluster.services import Cloud
from tests.home import Home
from tests.waiting import wait_for

pytestmark = pytest.mark.skipif(
    "PRESSMARK_TEST_CLOUD" not in os.environ, reason="`make test-cluster` runs this."
)
SHELF = [
    book(f"b{n}", f"Title {n}", f"650 #0 $aTopic {n % 40}", item("nm" if n % 2 else "sq"))
    for n in range(1600)
]


@pytest.fixture
def cloud():
    return Cloud(os.environ["PRESSMARK_TEST_CLOUD"])


@pytest.fixture
def kill_a_node(cloud):
    """The one that Pressmark asks first."""
    yield lambda: cloud.kill(1)
    cloud.kill(1)
    wait_for(lambda: len(cloud.status()["live_nodes"]) == 1, "the node to be missed")
    cloud.start(1)


def test_the_live_index_is_an_alias_of_a_collection_with_the_configured_shards(catalogue, cloud):
    catalogue.load(*SHELF)
    shards = cloud.status()["collections"][deployment().built_as(live_index().name)]["shards"]
    assert [len(shard["replicas"]) for shard in shards.values()] == [2, 2]
    assert set(catalogue.counts("subject").values()) == {40}


def test_searches_go_on_in_full_when_a_node_is_killed(catalogue, kill_a_node):
    catalogue.load(*SHELF)
    killer = threading.Timer(0.2, kill_a_node)
    killer.start()
    for n in range(60):
        assert catalogue.counts("library", subject=f"Topic {n % 20 * 2}") == {"South Library": 40}
    killer.join()


def test_no_record_is_lost_when_a_node_is_killed_during_a_load(catalogue, kill_a_node, monkeypatch):
    catalogue.load(*SHELF[:10])
    real_add = Index.add

    def add(index, *arguments, **options):
        real_add(index, *arguments, **options)
        kill_a_node()

    monkeypatch.setattr(Index, "add", add)
    catalogue.load(*SHELF)
    assert catalogue.counts("library") == {"North Library": 800, "South Library": 800}


def test_two_servers_see_a_change_at_once_and_only_one_does_the_work(home, tmp_path):
    home.configure()
    home.index(home.export(SHELF[:50]))
    shared = {name: home.environment[name] for name in ("DATABASE_URL", "PRESSMARK_SOLR_INDEX")}
    other = Home(tmp_path / "other", **shared)
    with home.serving() as first, other.serving() as second:
        change = "from admin_config.files import settings_file as s; s.import_settings({!r}, 'change')"
        home.run(
            "shell", "-c", change.format(b"[maps.format]\nBook = 'Tome'\n[maps.subject]\n'Topic 1' = 'Bees'")
        )
        assert [site.search()["results"][0]["formats"] for site in (first, second)] == [["Tome"], ["Tome"]]
        wait_for(lambda: second.search(subject="Bees")["total"] == 2, "the worker")
    jobs = home.run("shell", "-v0", "-c", "from indexing.models import Job; print(Job.objects.count())")
    assert jobs.stdout.strip() == "1"
