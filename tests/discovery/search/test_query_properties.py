"""The query parser by itself: what is written is read back, and nothing typed can break it."""

from hypothesis import given, settings
from hypothesis import strategies as st

from discovery.search.query import SEARCH_TYPES
from discovery.search.query.parser import parse
from discovery.search.query.tree import AllOf, AnyOf, Not, Term
from tests.fuzz.promises import check_query

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)

WORDS = ("otters", "beavers", "dams")
SYNTAX = [" AND ", " OR ", "NOT ", "title:", "isbn:", "otters", "1,000", *'()"“*- &夢\0\ud800']
words = st.sampled_from(WORDS)
expressions = st.recursive(
    words,
    lambda inner: st.tuples(st.sampled_from(["AND", "", "OR", "NOT"]), inner, inner),
    max_leaves=8,
)


def written(expression):
    if isinstance(expression, str):
        return expression
    operator, left, right = expression
    return f"({written(left)} {operator} {written(right)})"


def meant(expression, present):
    if isinstance(expression, str):
        return expression in present
    operator, left, right = expression[0], meant(expression[1], present), meant(expression[2], present)
    return {"OR": left or right, "NOT": left and not right}.get(operator, left and right)


def matches(node, present):
    match node:
        case Term():
            return node.text in present
        case Not():
            return not matches(node.part, present)
        case AnyOf():
            return any(matches(part, present) for part in node.parts)
        case AllOf():
            return all(matches(part, present) for part in node.parts)


@seeded
@given(expressions, st.sets(words))
def test_a_boolean_query_means_what_was_written(expression, present):
    assert matches(parse(written(expression), "keyword").root, present) == meant(expression, present)


@seeded
@given(st.lists(st.tuples(st.sampled_from(["", "(", '"', "/", "?"]), words), min_size=1, max_size=8))
def test_stray_marks_lose_no_word(marked):
    terms = parse(" ".join(map("".join, marked)), "keyword").terms
    assert [word for term in terms for word in term.words] == [word for _mark, word in marked]


@seeded
@given(
    st.lists(st.sampled_from(SYNTAX) | st.text(max_size=3), max_size=20).map("".join),
    st.sampled_from(list(SEARCH_TYPES)),
)
def test_any_text_gives_clean_terms_that_point_back_into_it(text, search_type):
    check_query(text, search_type)
