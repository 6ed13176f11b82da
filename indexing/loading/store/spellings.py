"""Chooses one spelling for each heading that records spell in several ways, so that it is one facet value."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from django.db import connection, transaction
from django.db.models import Count, Max

from admin_config.models import HeadingSpelling
from indexing.loading.rows import Packed, checksum
from indexing.models import IndexState, SpellingUse
from indexing.solr import fields
from indexing.support.batches import batched
from indexing.text.spellings import series_key, spelling_key

_TABLE = SpellingUse._meta.db_table
_COUNT = f"""
    INSERT INTO {_TABLE} (digest, is_series, text, uses) VALUES (%s, %s, %s, %s)
    ON CONFLICT (digest, text) DO UPDATE SET uses = {_TABLE}.uses + excluded.uses
"""


def count_spellings(records: Sequence[Packed]) -> None:
    headings = Counter(text for record in records for text in record.headings)
    series = Counter(text for record in records for text in record.series)
    rows = [
        (checksum(_key(text, is_series).encode(errors="replace")), is_series, text, uses)
        for is_series, counted in ((False, headings), (True, series))
        for text, uses in counted.items()
        if len(text) <= fields.LONGEST_VALUE
    ]
    with connection.cursor() as cursor:
        cursor.executemany(_COUNT, sorted(rows))


def has_new_spellings() -> bool:
    return _newest() != IndexState.get().last_spelling


def choose_spellings() -> None:
    """The commonest wins, unless it is in capitals. The works that have another are then published again."""
    if not has_new_spellings():
        return
    newest, variants = _newest(), defaultdict(list)
    disputed = SpellingUse.objects.values("digest").annotate(ways=Count("text")).filter(ways__gt=1)
    for each in SpellingUse.objects.filter(digest__in=disputed.values("digest")):
        variants[_key(each.text, each.is_series)].append((not each.text.isupper(), each.uses, each.text))
    chosen = {(key, max(ways)[2]) for key, ways in variants.items()}
    with transaction.atomic():
        stored = {(each.key, each.text): each.pk for each in HeadingSpelling.objects.all()}
        for outdated in batched(stored[each] for each in stored.keys() - chosen):
            HeadingSpelling.objects.filter(pk__in=outdated).delete()
        if new := [HeadingSpelling(key=key, text=text) for key, text in chosen - stored.keys()]:
            HeadingSpelling.objects.bulk_create(new)
        IndexState.objects.update(last_spelling=newest)


def _key(text: str, is_series: bool) -> str:
    return series_key(text) if is_series else spelling_key(text)


def _newest() -> int:
    return int(SpellingUse.objects.aggregate(newest=Max("pk", default=0))["newest"])
