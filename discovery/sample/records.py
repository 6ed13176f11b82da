"""A title and one of its editions, as a MARC record."""

import re
from collections.abc import Iterator
from datetime import date

from pymarc import Field, Indicators, Record, Subfield
from stdnum import ean

from discovery.sample.catalogue import Edition, Title
from discovery.sample.copies import copy_fields
from discovery.sample.forms import FORMS, Form

_ARTICLE = re.compile(r"(?:The|An?|El|La|Le|Der|Die) |L'")
_PERSON = re.compile(r"([^,]+), ([^,]+)(?:, (\d.*))?")
_AUDIENCES = {"adult": "e", "teen": "d", "child": "j"}
_SUBJECT_INDICATORS = {"600": "10", "610": "20", "630": "00"}


def marc_record(title: Title, edition: Edition, today: date) -> Record:
    form = FORMS[edition.form]
    number = f"tr{title.seed(edition) % 10**7:07}"
    fields = [
        _field("001", number),
        _field("008", _fixed_data(title, edition, form)),
        *_numbers(title, edition, form),
        *_names(title, edition),
        *_titles(title),
        *_description(title, edition, form),
        *_headings(title),
    ]
    if form.online:
        fields.append(_field("856", f"$uhttps://example.org/borrow/{number}$yBorrow online", "40"))
    fields += (_field(tag, text) for tag, text in copy_fields(title, edition, today))
    record = Record(leader=f"00000n{form.leader} a2200000 i 4500", force_utf8=True)
    record.fields = sorted(fields, key=lambda field: field.tag)
    return record


def _field(tag: str, text: str, indicators: str = "  ") -> Field:
    """Text before the first $ is subfield a."""
    if tag < "010":
        return Field(tag, data=text)
    pieces = f"a{text}".split("$")
    return Field(tag, Indicators(*indicators), [Subfield(each[0], each[1:]) for each in pieces if each[1:]])


def _fixed_data(title: Title, edition: Edition, form: Form) -> str:
    kind, level = form.leader[0], form.leader[1]
    codes = {29 if kind in "ego" else 23: form.form_of_item}
    dates = f"s{edition.year}    "
    if level == "s":
        dates = f"c{edition.year}9999"
        codes[21] = "n" if edition.form == "newspaper" else "p"
    elif kind != "e":
        codes[22] = _AUDIENCES[title.audience]
    if form.leader == "am":
        codes[33] = "1" if title.fiction else "0"
    elif kind == "i":
        codes[30] = "f" if title.fiction else "e"
    elif kind == "g":
        codes |= dict(enumerate(f"{edition.size:03}", 18)) | {33: "v"}
    elif kind == "m":
        codes[26] = "g"
    elif kind == "o":
        codes[33] = "b"
    middle = "".join(codes.get(position, " ") for position in range(18, 35))
    return f"{edition.year % 100:02}0101{dates}xx {middle}{title.language} d"


def _numbers(title: Title, edition: Edition, form: Form) -> Iterator[Field]:
    if form.leader in ("am", "im", "em"):
        # No publisher has the prefix 979-9, so these belong to no real book.
        digits = f"9799{title.seed(edition) % 10**8:08}"
        yield _field("020", digits + ean.calc_check_digit(digits))
    if title.lcc:
        yield _field("050", title.lcc, " 4")
    if title.dewey:
        yield _field("082", title.dewey, "04")


def _names(title: Title, edition: Edition) -> Iterator[Field]:
    link = "$6880-02$a" if title.original_script else ""
    if title.author:
        yield _name("1", title.author, link=link)
    if title.original_script:
        yield _field("880", f"$6100-02$a{title.original_script[1]}", "1 ")
    for each in title.names:
        yield _name("7", *each.split("; "))
    if edition.reader:
        yield _name("7", edition.reader, "narrator")
        yield _field("511", f"Read by {_spoken(edition.reader)}.", "0 ")


def _name(block: str, name: str, role: str = "", link: str = "") -> Field:
    ending = f",$e{role}." if role else ""
    if not (person := _PERSON.fullmatch(name)):
        return _field(f"{block}10", link + name + ending, "2 ")
    dates = f",$d{person[3]}" if person[3] else ""
    return _field(f"{block}00", f"{link}{person[1]}, {person[2]}{dates}{ending}", "1 ")


def _spoken(name: str) -> str:
    return f"{person[2]} {person[1]}" if (person := _PERSON.fullmatch(name)) else name


def _titles(title: Title) -> Iterator[Field]:
    text = title.title.replace(" : ", " :$b", 1)
    if title.author:
        text += f" /$c{_spoken(title.author)}"
    if title.original_script:
        text = f"$6880-01$a{text}"
        yield _field("880", f"$6245-01$a{title.original_script[0]}", "10")
    article = _ARTICLE.match(title.title)
    yield _field("245", f"{text.rstrip('.')}.", f"{int(bool(title.author))}{article.end() if article else 0}")
    if title.series:
        yield _field("490", title.series.replace(" ; ", " ;$v"), "0 ")


def _description(title: Title, edition: Edition, form: Form) -> Iterator[Field]:
    if edition.edition:
        yield _field("250", f"{edition.edition}.")
    place, _, publisher = edition.by.rpartition(": ")
    ending = "-" if form.leader[1] == "s" else "."
    yield _field("264", f"{place and place + ' :'}$b{publisher},$c{edition.year}{ending}", " 1")
    pictures = " :$billustrations" if title.illustrated else ""
    for line in form.fields:
        if line[:3] not in edition.miscoded:
            yield _field(line[:3], line[4:].format(size=edition.size, pictures=pictures))
    for tag, text in edition.miscoded.items():
        yield _field(tag, text)
    if title.released:
        yield _field("500", f"Originally released as a motion picture in {title.released}.")
    if title.contents:
        yield _field("505", f"{title.contents}.", "0 ")
    yield _field("520", title.summary)


def _headings(title: Title) -> Iterator[Field]:
    for subject in title.subjects:
        tag, text = (subject[:3], subject[4:]) if subject[:3].isdecimal() else ("650", subject)
        if title.fiction:
            text += "$vJuvenile fiction" if title.audience == "child" else "$vFiction"
        yield _field(tag, text if text[-1] in ".-)" else f"{text}.", _SUBJECT_INDICATORS.get(tag, " 0"))
    for genre in title.genres:
        yield _field("655", f"{genre}.$2lcgft", " 7")
