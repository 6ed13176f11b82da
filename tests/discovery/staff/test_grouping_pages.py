import re

import pytest
from django.urls import reverse

from admin_config.models import Format
from indexing.loading.store import merges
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


def opened(client, url):
    """What the forms of a page send back about its age."""
    return {"last_decided": re.search(r'name="last_decided" value="([^"]+)"', client.get(url).text)[1]}


def test_staff_choose_which_work_stays(staff):
    staying = work("c/1")
    staff.post(reverse("staff:merge", args=[work("a"), staying]), {"stays": "other"})
    assert work("a") == staying
    assert "Moon &lt;b&gt;and" in re.search("<h1.*?</h1>", staff.get(f"/works/{staying}").text, re.DOTALL)[0]


def test_a_merge_from_an_older_page_first_shows_what_a_colleague_has_decided(staff):
    url = reverse("staff:merge", args=[work("a"), work("c/1")])
    old = opened(staff, url) | {"note": "Retitled", "across_categories": "on"}
    merges.merge(work("c/1"), work("d"), note="Same film", author="ann")

    asked = staff.post(url, old)
    assert all(text in asked.text for text in ("Same film", "ann,", 'value="Retitled"'))
    assert work("a") != work("d")
    staff.post(url, old | {"last_decided": asked.context["last_decided"]})
    assert work("a") == work("d")


def test_a_split_from_an_older_page_does_not_overrule_a_colleague(staff):
    record = Record.objects.get(number="b")
    url, old = reverse("staff:split", args=[record.pk]), opened(staff, page("b")) | {"note": "Abridged"}
    merges.split(record, note="", author="ann")
    assert "stands alone already" in staff.post(url, old, follow=True).text
    merges.merge(work("b"), work("c/1"), note="Belongs here", author="ann")

    asked = staff.post(url, old)
    assert all(text in asked.text for text in ("Belongs here", "Abridged"))
    assert work("b") == work("c/1")
    staff.post(url, old | {"last_decided": asked.context["last_decided"]})
    assert work("b") != work("c/1")


def test_an_undo_from_an_older_page_asks_first(staff):
    first = merges.merge(work("c/1"), work("a"), note="", author="ann")
    url, old = reverse("staff:undo", args=[first.pk]), opened(staff, page("a"))
    merges.merge(work("d"), work("a"), note="Its film", author="ann")
    assert "Its film" in staff.post(url, old).text
    assert not WorkDecision.objects.exclude(undone_at=None).exists()


def test_an_undo_says_how_many_later_decisions_go_with_it(staff):
    first = merges.split(Record.objects.get(number="b"), note="", author="ann")
    merges.merge(work("b"), work("c/1"), note="", author="ann")
    url, fresh = reverse("staff:undo", args=[first.pk]), opened(staff, page("b"))
    assert "1 later decision will be undone" in staff.post(url, fresh).text
    assert work("b") == work("c/1")
    staff.post(url, fresh | {"agreed": "yes"})
    assert work("b") == work("a")
    assert not WorkDecision.objects.filter(undone_at=None).exists()


def test_former_staff_are_offered_no_staff_links(staff, django_user_model):
    assert staff.get(f"/works/{work('c/1')}").text.count('href="/staff/') == 2
    django_user_model.objects.update(is_staff=False)
    assert 'href="/staff/' not in staff.get(f"/works/{work('c/1')}").text


def test_a_merge_that_a_split_has_ended_offers_no_undo(staff):
    by = {"note": "", "author": "pat"}
    merged = merges.merge(work("d"), work("a"), **by)
    parted = merges.split(Record.objects.get(number="d"), **by)
    address = reverse("staff:undo", args=[merged.pk])
    for listing in (page("a"), reverse("admin:indexing_workdecision_changelist")):
        text = staff.get(listing).text
        assert "Ended by a split" in text
        assert address not in text
    assert "nothing to undo" in staff.post(address, follow=True).text

    again = merges.merge(work("d"), work("a"), **by)
    assert merges.ended_merges(WorkDecision.objects.all()) == {merged.pk}
    merges.undo(parted, author="pat")
    again.refresh_from_db()
    assert again.undone_at
    assert address in staff.get(page("a")).text
