"""Series: 440, 490 and 8XX."""

import re
from functools import lru_cache

from msgspec.structs import replace

from indexing.grouping.generic_titles import is_generic
from indexing.records.description import Series
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.names import heading_in
from indexing.schemas.marc.spec import Spec, distinct, joined
from indexing.schemas.marc.titles import title_after_name
from indexing.schemas.punctuation import trim, trim_heading
from indexing.text.numbering import numbering_values
from indexing.text.spellings import series_key

TRACED_SERIES = Spec("800tnp 810tnp 811tnp 830anp 440anp")

_NUMBER_IN_TITLE = re.compile(
    r"(.+?) ?[;,] ((?:(?:no|v|vol|bk|book|volume|nr)\.? ?|#)[0-9]\S*|(?<=; )[0-9]\S*)$"
)
_ONLY_SAYS_SERIES = re.compile(r" \((?:book |novel )?series\)$", re.IGNORECASE)


def read_series(record: MarcRecord) -> tuple[Series, ...]:
    """The authorised form where there is one, since the same series is printed in many ways."""
    fields, stated = TRACED_SERIES.fields(record), record.get("490")
    if not (fields or stated):
        return ()
    traced = [series for field, codes in fields if (series := _traced(field, codes)).title]
    if len(traced) == len(stated) == 1 and not traced[0].number and stated[0].indicators[0] == "1":
        traced = [replace(traced[0], number=_numbers(stated[0]))]
    untraced = (_stated(field) for field in stated if field.indicators[0] != "1" or not traced)
    by_title: dict[str, Series] = {}
    for series in (*traced, *untraced):
        if series.title:
            key = series_key(series.title)
            by_title[key] = _joined(by_title[key], series) if key in by_title else series
    return tuple(by_title.values())


def stated_series(record: MarcRecord) -> tuple[Series, ...]:
    """The series as the item prints them, which may be the only form that matches its title."""
    return tuple(map(_stated, record.get("490")))


def _joined(first: Series, second: Series) -> Series:
    """One series named twice. An omnibus does so for each of its volumes."""
    if set(numbering_values(second.number)) <= set(numbering_values(first.number)):
        return first if first.number else replace(first, number=second.number)
    return replace(first, number=", ".join(distinct((first.number, second.number))))


def _traced(field: Field, codes: str) -> Series:
    if "t" not in codes:
        return _series(joined(field, codes), _numbers(field))
    series, name = _series(title_after_name(field), _numbers(field)), heading_in(field)
    # Without its issuer, every body's "Report" would be one series.
    title = f"{series.title} ({name})" if name and is_generic(series.title.lower()) else series.title
    return Series(title, series.number, name if field.tag == "800" else "")


def _stated(field: Field) -> Series:
    """Without its parallel titles, which come after an equals sign."""
    titles = []
    for code, text in field.subfields:
        text, parallel, _ = text.partition(" =")
        if code == "a":
            titles.append(trim(text))
        if parallel:
            break
    title = ". ".join([*(title.rstrip(".") for title in titles[:-1]), *titles[-1:]])
    return _series(title, _numbers(field))


def _numbers(field: Field) -> str:
    """With several titles in the field, each number is another series'."""
    numbers = field.values("v")[: 1 if len(field.values("a")) > 1 else None]
    return ", ".join(distinct(map(trim, numbers)))


@lru_cache(maxsize=4096)
def _series(title: str, number: str) -> Series:
    title = trim_heading(title.replace("[", "").replace("]", "")).lstrip("- ")
    if not number and (found := _NUMBER_IN_TITLE.match(title)):
        title, number = found.groups()
    return Series(_ONLY_SAYS_SERIES.sub("", title), trim(number))
