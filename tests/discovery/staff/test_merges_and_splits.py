from datetime import date
from itertools import permutations

import pytest
from django.core.management import call_command

from indexing.loading.store.merges import GroupingRefused, merge, split, undo
from indexing.models import Record
from tests.catalogue import book, dvd, large_print

TIDES, MOON, SALT = book("a", "Tides"), book("b", "Moon and sea"), book("c", "Salt water")
BY = {"note": "", "author": "pat"}


def film(number, minutes, year=None, title="Harbour lights"):
    released = [f"500 ## $aOriginally released in {year}."] if year else []
    return dvd(number, title, f"300 ## $a1 videodisc ({minutes} min.)", *released)


def record(number):
    return Record.objects.get(number=number)


def work(number):
    return record(number).work


def groups(catalogue):
    """The numbers in each search result."""
    catalogue.run_worker()
    hits = catalogue.search()["results"]
    return sorted("".join(each.removeprefix("ils:") for each in hit["records"]) for hit in hits)


def test_a_merge_survives_reloads_and_a_reindex_and_takes_later_records(catalogue):
    catalogue.load(TIDES, MOON, SALT)
    merge(work("a"), work("b"), **BY)
    assert groups(catalogue) == ["ab", "c"]

    catalogue.load(
        book("a", "Tides", "500 ## $aCorrected."), MOON, SALT, large_print("d", "Tides"), full=True
    )
    assert groups(catalogue) == ["abd", "c"]
    call_command("reindex")
    assert groups(catalogue) == ["abd", "c"]
    catalogue.load(SALT, full=True, force=True)
    catalogue.load(TIDES, MOON)
    assert groups(catalogue) == ["ab", "c"]


def test_a_split_survives_reloads_and_a_reindex_and_takes_no_later_record(catalogue):
    catalogue.load(TIDES, book("b", "Tides"))
    decision = split(record("b"), **BY)
    assert groups(catalogue) == ["a", "b"]

    catalogue.load(book("b", "Tides", "500 ## $aCorrected."), book("c", "Tides"))
    call_command("reindex")
    assert groups(catalogue) == ["ac", "b"]
    catalogue.load(TIDES, full=True, force=True)
    catalogue.load(book("b", "Tides"))
    assert groups(catalogue) == ["a", "b"]
    undo(decision, author="pat")
    assert groups(catalogue) == ["ab"]


def test_chains_are_followed_and_undone_link_by_link(catalogue):
    catalogue.load(TIDES, MOON, SALT)
    first = merge(work("a"), work("b"), **BY)
    second = merge(work("b"), work("c"), **BY)
    catalogue.load(book("d", "Tides"))
    assert groups(catalogue) == ["abcd"]
    undo(second, author="pat")
    assert groups(catalogue) == ["abd", "c"]
    undo(first, author="pat")
    assert groups(catalogue) == ["ad", "b", "c"]
    with pytest.raises(GroupingRefused, match="undone already"):
        undo(first, author="pat")


def test_cycles_unknown_works_and_needless_splits_are_refused(catalogue):
    catalogue.load(TIDES, MOON, SALT)
    a, b, c = map(work, "abc")
    with pytest.raises(GroupingRefused, match="stands alone"):
        split(record("a"), **BY)
    merge(a, b, **BY)
    merge(b, c, **BY)
    for pair in ((c, a), (b, a), (a, a)):
        with pytest.raises(GroupingRefused, match="one work already"):
            merge(*pair, **BY)
    with pytest.raises(GroupingRefused, match="no such work"):
        merge("nowhere", a, **BY)
    assert groups(catalogue) == ["abc"]


def test_a_record_that_was_split_off_can_be_merged_elsewhere_and_split_again(catalogue):
    catalogue.load(TIDES, book("b", "Tides"), SALT)
    split(record("b"), **BY)
    merge(work("b"), work("c"), **BY)
    assert groups(catalogue) == ["a", "bc"]
    split(record("b"), **BY)
    assert groups(catalogue) == ["a", "b", "c"]


def test_merges_and_splits_keep_first_seen_dates(catalogue):
    catalogue.load(TIDES, MOON)
    Record.objects.filter(number="a").update(first_seen=date(2001, 2, 3))
    merge(work("a"), work("b"), **BY)
    catalogue.run_worker()
    assert not catalogue.counts("added").get("Year")
    split(record("a"), **BY)
    catalogue.run_worker()
    assert catalogue.counts("added")["Day"] == 1
    assert record("a").first_seen == date(2001, 2, 3)


@pytest.mark.parametrize("route", ["/api/v1/works/", "/works/"])
def test_old_addresses_redirect(catalogue, route):
    def leads_to(old):
        response = catalogue.client.get(route + old)
        # An undo brings the old address back, so no browser may remember the redirect.
        assert response.status_code == 302
        return response.url.removeprefix(route)

    catalogue.load(TIDES, MOON, SALT)
    a, b, c = map(work, "abc")
    first = merge(a, b, **BY)
    merge(b, c, **BY)
    assert (leads_to(a), leads_to(b)) == (c, c)
    apart = split(record("b"), **BY)
    undo(apart, author="pat")
    assert leads_to(apart.to_work) == c
    undo(first, author="pat")
    assert catalogue.client.get(route + a).status_code == 200


