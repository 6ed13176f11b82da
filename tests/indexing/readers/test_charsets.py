import pytest

from tests.indexing.readers.samples import causes, raw_iso2709, read, read_one

MISLABELLED = "the character encoding is mislabelled"


def titled(title, coding):
    return raw_iso2709((b"001", b"b1"), (b"245", b"00$a" + title), coding=coding)


@pytest.mark.parametrize(
    ("stored", "text"),
    [
        (b"Caf\xe2e M\xe8uller", "Café Müller"),
        (b"\xa1\xe2od\xe2z", "Łódź"),
        (b"Vi\xf2\xe3et", "Việt"),
        (b"\xb94.99", "£4.99"),
        (b"H\x1bb2\x1bsO", "H₂O"),
        (b"m\x1bp2\x1bs", "m²"),
        (b"Bees\x1b(B", "Bees"),
        (b"\x1bb2\x1bs\x1bp3\x1bs", "₂³"),
        (b"\x1b)!ECaf\xe2e", "Café"),
        (b"\x1b(NMIR\x1b(B", "мир"),
        (b"\x1b$1!04\x1b(B", "中"),
        (b"It&#x2019;s", "It’s"),
        (b"\x88The \x89bees", "The bees"),
    ],
)
def test_marc8_is_decoded(stored, text):
    record = read_one(titled(stored, b" "))
    assert (record.first("245", "a"), record.warnings) == (text, ())


def test_a_marc8_character_set_lasts_across_subfields():
    assert read_one(titled(b"\x1b(NMIR$bMIR", b" ")).values("245", "ab") == ["мир", "мир"]


@pytest.mark.parametrize("escape", [b"\x1b", b"\x1b(", b"\x1b$"])
def test_an_unfinished_escape_at_the_end_of_a_field_is_dropped(escape):
    assert read_one(titled(b"Caf\xe2e" + escape, b" ")).first("245", "a") == "Café"


def test_unmapped_bytes_give_one_counted_warning():
    notes = [(b"500", b"  $aCaf\xe2e H\x1bb2\x1bsO \xaf")] * 30
    record = read_one(raw_iso2709(*notes, coding=b" "))
    assert record.warnings == ("some characters could not be decoded: 500 (30 times)",)


@pytest.mark.parametrize(
    ("coding", "stored", "text"),
    [
        (b" ", "Café Müller".encode(), "Café Müller"),
        (b"a", b"Caf\xe2e M\xe8uller", "Café Müller"),
        (b"a", b"H\x1bb2\x1bsO", "H₂O"),
        (b" ", "Café Müller".encode("cp1252"), "Café Müller"),
        (b"a", "Café Müller".encode("cp1252"), "Café Müller"),
        (b" ", "It’s “so”".encode("cp1252"), "It’s “so”"),
        (b" ", "El niño y la canción".encode("cp1252"), "El niño y la canción"),
        (b" ", "Война и мир : роман".encode("cp1251"), "Война и мир : роман"),
        (b"a", "Café Müller".encode().decode("latin-1").encode(), "Café Müller"),
        (b"a", b"Bront\xeb " + "à Köln".encode(), "Brontë à Köln"),
    ],
)
def test_the_bytes_overrule_the_label(coding, stored, text):
    record = read_one(titled(stored, coding))
    assert (record.first("245", "a"), causes(record)) == (text, [MISLABELLED])


def test_each_record_is_judged_by_itself():
    stored = ["Café".encode(), b"Caf\xe2e", b"Caf\xe9", "Café".encode()]
    records, _ = read(b"".join(titled(title, b" ") for title in stored))
    assert [record.first("245", "a") for record in records] == ["Café"] * 4
    assert [bool(record.warnings) for record in records] == [True, False, True, True]


def test_text_is_composed_without_a_diacritic_joining_the_subfield_code():
    record = read_one(titled("Cafe\u0301$e\u0301x".encode(), b"a"))
    assert record.get("245")[0].subfields == (("a", "Café"), ("e", "\u0301x"))


def test_sound_text_that_resembles_double_encoding_is_left_alone():
    assert read_one(titled("«IRMÃ» e irmão".encode(), b"a")).first("245", "a") == "«IRMÃ» e irmão"
