import pytest

from indexing.readers import ReadProblem, parse_marc
from indexing.readers.marc.displays import LABELLED_VIEW, SPACES_LOST, is_display, read_display

LEADER = "00000cgm a2200000 i 4500"
FIXED = "190304s2019    nyu094 g          vleng d"
FIELDS = [
    ("020", "  ", (("a", "9780000000002"), ("c", "$15.95"))),
    ("041", "0 ", (("a", "eng"), ("h", "ger"))),
    ("100", "1 ", (("a", "Okafor, Ada."),)),
    ("245", "10", (("a", "2001 harbours /"), ("c", "by A_b Okafor."))),
    ("300", "  ", (("a", "1 videodisc ;"), ("c", "12 cm"))),
    ("650", " 0", (("a", "Tides."), ("2", "local"))),
]


def display(line, subfield, *, blank=" ", joint=" ", bare_a=False, leader="LDR ", control="{} "):
    rows = [leader + LEADER, control.format("007") + "vd cvaizq", control.format("008") + FIXED]
    for tag, indicators, subfields in FIELDS:
        parts = [text if bare_a and code == "a" else subfield.format(code, text) for code, text in subfields]
        rows.append(line.format(tag, *(mark.strip() or blank for mark in indicators), joint.join(parts)))
    return "\n".join(rows)


DISPLAYS = {
    "Connexion": display("{} {}{} {}", "ǂ{} {}", bare_a=True),
    "Connexion client": display("{}{}{}{}", "ǂ{} {}", bare_a=True, control="{}  "),
    "Connexion printed": display("{}\t{}\t{}\t{}", "ǂ{} {}", blank="", bare_a=True, control="{}\t\t\t"),
    "Connexion browser": display("{} {}{} {}", "${} {}", bare_a=True),
    "Koha": display("{} {}{} {}", "_{}{}", joint="\n       ", control="{}     "),
    "Koha on one line": display("{} {}{} {}", "_{}{}"),
    "Koha plain view": display("{}\t{}\t{}\t{}", "_{} {}", blank="", joint="\n", leader="000\t\t"),
    "Koha editor": display("{} {} {} {}", "‡{}{}", blank="_", joint="", leader="000 "),
    "Sierra": display("{} {}{} {}", "|{}{}", joint="", bare_a=True, leader="LEADER ", control="{}    "),
    "Sierra client": display("y\t{}\t{}\t{}\t{}", "|{}{}", blank="", joint="", bare_a=True),
    "Aleph": display("000000001 {}{}{} L {}", "$${}{}", joint="", control="000000001 {}   L "),
    "LC": display("{}\t{}{}\t{}", "|{} {}", blank="_", leader="000\t\t", control="{}\t\t"),
    "MARC 21's examples": display("{} {}{}{}", "${}{}", blank="#", joint=""),
    "yaz-marcdump": display("{} {}{} {}", "${} {}", leader=""),
}
COPIED = {
    "as it is": lambda text: text,
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "Windows": lambda text: "\ufeff" + text.replace("\n", "\r\n") + "\r\n",
    "double spaced": lambda text: text.replace("\n", "\n\n"),
    "with its page": lambda text: f"MARC record\nTag\tContent\n{text}\n\nAsk a librarian",
}


def read(text):
    assert is_display(text)
    items = read_display(text, "Pasted text")
    return [
        each.cause if isinstance(each, ReadProblem) else parse_marc(each.serialisation, each.data)
        for each in items
    ]


def data_fields(record):
    return [(each.tag, each.indicators, each.subfields) for each in record.fields if each.subfields]


@pytest.mark.parametrize("system", DISPLAYS)
def test_every_display_gives_the_same_record(system):
    for name, copied in COPIED.items():
        (record,) = read(copied(DISPLAYS[system]))
        assert data_fields(record) == FIELDS, name
        assert (record.leader, record.control("007"), record.control("008")) == (
            LEADER,
            "vd cvaizq",
            FIXED,
        ), name
    assert [data_fields(each) for each in read(f"{DISPLAYS[system]}\n" * 2)] == [FIELDS] * 2


@pytest.mark.parametrize("system", ["Connexion", "Koha", "Sierra"])
def test_a_web_page_may_close_up_the_spaces(system):
    problem, record = read("\n".join(" ".join(row.split()) for row in DISPLAYS[system].split("\n")))
    assert (problem, data_fields(record), record.control("008")) == (SPACES_LOST, FIELDS, FIXED[:11])


BLOCK = """OCLC  1089000001   No holdings in XYZ - 12 other holdings
Visual Materials   Rec stat c   Entered 20190304   Replaced 20200101120000.0
Type g    ELvl      Srce d    Audn g    Ctrl      Lang eng
BLvl m    Form o    GPub      Time 094  MRec      Ctry nyu
Desc i    TMat v    Tech l    DtSt s    Dates 2019 ,"""
VARIABLE = (
    "007    v ǂb d ǂd c ǂe v ǂf a ǂg i ǂh z ǂi q\n007    h ǂb d ǂf b024 ǂg c\n245 00 Harbour / ǂc Okafor."
)


@pytest.mark.parametrize(
    "text", [f"{BLOCK}\n{VARIABLE}", f"{VARIABLE}\n{BLOCK}".replace("Type g", "Type:\tg")]
)
def test_connexions_fixed_field_becomes_the_leader_and_008(text):
    (record,) = read(text)
    assert (record.leader, record.control("001")) == (LEADER, "1089000001")
    assert record.control("008") == FIXED[:29] + "o" + FIXED[30:]
    assert [each.data for each in record.get("007")] == ["vd cvaizq", "hd   b024c"]
    assert data_fields(record) == [("245", "00", (("a", "Harbour /"), ("c", "Okafor.")))]


def test_a_wrapped_line_may_begin_like_a_field():
    (record,) = read("245 00 Tides :|bthe first\n       300 years, from\n1719 on.\n250    Large print.")
    assert (record.first("245", "b"), record.first("250", "a")) == (
        "the first 300 years, from 1719 on.",
        "Large print.",
    )


def test_local_tags_and_indicators_stay_out_of_the_text():
    (record,) = read("245 00 $a Tides\nDVD edition\nZ30 -1 $m BOOK $A Main\n999 ff $i 17")
    assert data_fields(record) == [
        ("245", "00", (("a", "Tides DVD edition"),)),
        ("Z30", " 1", (("m", "BOOK"), ("A", "Main"))),
        ("999", "  ", (("i", "17"),)),
    ]


def test_a_second_001_starts_no_record():
    (record,) = read("001 1\n001 2\n245 00 $6 880-01/$1 $a Tides")
    assert data_fields(record) == [("245", "00", (("6", "880-01/$1"), ("a", "Tides")))]


def test_a_view_without_subfield_codes_is_explained():
    assert read("245 10 - TITLE STATEMENT\nTitle\tTides") == [LABELLED_VIEW]


@pytest.mark.parametrize(
    "text", ["", "a shopping list\n200 g flour", "=245  10$aTides\n245 10", "<a>\n245 10 x</a>"]
)
def test_other_text_is_left_to_the_other_readers(text):
    assert not is_display(text)
