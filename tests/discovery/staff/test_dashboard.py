import socket
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from admin_config.snapshot import CodeKind
from discovery.models import SearchTally
from discovery.search import log as search_log
from discovery.search.log import commonest, flush, note_search
from discovery.staff.code_counts import count_works_by_code
from indexing.models import Job, Record
from tests.catalogue import book, item, large_print

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module", autouse=True)
def loaded(module_catalogue):
    module_catalogue.load(
        book("a", "Tides", item("z:z 1"), item("z:z 1", "?")),
        large_print("b", "Tides", item("z:z 1")),
        book("c", "Moon", item("z:z 1"), item("nm")),
    )


@pytest.fixture(autouse=True)
def empty_log(db):
    flush()
    SearchTally.objects.all().delete()


@pytest.fixture
def librarian(staff_with):
    return staff_with(group="Librarians")


@pytest.fixture
def solr_down(settings):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        settings.SOLR_URL = f"http://127.0.0.1:{not_listening.getsockname()[1]}/solr"
        yield


def test_codes_are_counted_in_works(librarian):
    assert count_works_by_code(CodeKind.LOCATION) == {("ils", "z:z 1"): 2, ("ils", "nm"): 1}
    assert count_works_by_code(CodeKind.STATUS) == {("ils", "-"): 2, ("ils", "?"): 1}
    assert count_works_by_code(CodeKind.COLLECTION) == {}
    assert "2 titles" in librarian.get(reverse("admin:admin_config_seencode_changelist")).text


def test_the_dashboard_shows_works_loads_jobs_codes_and_searches(librarian):
    Job.objects.create(title="Rereading", state=Job.State.RUNNING, steps=200, steps_done=50)
    note_search("<b>otters", "", 0)
    flush()
    page = librarian.get("/admin/").text
    for text in (
        "catalogue</dt><dd>2<",
        "3 added",
        'value="25"',
        "nobody owns",
        "2 titles",
        "&lt;b&gt;otters",
    ):
        assert text in page


def test_staff_who_may_not_read_loads_get_no_dashboard(staff_with):
    assert "Last loads" not in staff_with("group_works").get("/admin/").text


def test_staff_pages_open_with_solr_down(librarian, solr_down):
    page = librarian.get("/admin/").text
    assert "Solr is not answering" in page
    assert "z:z 1" in page
    assert "z:z 1" in librarian.get(reverse("admin:admin_config_seencode_changelist")).text
    grouping = reverse("staff:grouping", args=[Record.objects.get(number="a").work])
    assert "cannot be run just now" in librarian.get(grouping).text
    assert "Moon" in librarian.get(grouping, {"q": "ils:c"}).text


def test_searches_are_counted_in_memory_and_saved_later(django_assert_num_queries):
    with django_assert_num_queries(0):
        note_search("Sea  Otters", "", 3)
        note_search("sea otters", "north", 0)
        note_search("narwhal", "", 0)
    flush()
    note_search("ＳＥＡ otters", "", 3)
    flush()
    assert commonest(5) == [("sea otters", 3), ("narwhal", 1)]
    assert commonest(5, without_hits=True) == [("narwhal", 1), ("sea otters", 1)]
    assert search_log.totals() == (4, 2)


@pytest.mark.parametrize(
    ("query", "is_kept"),
    [
        ("21234005678901", False),
        ("card P 2123 4005 67", False),
        ("+1 (303) 555-0142", False),
        ("555.0142", False),
        ("٥٥٥٠١٤٢", False),
        ("ada@example.org", False),
        ("ada＠example.org", False),
        ("word " * 30, False),
        ("  ", False),
        ("fahrenheit 451", True),
        ("20,000 leagues", True),
        ("world war 1939-1945", True),
    ],
)
def test_what_may_identify_a_patron_is_left_out(query, is_kept):
    note_search(query, "", 0)
    flush()
    assert SearchTally.objects.exists() == is_kept


def test_the_log_is_bounded_in_days_and_in_rows(monkeypatch):
    monkeypatch.setattr(search_log, "QUERIES_KEPT_A_DAY", 2)
    SearchTally.objects.create(day=timezone.localdate() - timedelta(search_log.DAYS_KEPT), query="old")
    for query in ("one", "two", "three", "one"):
        note_search(query, "", 1)
        flush()
    assert dict(SearchTally.objects.values_list("query", "searches")) == {"one": 2, "two": 1}
