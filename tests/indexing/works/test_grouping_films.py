import random

import pytest

from indexing.grouping.films import tell_films_apart
from indexing.records.description import Grouping
from tests.indexing.schemas.described import described, fixed


def film(*lines):
    return described("245 00 $aHarbour", "538    $aDVD.", *lines, kind="gm").grouping


def works(*films):
    """Each film is (minutes, year). Gives a letter for each film's work."""
    ids = tell_films_apart("key", {index: Grouping("key", True, *each) for index, each in enumerate(films)})
    order = list(dict.fromkeys(ids.values()))
    return "".join("abcdefgh"[order.index(work)] for work in ids.values())


def test_neither_running_time_nor_distributor_is_in_the_key():
    one = film(fixed(p18="094"), "710 2  $aTern Video")
    other = film(fixed(p18="095"), "710 2  $aGull Films")
    assert one.is_film
    assert one.key == other.key


@pytest.mark.parametrize(
    ("line", "minutes"),
    [
        (fixed(p18="094"), 94),
        ("300    $a1 videodisc (ca. 94 min.)", 94),
        ("300    $a1 videodisc (1 hr., 34 min.)", 94),
        ("300    $a1 videodisc (01:34:10)", 94),
        ("300    $a2 videodiscs", None),
    ],
)
def test_running_time(line, minutes):
    assert film(line).running_minutes == minutes


@pytest.mark.parametrize(
    ("line", "year"),
    [
        ("046    $k1962", 1962),
        ("130 0  $aHarbour (Motion picture : 1962)", 1962),
        ("500    $aOriginally released as a motion picture in 1962.", 1962),
        (fixed("p20051962"), 1962),
        (fixed("s2005"), None),
    ],
)
def test_the_release_year_is_the_films_and_not_the_discs(line, year):
    assert film(line).release_year == year


@pytest.mark.parametrize(
    ("films", "expected"),
    [
        ([(94, None), (95, None)], "aa"),
        ([(90, None), (100, None), (110, None)], "aaa"),
        ([(90, None), (101, None)], "ab"),
        ([(94, 1962), (95, 2004)], "ab"),
        ([(None, 1962), (None, 2004)], "ab"),
        ([(94, 1962), (95, None), (None, 1962), (None, None)], "aaaa"),
        ([(94, 1962), (130, 2004), (128, None)], "abb"),
        ([(94, 1962), (130, 2004), (None, None)], "abc"),
    ],
)
def test_namesakes_split_by_gap_or_year(films, expected):
    assert works(*films) == expected


def test_films_that_do_not_split_keep_their_key():
    assert tell_films_apart("key", {1: Grouping("key", True, 94)}) == {1: "key"}


def test_the_order_of_loading_changes_nothing():
    chance = random.Random(3)
    for _ in range(300):
        films = [
            (
                index,
                Grouping(
                    "key", True, chance.choice([None, *range(80, 140, 7)]), chance.choice([None, 1962, 2004])
                ),
            )
            for index in range(chance.randrange(1, 8))
        ]
        expected = tell_films_apart("key", dict(films))
        chance.shuffle(films)
        assert tell_films_apart("key", dict(films)) == expected
