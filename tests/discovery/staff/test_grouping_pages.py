import pytest
from django.urls import reverse

from admin_config.models import Format
from indexing.models import Record, WorkDecision
from tests.catalogue import book, dvd, large_print

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module", autouse=True)
def loaded(module_catalogue):
    module_catalogue.load(
        book("a", "Tides"),
        large_print("b", "Tides"),
        book("c/1", "Moon <b>and</b> sea"),
        dvd("d", "Tides"),
    )


@pytest.fixture
def staff(staff_with):
    return staff_with(group="Cataloguing staff")


def work(number):
    return Record.objects.get(number=number).work


def page(number):
    return reverse("staff:grouping", args=[work(number)])


def found(staff, **query):
    return [each.id for each in staff.get(page("a"), query).context["candidates"]]


def test_the_other_work_is_found_by_words_address_or_record_id(staff):
    assert found(staff) == [work("d")]
    for wanted in (
        "moon sea",
        f"https://library.example/works/{work('c/1')}?scope=north",
        "https://library.example/records/ils/c%2F1?scope=north",
        "ils:c/1",
    ):
        assert found(staff, q=wanted) == [work("c/1")]
    for wanted in (work("a"), "{!lucene}\0(", "/records/%00/x", "0" * 5000):
        assert found(staff, q=wanted) == []


def test_a_merge_keeps_its_note_and_is_undone_from_the_list(staff):
    old_page, url = page("c/1"), reverse("staff:merge", args=[work("a"), work("c/1")])
    assert "Moon &lt;b&gt;and" in staff.get(url).text
    assert not WorkDecision.objects.exists()

    assert "Retitled &lt;here&gt;" in staff.post(url, {"note": "Retitled <here>"}, follow=True).text
    assert work("c/1") == work("a")
    assert staff.get(old_page).url == page("a")
    assert "one work already" in staff.post(url, follow=True).text

    undo = reverse("staff:undo", args=[WorkDecision.objects.get().pk])
    listing = reverse("admin:indexing_workdecision_changelist")
    assert undo in staff.get(listing, {"q": "retitled"}).text
    assert undo not in staff.get(listing, {"q": "something else"}).text
    assert "undone by staff-0" in staff.post(undo, follow=True).text
    assert work("c/1") != work("a")
    assert "undone already" in staff.post(undo, follow=True).text


def test_merging_a_film_with_its_book_must_be_confirmed(staff):
    url = reverse("staff:merge", args=[work("a"), work("d")])
    assert "<strong>a film</strong> with <strong>a book</strong>" in staff.post(url).text
    assert work("d") != work("a")
    staff.post(url, {"across_categories": "on"})
    assert work("d") == work("a")


def test_a_format_grouped_with_young_readers_editions_is_named_in_words(staff):
    Format.objects.filter(code=Record.objects.get(number="d").format).update(group="young")
    url = reverse("staff:merge", args=[work("a"), work("d")])
    assert "<strong>a book for young readers</strong> with" in staff.get(url).text


def test_a_split_is_listed_with_both_works(staff):
    url = reverse("staff:split", args=[Record.objects.get(number="b").pk])
    assert "at most 500 characters" in staff.post(url, {"note": "x" * 501}, follow=True).text
    assert work("a") == work("b")
    staff.post(url, {"note": "Abridged"})
    assert work("a") != work("b")
    assert all("Abridged" in staff.get(page(number)).text for number in "ab")
    assert "stands alone already" in staff.post(url, follow=True).text


@pytest.mark.parametrize("work_id", ["nothing", "\0", "00000000-0000-0000-0000-000000000000"])
def test_an_unknown_work_is_not_found(staff, work_id):
    assert staff.get(reverse("staff:grouping", args=[work_id])).status_code == 404
