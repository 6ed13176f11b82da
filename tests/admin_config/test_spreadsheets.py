import csv
import io

import pytest

from admin_config.files.maps import HEADER, import_map
from admin_config.files.spreadsheets import SpreadsheetError, csv_chunks, csv_response, read_rows
from admin_config.models import TranslationMap

AWKWARD = ["-", "+", "=1+1", "@", "'-", "''=", "'tis", "", "*", "a,b", "a;b", 'say "hi"', "007", "Café"]


@pytest.fixture
def subjects(defaults):
    return TranslationMap.objects.get(kind="subject", source=None)


@pytest.fixture
def statuses(defaults):
    return TranslationMap.objects.get(kind="status", source=None)


def test_no_cell_of_a_download_is_a_formula():
    response = csv_response("list.csv", ["a"], [["=1+1"], [" @x"], ["\t=x"], ["-"], [-3], [None]])
    text = b"".join(response.streaming_content).decode("utf-8-sig")
    cells = [row[0] for row in csv.reader(io.StringIO(text))]
    assert cells == ["a", "'=1+1", "' @x", "'\t=x", "'-", "-3", ""]
    assert response["Content-Disposition"] == 'attachment; filename="list.csv"'


def test_a_download_draws_on_its_rows_as_it_goes():
    rows = ([number] for number in range(5000))
    content = iter(csv_response("list.csv", ["n"], rows).streaming_content)
    next(content), next(content)
    assert next(rows)[0] < 1000


def test_awkward_codes_survive_a_round_trip(subjects):
    entries = dict(zip(AWKWARD, reversed(AWKWARD), strict=True))
    import_map(subjects, "".join(csv_chunks([HEADER, *entries.items()])).encode(), "map.csv")
    assert subjects.read() == entries


@pytest.mark.parametrize(
    "data",
    [
        'code,value\r\nCafés,"Tea, coffee"\r\n'.encode("cp1252"),
        "Code;Value;\nCafés;Tea, coffee;\n;;\n".encode("utf-8-sig"),
        "code\tvalue\r\nCafés\tTea, coffee\r\n".encode("utf-16"),
        "sep=;\rCafés;Tea, coffee\r".encode(),
        'Our subjects,,\n\nNew label,Note,Old heading\n"Tea, coffee",check,Cafés\n'.encode(),
        ' Cafés , "Tea, coffee"'.encode(),
    ],
)
def test_spreadsheets_save_it_in_many_ways(subjects, data):
    import_map(subjects, data, "map.csv")
    assert subjects.read() == {"Cafés": "Tea, coffee"}


def test_statuses_can_be_written_as_the_admin_shows_them(statuses):
    import_map(statuses, b"-,Available\nq,On order\no,Library use only", "map.csv")
    assert statuses.read() == {"-": "available", "q": "on_order", "o": "library_use"}


def test_other_codes_go_only_when_asked(subjects):
    subjects.write({"a": "A", "b": "B"})
    assert import_map(subjects, b"a,AA\nc,C", "m.csv") == "Codes added: 1, changed: 1, removed: 0."
    assert import_map(subjects, b"c,C", "m.csv", replace=True) == "Codes added: 0, changed: 0, removed: 2."
    assert subjects.read() == {"c": "C"}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"code,value\na,hidden\nb,gone", "line 3: “gone” is not a status"),
        (b"a,hidden\na,available", "line 2: “a” already has another value"),
        (b"a,hidden\nb", "line 2: Each row needs two columns"),
        (b"a,b,hidden", "line 1: This row has too many columns"),
        (b"#NAME?,hidden", "line 1: The spreadsheet took a cell for a formula"),
        (b"1,hidden", "line 1: “1” looks like “01” without its zeros"),
        (b'a,hidden\nb,"hidden\nc,hidden', "line 2: "),
        (b"code,value\n", "There are no codes"),
        (b"PK\x03\x04rest", "This is a workbook"),
    ],
)
def test_a_bad_file_is_refused_whole(statuses, data, message):
    statuses.write({"01": "available"})
    with pytest.raises(SpreadsheetError) as caught:
        import_map(statuses, data, "map.csv", replace=True)
    assert str(caught.value).startswith(f"map.csv: {message}")
    assert statuses.read() == {"01": "available"}


@pytest.mark.parametrize("number", ["000123", "9780306406157", "12E3"])
def test_a_number_that_a_spreadsheet_would_change_is_written_as_text_and_read_back(number):
    text = "".join(csv_chunks([[number, "123", f'="{number}"']]))
    assert next(csv.reader([text[1:]])) == [f'="{number}"', "123", f'\'="{number}"']
    assert read_rows(text.encode())[0].cells == [number, "123", f'="{number}"']
