import threading
import time
from datetime import timedelta

import pytest
from django.contrib.auth.models import Group, User
from django.db import connections
from django.db.models import F

from admin_config.database.defaults import CATALOGUING_STAFF, LIBRARIANS, install_defaults
from indexing.harvesting.harvest import harvest_lock
from indexing.harvesting.schedule import due_sources, harvest_due_sources
from indexing.jobs.queue import enqueue
from indexing.models import Harvest, Job
from indexing.worker import CATCH_UP, run_worker
from tests.indexing.harvesting.oai_server import dublin_core

PAGE = "/admin/indexing/harvest/"


@pytest.fixture
def schedule(catalogue, server):
    server.put("1", dublin_core("Ash"))
    return lambda hours: catalogue.configure(
        f'[[sources]]\nname = "repo"\nharvest = {{ url = "{server.url}", every_hours = {hours} }}'
    )


def let_pass(hours):
    time = timedelta(hours=hours)
    Harvest.objects.update(tried_at=F("tried_at") - time, retry_at=F("retry_at") - time)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_a_source_is_due_again_after_its_hours_or_when_the_server_allows(schedule, server, catalogue):
    schedule(24)
    with harvest_lock("repo").held():
        harvest_due_sources()
    assert not server.requests
    harvest_due_sources()
    assert catalogue.titles() == ["Ash"]
    let_pass(23)
    assert due_sources() == []
    let_pass(2)
    server.before[2] = lambda: (503, {"Retry-After": "10000"}, b"")
    harvest_due_sources()
    let_pass(2)
    assert due_sources() == []
    let_pass(1)
    assert due_sources() == ["repo"]


def test_a_harvest_that_was_killed_is_taken_up(schedule):
    schedule(0)
    Harvest.objects.create(source="repo", state=Harvest.State.RUNNING)
    assert due_sources() == ["repo"]


def test_a_librarian_asks_for_a_harvest_and_sees_how_it_went(schedule, client):
    schedule(0)
    user = User.objects.create_user("lena", is_staff=True)
    user.groups.add(Group.objects.get(name=CATALOGUING_STAFF))
    client.force_login(user)
    assert client.get(PAGE).status_code == client.post(PAGE, {"source": "repo"}).status_code == 403
    user.groups.add(Group.objects.get(name=LIBRARIANS))
    assert due_sources() == []
    assert "Waiting to start" in client.post(PAGE, {"source": "repo"}, follow=True).text
    harvest_due_sources()
    assert "1 added" in client.get(PAGE).text
    assert due_sources() == []


def test_the_worker_harvests_and_does_other_work_while_the_server_is_slow(transactional_db, schedule, server):
    install_defaults()
    schedule(24)
    may_answer, stop = threading.Event(), threading.Event()
    server.before[1] = lambda: may_answer.wait() and None
    worker = threading.Thread(target=lambda: (run_worker(stop), connections.close_all()))
    worker.start()
    try:
        wait_for(lambda: server.requests)
        job = enqueue(CATCH_UP, "Other work")
        wait_for(Job.objects.filter(pk=job.pk, state=Job.State.DONE).exists)
        may_answer.set()
        wait_for(lambda: Harvest.objects.get().is_over)
    finally:
        may_answer.set()
        stop.set()
        worker.join()
    assert Harvest.objects.get().message.startswith("1 added")
