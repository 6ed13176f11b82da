"""One edition that comes from two sources shows once, with the copies of both."""

from itertools import permutations

import pytest

from admin_config.database.current import current_snapshot
from admin_config.snapshot.reading import ReadingSettings
from discovery.holdings.scopes import find_scope
from discovery.works.lookup import find_work
from indexing.documents.same_edition import have_one_title
from indexing.loading.store.merges import split, undo
from indexing.models import Record
from indexing.schemas import describe_marc
from tests.catalogue import book, item

OCLC = "035 ## $a(OCoLC)4711"
DELETED = "00000dam a2200000 i 4500"


@pytest.fixture
def consortium(catalogue):
    catalogue.configure('[[sources]]\nname = "other"\n[sources.items]\ntag = "945"\nlocation = "l"')
    return catalogue


def works(catalogue):
    return sorted(sorted(hit["records"]) for hit in catalogue.search()["results"])


def test_an_oclc_number_joins_keys_in_any_order_and_lets_go(consortium):
    loads = [
        ("ils", book("a", "Roughing it", OCLC, author="Twain, Mark")),
        ("other", book("b", "Roughing it", "035 ## $a(OCoLC)9", OCLC, author="Clemens, Samuel")),
        ("other", book("c", "Roughing it", author="Clemens, Samuel")),
    ]
    ids = set()
    for order in list(permutations(loads))[::2]:
        for source, each in order:
            consortium.load(each, source=source)
        assert works(consortium) == [["ils:a", "other:b", "other:c"]]
        ids.add(Record.objects.get(number="c").work)
        consortium.load(book("a", "", leader=DELETED))
        consortium.load(book("b", "", leader=DELETED), book("c", "", leader=DELETED), source="other")
    assert len(ids) == 1


def test_a_corrected_number_or_a_split_parts_them_again(consortium):
    consortium.load(book("a", "Roughing it", OCLC, author="Twain, Mark"))
    consortium.load(*(book(n, "Roughing it", OCLC * (n == "b") or item()) for n in "bc"), source="other")
    decision = split(Record.objects.get(number="b"), note="", author="staff")
    consortium.run_worker()
    assert works(consortium) == [["ils:a"], ["other:b"], ["other:c"]]
    undo(decision, author="staff")
    consortium.run_worker()
    assert len(works(consortium)) == 1
    consortium.load(book("b", "Roughing it"), source="other")
    assert works(consortium) == [["ils:a"], ["other:b", "other:c"]]


@pytest.mark.parametrize("number", [OCLC, "020 ## $a0306406152"])
def test_the_page_has_one_edition_with_the_copies_of_both(consortium, number):
    consortium.load(book("a", "Otters", number, item("nm")), book("old", "Otters", item("nh")))
    consortium.load(book("b", "Otters", number, item("sq")), source="other")
    work = Record.objects.get(number="a").work
    joint, old = find_work(work, find_scope(current_snapshot(), "south")).editions
    assert ([each.id for each in joint.records], old.edition.id) == (["other:b", "ils:a"], "ils:old")
    assert [each.copy.location for each in joint.copies] == ["sq", "nm"]
    assert consortium.client.get(f"/api/v1/works/{work}").json()["records"] == ["ils:a", "ils:old", "other:b"]
    assert consortium.client.get(f"/api/v1/works/{work}?scope=south").json()["records"] == ["other:b"]


def test_a_repeated_number_does_not_lump_other_titles(consortium):
    consortium.load(book("a", "Otters", OCLC))
    consortium.load(book("b", "Steam engines", OCLC), source="other")
    assert works(consortium) == [["ils:a"], ["other:b"]]


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("The otter :$ba life", "Otter", True),
        ("Colour in art", "Color in art", True),
        ("Otters :$ba life in rivers", "Otters, a life in rivers", True),
        ("Naruto.$n1", "Naruto.$n2", False),
        ("Naruto", "Naruto.$n2", False),
        ("Star wars :$ba new hope", "Star wars :$bthe empire strikes back", False),
        ("Organic chemistry", "Inorganic chemistry", False),
        ("Microeconomics", "Macroeconomics", False),
        ("Poems", "Poems", False),
    ],
)
def test_which_titles_are_one(one, other, same):
    records = book("a", one, author="Twain, Mark"), book("b", other, author="Clemens, Samuel")
    first, second = (describe_marc(each, ReadingSettings(source="ils")) for each in records)
    assert have_one_title(first, second) == have_one_title(second, first) == same
