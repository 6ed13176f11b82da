import codecs

import pytest

from admin_config.files.text import decode_text

TEXT = '[catalogue]\nname = "Bibliothèque d’été – Köln, 5 €"\n'


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252"]
)
def test_text_reads_the_same_however_it_was_saved(encoding, line_end):
    assert decode_text(TEXT.replace("\n", line_end).encode(encoding)) == TEXT


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1251", "Городская библиотека"),
        ("cp1251", "ГОРОДСКАЯ БИБЛИОТЕКА"),
        ("cp1253", "Δημοτική βιβλιοθήκη Κατερίνης"),
        ("cp1255", "הספרייה העירונית"),
        ("cp1256", "المكتبة الوطنية"),
        ("cp932", "市立図書館のカタログ"),
        ("gbk", "上海市图书馆"),
        ("cp949", "서울 시립 도서관"),
        ("cp950", "臺北市立圖書館"),
        ("cp1252", "Pääkirjasto, déréférencé, São João, Ada’s “Größe”"),
        ("cp1252", "«\xa0Été\xa0»\xa0–\xa0Köln"),
    ],
)
def test_a_code_page_is_told_by_its_script(encoding, name):
    assert decode_text(f'name = "{name}"'.encode(encoding)) == f'name = "{name}"'


def test_a_stray_byte_does_not_spoil_utf8():
    assert decode_text(TEXT.encode().replace("ö".encode(), b"\xf6")) == TEXT


def test_a_repeated_byte_order_mark_is_dropped():
    assert decode_text(codecs.BOM_UTF8 * 2 + TEXT.encode()) == TEXT


@pytest.mark.parametrize(("data", "text"), [(b"", ""), (b"a", "a"), (b"\xff\xfe", ""), (b"\x81", "\x81")])
def test_the_smallest_files_decode(data, text):
    assert decode_text(data) == text


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("Biblioteka Główna, książki", "cp1250"),
        ("Městská knihovna v Příbrami", "cp1250"),
        ("¿Dónde? 5 m³, Søren García, lunedì", "cp1252"),
    ],
)
def test_central_european_text_is_told_from_western(text, page):
    assert decode_text(text.encode(page)) == text
