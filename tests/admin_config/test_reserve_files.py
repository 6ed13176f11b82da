import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from admin_config.database.reserves import reserve_rows
from admin_config.files.reserves import import_reserves
from admin_config.files.spreadsheets import SpreadsheetError

pytestmark = pytest.mark.usefixtures("defaults")
PAGE = "/admin/admin_config/reserve/"
TERM = 'Autumn term;;;\r\nTitle;ISBN;Course No.;Instructor\r\nTides;="0140449132";HIS 101;"Müller, J."\r\n'


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_list_is_read_as_excel_saves_it(encoding):
    assert import_reserves(TERM.encode(encoding), "term.csv") == "Reserves added: 1, removed: 0."
    assert reserve_rows() == [("0140449132", "HIS 101", "", "", "Müller, J.")]


def test_an_accent_typed_in_two_ways_is_one_instructor():
    import_reserves("record,instructor\nb1,M\u00fcller\nb1,Mu\u0308ller\n".encode(), "term.csv")
    assert reserve_rows() == [("b1", "", "", "", "Müller")]


def test_an_upload_adds_or_replaces_and_a_download_uploads_unchanged(librarian):
    def upload(data, **options):
        return librarian.post(f"{PAGE}upload/", {"file": SimpleUploadedFile("term.csv", data), **options})

    upload(TERM.encode())
    upload(b"record,course name\nb2,=Algebra\n")
    both = reserve_rows()
    assert len(both) == 2
    download = b"".join(librarian.get(f"{PAGE}download/").streaming_content)
    assert b"'=Algebra" in download
    upload(b"record,department\nb3,Art\n", replace="on")
    assert reserve_rows() == [("b3", "", "", "Art", "")]
    upload(download, replace="on")
    assert reserve_rows() == both


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("b1,HIS 101\n", "No row has the headings"),
        ("record,course\n", "no reserves"),
        ("isbn,course\nb1,Art\n9.78014E+12,Art\n", "line 3: .*rounded"),
        ("record,course\n,Art\n", "line 2: .*no record"),
        ("record,course\nb1\n", "line 2: Give a course"),
        ("record,instructor\nb1,Lind, A.\n", "line 2: .*too many columns"),
    ],
)
def test_a_fault_is_named_and_nothing_changes(text, cause):
    with pytest.raises(SpreadsheetError, match=f"term.csv: .*{cause}"):
        import_reserves(text.encode(), "term.csv")
    assert reserve_rows() == []
