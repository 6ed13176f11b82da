"""Queries for standard numbers, barcodes and call numbers, however they are punctuated."""

import re

from indexing.documents.search_fields import shelf_key
from indexing.schemas import identifiers
from indexing.solr import text_fields
from indexing.solr.syntax import NOTHING, any_of, has_phrase, has_prefix, worth
from indexing.text.words import number_key

SHORTEST_BY_KEYWORD = 6
"""A shorter number among keywords is more likely a year or a volume than an identifier."""

_LABEL = re.compile(
    r"\W*(?:e?isbn(?:-?1[03](?=\W))?|e?issn|ismn|lccn|ocolc|oclc|upc|ean)[\W_]*", re.IGNORECASE
)
_DIGITS = re.compile(r"[0-9]+X?")
_LCCN = re.compile(r"[a-z]{0,3} *[0-9]{2,4}-[0-9]{1,6}", re.IGNORECASE)


def has_identifier(text: str) -> str:
    if label := _LABEL.match(text):
        text = text[label.end() :]
    key = number_key(text)
    if text.endswith("*"):
        return has_prefix(text_fields.IDENTIFIERS, key)
    keys = {key, identifiers.normalise_oclc(key)}
    if _DIGITS.fullmatch(key):
        # A UPC is an EAN without its leading zero.
        keys |= {identifiers.normalise_isbn(key), key.lstrip("0"), key.zfill(13)}
    if key.startswith("M"):
        keys.add(identifiers.normalise_ismn(key))
    if _LCCN.fullmatch(text):
        keys.add(identifiers.normalise_lccn(text).upper())
    return any_of(has_phrase(text_fields.IDENTIFIERS, each) for each in sorted(keys))


def has_call_number(text: str) -> str:
    """Its start is enough, but the whole of it ranks first."""
    key = shelf_key(text)
    field = text_fields.CALL_NUMBERS
    return any_of([worth(10, has_phrase(field, key)), worth(1, has_prefix(field, key))])


def identifier_among_keywords(text: str) -> str:
    return has_identifier(text) if _might_be_number(text) else NOTHING


def call_number_among_keywords(text: str) -> str:
    return has_phrase(text_fields.CALL_NUMBERS, shelf_key(text)) if _might_be_number(text) else NOTHING


def _might_be_number(text: str) -> bool:
    return SHORTEST_BY_KEYWORD <= len(text) <= 60 and any(map(str.isdigit, text))
