"""The names of Solr's fields, and the spelling of the codes in them."""

from functools import lru_cache
from urllib.parse import quote, unquote

INDEX_VERSION = 6
"""Raise this when documents change. The next command then rebuilds the index, as it does for a new schema."""

LONGEST_VALUE = 300
"""Characters in a facet value, key or code. Lucene refuses a whole document for one immense term."""

ID = "id"
WORK_ID = "_root_"
"""Solr gives it to a work and to its copies. Unlike `ID`, it can be sorted by."""
KIND = "kind"
SUMMARY = "summary"
CHECKSUM = "checksum_number"
"""Of a work's whole document, for comparing the index with the database."""

WORK = "work"
COPY = "copy"
IS_WORK = f"{KIND}:{WORK}"
IS_COPY = f"{KIND}:{COPY}"

HEADINGS = "heading_terms"
"""Digests of headings as the records have them, so that a change of map or spelling finds its works."""

SYSTEM_IDS = "system_id_terms"
"""The ids of a work's items and FOLIO instances, which are all that some notices of a change give."""

# Facet values, each behind its filing key (indexing.documents.facet_terms)
SUBJECT_LEVELS = ("subject_1_facet", "subject_2_facet", "subject_3_facet")
AUTHORS = "name_facet"
AUTHORS_BY_INITIALS = "initials_facet"
GENRES = "genre_facet"
PLACES = "place_facet"
ERAS = "era_facet"
SERIES = "series_facet"
LANGUAGES = "language_facet"
MEDIA = "medium_facet"
JOURNALS = "journal_facet"
COURSE_IDS = "course_id_facet"
COURSE_NAMES = "course_name_facet"
COURSE_DEPARTMENTS = "course_department_facet"
COURSE_INSTRUCTORS = "course_instructor_facet"

# What else a work is narrowed and ordered by
CLASSES = {scheme: f"{scheme}_class_facet" for scheme in ("lcc", "dewey", "udc", "rvk")}
RESOURCE_TYPES = "resource_type_terms"
AUDIENCES = "audience_terms"
FICTION = "fiction_terms"
ILLUSTRATED = "illustrated_terms"
YES, NO = "yes", "no"
PICTURE_BOOK = "picture_book"
"""A further value of `ILLUSTRATED`."""
KILOBYTES = "kilobyte_numbers"
DAY_FIRST_SEEN = "first_seen_number"
YEAR_SPANS = "year_span_facet"
YEAR = "year"
TITLE_SORT = "title_sort"
AUTHOR_SORT = "author_sort"

# A kind of copy
RECORD = "record"
SOURCE = "source"
FORMAT = "format"
FORMAT_RULE = "format_rule"
LOCATION = "location"
STATUS = "status"
COLLECTION = "collection"
ITEM_TYPE = "item_type"
TRAITS = "traits"
DAY_ADDED = "day_added"
"""The date's ordinal, which is small enough to survive as a float score."""
DEMAND = "demand"
"""Tenths of a copy: ten for each copy held, and one for each loan. A work has the sum of its copies'."""

# Traits of a copy
ORDERED = "ordered"
SHELVED = "shelved"
"""A physical item that is not on loan; its status still has a say."""
ON_LOAN = "on_loan"
ONLINE = "online"
ON_A_SHELF = "placed"
"""It has a place in the order of call numbers."""
MUSIC = "music"
NO_HOLDS = "no_holds"


def local_facet(name: str) -> str:
    return f"local_{name}_facet"


@lru_cache(maxsize=4096)
def token(text: str) -> str:
    """Codes are indexed percent-encoded, so that no code can be query syntax."""
    return quote(text[:LONGEST_VALUE], safe="")


@lru_cache(maxsize=65_536)
def source_token(source: str, code: str) -> str:
    """One code means different things in different sources."""
    return token(f"{source}:{code}")


def split_source_token(indexed: str) -> tuple[str, str]:
    source, _, code = unquote(indexed).partition(":")
    return source, code
