"""What lifts one match above another. Each tier outweighs all that the tiers below it can add up to."""

from collections.abc import Iterator, Sequence

from admin_config.snapshot import Snapshot
from admin_config.snapshot.derived import built_once
from discovery.holdings.statuses import AVAILABLE_NOW
from discovery.search.context import Context
from discovery.search.query.popularity import by_popularity
from discovery.search.query.search_types import KEYWORD, SEARCH_TYPES
from discovery.search.query.tree import SMALL_WORDS, Query
from indexing.solr import fields, text_fields
from indexing.solr.syntax import EVERYTHING, NOTHING, all_of, any_of, has_phrase, worth
from indexing.text.words import spaced_words, title_key, words_of

PINNED = 100_000
AUTHOR_AND_TITLE = 8000
WHOLE_TITLE = 4000
SHORTENED_TITLE = 2000
AUTHOR_AND_TITLE_WORDS = 200
FULL_NAME = 60
SURNAME = 12
PHRASE = 4
"""Times the weight of the field."""
SHORT_TITLE_WORD = 2
"""Times BM25, which favours rare words and short titles."""
POPULAR_NAMESAKE = 150
POPULAR = 1.5
"""These two are times the work's popularity. Among works of the very title, little else should count."""
ON_THE_SHELF = 0.6
OWN_COPY = 0.3

TITLE_KEYS = (text_fields.WHOLE_TITLES, text_fields.SHORTENED_TITLES)
LONGEST_NAME = 4
MOST_WORDS = 20
Words = Sequence[str]


def known_items(query: Query) -> Iterator[str]:
    """Works that the whole text names. They are hits even if a word of it was read as an operator."""
    if text_fields.TITLES in SEARCH_TYPES[query.search_type].weights:
        key = title_key(query.text)
        yield worth(WHOLE_TITLE, has_phrase(text_fields.WHOLE_TITLES, key))
        yield worth(SHORTENED_TITLE, has_phrase(text_fields.SHORTENED_TITLES, key))
    if query.search_type == KEYWORD:
        yield worth(AUTHOR_AND_TITLE, any_of(_author_and_title(words_of(query.text))))


def has_title(title: str) -> str:
    key = title_key(title)
    return any_of(has_phrase(field, key) for field in TITLE_KEYS)


def _author_and_title(words: Words) -> Iterator[str]:
    for length in range(1, min(LONGEST_NAME + 1, len(words))):
        for name, title in ((words[:length], words[length:]), (words[-length:], words[:-length])):
            name = name[1:] if name[0] == "by" else name
            if not SMALL_WORDS.issuperset(name):
                yield all_of(has_title(" ".join(title)), *_each_in(text_fields.MAIN_AUTHOR, name))


def text_bonuses(query: Query) -> Iterator[str]:
    by_type: dict[str, list[str]] = {}
    for term in query.terms:
        by_type.setdefault(term.search_type, []).extend(term.words)
    for search_type, words in by_type.items():
        yield from _bonuses(search_type, words[:MOST_WORDS])
        if search_type == "title" and query.search_type != "title":
            yield worth(SHORTENED_TITLE, has_title(" ".join(words)))


def _bonuses(search_type: str, words: Words) -> Iterator[str]:
    weights = SEARCH_TYPES[search_type].weights
    telling = [word for word in words if word not in SMALL_WORDS] or words
    for field, weight in weights.items() if len(words) > 1 else ():
        if weight > 1:
            # "Jane Austen" is filed as "Austen, Jane".
            slop = f"~{LONGEST_NAME}" if field == text_fields.NAMES and len(words) <= LONGEST_NAME else ""
            yield worth(PHRASE * weight, has_phrase(field, " ".join(words)) + slop)
    if text_fields.TITLES in weights:
        yield f"{any_of(_each_in(text_fields.SHORT_TITLE, telling))}^{SHORT_TITLE_WORD}"
    if text_fields.JOURNALS in weights and search_type != KEYWORD:
        yield worth(WHOLE_TITLE, has_title(" ".join(words)))
    in_author, in_title = _each_in(text_fields.MAIN_AUTHOR, telling), _each_in(text_fields.TITLES, telling)
    if text_fields.NAMES in weights:
        yield worth(FULL_NAME if len(in_author) > 1 else SURNAME, all_of(*in_author))
    if search_type == KEYWORD and len(in_author) > 1:
        in_either = map(any_of, zip(in_author, in_title, strict=True))
        yield worth(AUTHOR_AND_TITLE_WORDS, all_of(any_of(in_author), any_of(in_title), *in_either))


def _each_in(field: str, words: Words) -> list[str]:
    return [has_phrase(field, word) for word in dict.fromkeys(words)]


def popularity_bonus(context: Context, query: Query) -> str:
    has_titles = text_fields.TITLES in SEARCH_TYPES[query.search_type].weights
    namesakes = worth(POPULAR_NAMESAKE, has_title(query.text) if has_titles else NOTHING)
    return by_popularity(context, any_of([worth(POPULAR, EVERYTHING), namesakes]))


def pinned_work(context: Context, query: Query) -> str:
    """The work that librarians have pinned to this search, if they have."""
    record = _pins(context.snapshot).get(spaced_words(query.text)) if query.search_type == KEYWORD else None
    if not record:
        return NOTHING
    copies = all_of(context.scope.copies, has_phrase(fields.RECORD, record))
    return worth(PINNED, context.params.has_copy(copies))


@built_once
def _pins(snapshot: Snapshot) -> dict[str, str]:
    return {spaced_words(each.search): each.record for each in snapshot.search_checks if each.pinned}


def copy_bonuses(context: Context) -> Iterator[str]:
    scope, has_copy = context.scope, context.params.has_copy
    yield worth(ON_THE_SHELF, has_copy(all_of(scope.copies, AVAILABLE_NOW.query(context.snapshot))))
    yield worth(OWN_COPY, has_copy(scope.own_copies))
