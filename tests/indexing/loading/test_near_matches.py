"""Records whose keys differ a little: which are joined, and which are left to staff."""

import pytest

from indexing.models import Record
from tests.catalogue import book
from tests.discovery.pages.pages import Page

QUEUE = "/admin/indexing/likelyduplicate/"
DELETED = "00000dam a2200000 i 4500"


def works():
    found = {}
    for work, number in Record.objects.filter(deleted=False).order_by("number").values_list("work", "number"):
        found[work] = found.get(work, "") + number
    return sorted(found.values())


def game(number, title, console, year):
    lines = f"264 #1 $bPublisher {number},$c{year}", f"538 ## $a{console}"
    return book(number, title, *lines, author="", leader="00000nmm a2200000 i 4500")


PAIRS = {
    "initials": (book("a", "Ash", author="Tull, J. R."), book("b", "Ash", author="Tull, John Ronald"), True),
    "other middle name": (
        book("a", "Ash", author="Tull, Jo A."),
        book("b", "Ash", author="Tull, Jo B."),
        False,
    ),
    "father and son": (
        book("a", "Ash", author="Tull, Jo,$d1900-1970"),
        book("b", "Ash", author="Tull, Jo B.,$d1940-"),
        False,
    ),
    "a romance": (book("a", "Ash"), book("b", "Ash :$ba romance"), True),
    "alternative title": (book("a", "Ash"), book("b", "Ash, or, The way back"), True),
    "prize": (book("a", "Ash"), book("b", "Ash (Pulitzer Prize Winner)"), True),
    "own series": (book("a", "Ash (Ash #1)"), book("b", "Ash (Ash #2)"), False),
    "sequel": (book("a", "Tin dog"), book("b", "Tin dog :$bthe long way home", "655 #7 $aFiction."), False),
    "workbook": (book("a", "Tiny levers"), book("b", "Tiny levers :$ba workbook for all"), False),
    "grades": (book("a", "Sums", "250 ## $aThird grade."), book("b", "Sums", "250 ## $aGrade 4."), False),
    "graded reader": (book("a", "Ash"), book("b", "Ash", "490 0# $aPenguin readers. Level 3"), False),
    "its own reteller": (book("a", "Ash"), book("b", "Ash /$cretold by Ada Okafor."), True),
    "two consoles": (game("a", "Ash", "Xbox One", 2017), game("b", "Ash (PS4)", "PlayStation 4", 2018), True),
    "a remake": (game("a", "Ash", "PlayStation 3", 2007), game("b", "Ash", "PlayStation 5", 2022), False),
}


@pytest.mark.parametrize(("one", "other", "is_one_work"), PAIRS.values(), ids=PAIRS)
def test_a_pair(catalogue, one, other, is_one_work):
    catalogue.load(one, other)
    assert works() == (["ab"] if is_one_work else ["a", "b"])


def test_a_bare_title_joins_only_while_it_fits_one_book(catalogue):
    catalogue.load(book("a", "Tiny levers"))
    address = f"/works/{Record.objects.get().work}"
    catalogue.load(book("b", "Tiny levers :$bhow habits remake a life"))
    assert (works(), catalogue.search()["total"]) == (["ab"], 1)
    catalogue.load(book("c", "Tiny levers :$bhow habits remake a firm"))
    assert (works(), catalogue.search()["total"]) == (["a", "b", "c"], 3)
    catalogue.load(book("c", "Gone", leader=DELETED), force=True)
    assert works() == ["ab"]
    assert Page(address).texts("h1")[0].startswith("Tiny levers")


def test_a_near_thing_waits_for_staff_who_merge_or_dismiss_it(catalogue, admin_client):
    catalogue.load(book("a", "Ash"), book("b", "Ash :$bembers"), book("c", "Elm"), book("d", "Elm :$broots"))
    queue = Page(QUEUE, admin_client)
    titles = queue.texts("#content .panel h2")
    assert sorted(titles) == ["Ash", "Ash : embers", "Elm", "Elm : roots"]
    dismiss = queue.attributes("#content .panel form", "action")[0]
    admin_client.post(dismiss)
    admin_client.post(queue.attributes("#content .panel a.button", "href")[1])
    catalogue.load(book("a", "Ash", "500 ## $aNew."), book("c", "Elm", "500 ## $aNew."))
    assert (len(works()), Page(QUEUE, admin_client).texts("#content .panel h2")) == (3, [])
    admin_client.post(dismiss, {"undo": "1"})
    assert Page(QUEUE, admin_client).texts("#content .panel h2") == titles[:2]
