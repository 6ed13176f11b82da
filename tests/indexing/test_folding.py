from itertools import pairwise

import pytest

from indexing.text.folding import call_number_key, filing_key, fold, plain_words


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ("Œuvres", "oeuvres"),
        ("Straße", "strasse"),
        ("Łódź, Tromsø", "lodz, tromso"),
        ("Gorʹkiĭ", "gorkii"),
        ("L’e\u0301te\u0301", "l'ete"),
        ("“A” – B", '"a" - b'),
        ("ＡＢＣ\u200f", "abc"),
        ("がき", "がき"),
        ("한국", "한국"),
    ],
)
def test_fold(text, folded):
    assert fold(text) == folded


def test_plain_words():
    assert plain_words(" L'été & moi -- post-war!") == "lete and moi post war"


def test_ascii_text_gives_the_words_that_other_text_does():
    text = "x".join(map(chr, range(128)))
    assert f"{plain_words(text)} e" == plain_words(f"{text} é")


def test_filing_is_word_by_word_with_numbers_by_value():
    titles = ["9 lives", "76 days", "1,001 nights", "New York", "Newark", "Part 2", "Part 10"]
    assert all(one < other for one, other in pairwise(map(filing_key, titles)))


@pytest.mark.parametrize(
    "shelf",
    [
        ["PR6057.R4 A2", "PR6057.R48 B1", "PR6057.R5"],
        ["Q300", "QA9", "QA76", "QA76 .A1", "QA76.73 .P98", "QA76.9 .D3"],
        ["635", "635 SMI", "635.04", "635.9"],
        ["DVD 88", "DVD-412"],
        ["PR6057.R4 v.2", "PR6057.R4 v.10"],
        ["823 Sm52", "823 Sm6"],
        ["I 19.9:12", "I 19.81:3"],
    ],
)
def test_shelf_order(shelf):
    assert all(one < other for one, other in pairwise(map(call_number_key, shelf)))


@pytest.mark.parametrize(
    "spellings",
    [["PR6057.R4 A2", "PR 6057 .R4 .A2", "pr6057 r4a2"], ["DVD 88", "DVD-88", "DVD88", "DVD.88"]],
)
def test_dots_dashes_and_spaces_do_not_move_a_call_number(spellings):
    assert len(set(map(call_number_key, spellings))) == 1
