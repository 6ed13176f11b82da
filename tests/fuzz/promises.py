"""What the parsers promise of any input. The fuzzer and the property tests hold them to the same."""

from datetime import date
from unicodedata import category

from discovery.search.query.parser import MOST_TERMS, QueryTooComplex, parse
from indexing.readers import RawRecord, UnreadableRecord, parse_marc, read_bytes, salvage_number
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.dates import read_years
from indexing.schemas.marc.items.dates import read_date
from indexing.schemas.years import years_in

THIS_YEAR = 2026
LATEST_YEAR = 2100


def check_export(data):
    for item in read_bytes(data, "export"):
        if not isinstance(item, RawRecord):
            continue
        assert isinstance(salvage_number(item.serialisation, item.data), str)
        try:
            record = parse_marc(item.serialisation, item.data)
        except UnreadableRecord:
            continue
        assert len(record.leader) == 24
        for field in record.fields:
            assert (len(field.tag), len(field.indicators)) == (3, 2)
            text = field.tag + field.indicators + field.data + "".join(map("".join, field.subfields))
            # PostgreSQL refuses NUL, and nothing can store a lone surrogate.
            assert not {"Cc", "Cs"} & set(map(category, record.leader + text))


def check_written_date(text):
    if years := years_in(text):
        assert max(years.first, years.last) <= LATEST_YEAR
        assert years.display.isprintable()


def check_marc_dates(coded, imprint, level="m"):
    """`coded` is 008/06-14: the type of date, and two dates."""
    fields = [Field("008", data=f"000101{coded:9.9}".ljust(40)), Field("260", "  ", (("c", imprint),))]
    if years := read_years(MarcRecord(f"00000na{level} a2200000 i 4500", fields), []):
        assert 0 < years.first <= (years.last or years.first) <= date.today().year + 5
        assert years.display.isprintable()


def check_item_date(text, patterns=""):
    day, problem = read_date(text, patterns, THIS_YEAR)
    assert not (day and problem)
    assert not day or 1800 <= day.year <= THIS_YEAR + 20


def check_query(text, search_type):
    try:
        terms = parse(text, search_type).terms
    except QueryTooComplex:
        return
    assert len(terms) <= MOST_TERMS
    reached = 0
    for term in terms:
        assert term.start >= reached
        assert text[term.start : term.end] == term.text
        assert term.words
        assert not {"Cc", "Cs"} & set(map(category, "".join(term.words)))
        reached = term.end