def test_films_group_alike_in_every_order_of_loading(catalogue):
    films = [film("a", 94, 1961), film("b", 95), film("c", 131, 2019)]
    outcomes = []
    for order in permutations(films):
        Record.objects.all().delete()
        for each in order:
            catalogue.load(each)
        outcomes.append(tuple(map(work, "abc")))
    a, b, c = outcomes[0]
    assert a == b != c
    assert set(outcomes) == {(a, b, c)}


@pytest.mark.parametrize("direction", [1, -1], ids=["merged away", "merged into"])
def test_a_merged_film_stays_merged_as_namesakes_come_and_go(catalogue, direction):
    original, retitled = film("a", 94, 1961), film("b", 94, 1961, title="Lights of the port")
    catalogue.load(original, retitled)
    addresses = [work("a"), work("b")]
    decision = merge(*addresses[::direction], **BY)

    catalogue.load(film("c", 131, 2019))
    assert groups(catalogue) == ["ab", "c"]
    for address in addresses:
        assert catalogue.client.get(f"/api/v1/works/{address}", follow=True).json()["id"] == work("a")
    catalogue.load(film("d", 60, 1961), film("e", 96, 1961))
    assert groups(catalogue) == ["abe", "c", "d"]
    catalogue.load(original, retitled, full=True, force=True)
    assert groups(catalogue) == ["ab"]
    undo(decision, author="pat")
    assert groups(catalogue) == ["a", "b"]


def test_a_films_address_stays_with_it_when_a_namesake_arrives(catalogue):
    catalogue.load(film("a", 94, 1961))
    address = work("a")
    catalogue.load(film("b", 131, 2019))
    assert (
        catalogue.client.get(f"/api/v1/works/{address}", follow=True).json()["id"] == work("a") != work("b")
    )


def title_at(catalogue, address):
    catalogue.run_worker()
    return catalogue.client.get(f"/api/v1/works/{address}", follow=True).json()["title"]


@pytest.mark.parametrize("split_off", "abc")
def test_a_split_after_a_mistaken_merge_gives_the_record_its_address_back(catalogue, split_off):
    catalogue.load(TIDES, MOON, SALT)
    addresses = {number: work(number) for number in "abc"}
    merge(work("a"), work("b"), **BY)
    merge(work("c"), work("b"), **BY)
    decision = split(record(split_off), **BY)
    assert groups(catalogue) == sorted([split_off, "abc".replace(split_off, "")])
    assert work(split_off) == addresses[split_off]
    assert title_at(catalogue, addresses[split_off]) == record(split_off).title
    for other in "abc".replace(split_off, ""):
        assert catalogue.client.get(f"/api/v1/works/{addresses[other]}", follow=True).json()["id"] == work(
            other
        )

    catalogue.load(large_print("d", record(split_off).title))
    assert work("d") == work(split_off)
    undo(decision, author="pat")
    assert (groups(catalogue), work("a")) == (["abcd"], addresses["b"])


def test_the_address_of_a_merged_work_follows_the_records_that_are_split_off(catalogue):
    catalogue.load(TIDES, large_print("l", "Tides"), MOON)
    address = work("a")
    merge(address, work("b"), **BY)
    for number in "al":
        split(record(number), **BY)
        assert title_at(catalogue, address) == "Tides"


def test_undoing_a_split_undoes_the_merges_of_the_work_that_it_made(catalogue):
    catalogue.load(TIDES, MOON, SALT)
    merge(work("a"), work("b"), **BY)
    decision = split(record("a"), **BY)
    merge(work("a"), work("c"), **BY)
    undo(decision, author="pat")
    assert groups(catalogue) == ["ab", "c"]


@pytest.mark.parametrize("staying", ["one record", "a split record", "a film with a namesake"])
def test_the_work_that_stays_gives_its_title_and_author(catalogue, staying):
    own = {
        "one record": [large_print("z", "Harbour lights", author="Quill, Ada")],
        "a split record": [large_print(number, "Harbour lights", author="Quill, Ada") for number in "yz"],
        "a film with a namesake": [film("y", 131, 2019), film("z", 94, 1961)],
    }[staying]
    catalogue.load(TIDES, book("b", "Tides"), *own)
    if staying == "a split record":
        split(record("z"), **BY)
    before = catalogue.client.get(f"/api/v1/works/{work('z')}").json()
    merge(work("a"), work("z"), **BY)
    catalogue.run_worker()
    (hit,) = catalogue.search(q="tides")["results"]
    for shown in (hit, catalogue.client.get(f"/api/v1/works/{work('a')}").json()):
        assert (shown["title"], shown["author"]) == ("Harbour lights", before["author"])
