"""Course reserves find their records, and students find the reserves."""

import pytest

from indexing.works.reserves import isbn_in, reserve_keys
from tests.catalogue import book


def reserve(record, course="HIS 101", **more):
    details = "".join(f'{key} = "{value}"\n' for key, value in more.items())
    return f'[[reserves]]\nrecord = "{record}"\ncourse_id = "{course}"\n{details}'


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("b1305062x", ".b1305062x"),
        ("B1305062X", ".b1305062x"),
        ("b1305062", ".b1305062x"),
        ("b1305063", ".b13050631"),
        (".b1305063a", ".b13050631"),
        (".b13050631", "b13050631"),
        (".b13050631", "b1305063"),
        ("ils:b1305063", "ils:.b13050631"),
    ],
)
def test_a_sierra_number_is_known_with_and_without_dot_and_check_digit(typed, stored):
    assert stored in reserve_keys(typed)


@pytest.mark.parametrize(
    ("typed", "isbn"),
    [
        ("306406152", "9780306406157"),
        ("61120081", "9780061120084"),
        ("80442957x", "9780804429573"),
        ("ISBN 0-306-40615-2 (pbk.)", "9780306406157"),
        ("978 0 306 40615 7", "9780306406157"),
        ("306406153", ""),
        ("b306406152", ""),
    ],
)
def test_an_isbn_is_known_without_its_zeros(typed, isbn):
    assert isbn_in(typed) == isbn


def test_students_find_reserves_by_course_or_instructor(catalogue):
    catalogue.load(
        book(".b1305062x", "Otters"),
        book(".b13050631", "Voles"),
        book(".b13050643", "Eels"),
        book(".b12345670", "Newts"),
        book("b3", "Herons", "020 ## $a0306406152"),
    )
    catalogue.configure(
        reserve("b1305062x", instructor="Lindqvist, Per")
        + reserve("b1305063", course_name="Riverbank ecology")
        + reserve("306406152", "BIO220", instructor="Lindqvist, Per")
        + reserve("b1234567", "BIO220")
    )
    catalogue.run_worker()
    for query, titles in {
        "HIS 101": ["Otters", "Voles"],
        "his101": ["Otters", "Voles"],
        "bio 220": ["Herons", "Newts"],
        "per lindqvist": ["Herons", "Otters"],
        "riverbank ecology": ["Voles"],
    }.items():
        assert catalogue.titles(q=query, sort="title") == titles, query
    assert catalogue.counts("course_id", q="lindqvist") == {"BIO220": 1, "HIS 101": 1}
