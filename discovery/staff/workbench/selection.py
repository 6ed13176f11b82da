"""The records that a reviewer chose, each as their page showed it. A decision is about exactly that."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import NamedTuple

import msgspec
from django.core import signing
from django.db.models import QuerySet
from django.http import QueryDict

from indexing.models import FormatReview, Record

_REVIEW_COLUMNS = ("override", "fingerprint", "note", "author")
_LONGEST_EVIDENCE = FormatReview._meta.get_field("fingerprint").max_length


class Shown(NamedTuple):
    key: int
    evidence: str
    """The fingerprint of the record's evidence."""
    override: str
    stamp: str | None
    """Stands for the review that it had: empty for none, and None if the form did not say."""


def stamp_of(review: FormatReview | None) -> str:
    return _stamp(*(getattr(review, column) for column in _REVIEW_COLUMNS)) if review else ""


def _stamp(*columns: str) -> str:
    return hashlib.blake2b(msgspec.json.encode(columns), digest_size=8).hexdigest()


def review_field(review: FormatReview | None) -> str:
    """The value of a record's hidden field `review-KEY`."""
    return f"{stamp_of(review)}:{review.override if review else ''}"


def as_they_stand(records: QuerySet[Record]) -> list[Shown]:
    """The records in their order, as a page made now would show them."""
    rows = records.values_list("pk", "format_fingerprint", *(f"review__{each}" for each in _REVIEW_COLUMNS))
    return [
        Shown(key, evidence, override or "", "" if override is None else _stamp(override, *rest))
        for key, evidence, override, *rest in rows
    ]


def as_posted(records: QuerySet[Record], posted: QueryDict) -> list[Shown]:
    """The records as the hidden fields of a form say that they were shown."""
    selection = []
    for now in as_they_stand(records):
        stamp, is_given, override = posted.get(f"review-{now.key}", "").partition(":")
        evidence = posted.get(f"evidence-{now.key}", now.evidence)[:_LONGEST_EVIDENCE]
        selection.append(Shown(now.key, evidence, *((override, stamp) if is_given else (now.override, None))))
    return selection


def pack(selection: Iterable[Shown]) -> str:
    """A whole list as one signed field. Most records are alike but for their keys, so it stays small."""
    keys = defaultdict(list)
    for shown in sorted(selection, key=lambda each: each.key):
        keys[shown[1:]].append(shown.key)
    gaps = [[*alike, [b - a for a, b in pairwise([0, *some])]] for alike, some in keys.items()]
    return signing.dumps(gaps, salt=__name__, compress=True)


def unpack(packed: str) -> list[Shown]:
    """Raises `BadSignature` unless `pack` made it."""
    groups = signing.loads(packed, salt=__name__)
    return [Shown(key, *alike) for *alike, gaps in groups for key in accumulate(gaps)]
