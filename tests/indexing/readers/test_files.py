import gzip
import io
import tarfile
import zipfile

import pytest

from indexing.readers import Damage, RawRecord, limits, read_bytes, read_paths, total_bytes
from indexing.readers.containers.archives import read_file
from tests.indexing.readers.samples import (
    FIELDS,
    RECORDS,
    WRITERS,
    as_iso2709,
    as_json,
    as_xml,
    numbers,
    read,
    read_fields,
)
from tests.records import marc

EXPORT = as_iso2709(RECORDS)


def zipped(data, name="export", **others):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, content in {name: data, **others}.items():
            archive.writestr(member, content)
    return buffer.getvalue()


def tarred(data):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        member = tarfile.TarInfo("export")
        member.size = len(data)
        archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


def zipped_then_gzipped(data):
    return gzip.compress(zipped(data))


PACKERS = [gzip.compress, zipped, tarred, zipped_then_gzipped]


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize("pack", PACKERS)
def test_archives_are_recognised_by_content(write, pack):
    assert read_fields(pack(write(RECORDS))) == FIELDS


@pytest.mark.parametrize("pack", PACKERS)
def test_an_archive_truncated_anywhere_is_cut_off(pack):
    data = pack(EXPORT)
    for length in range(4, len(data)):
        records, problems = read(data[:length])
        assert [record.fields for record in records] == FIELDS[: len(records)]
        assert {problem.damage for problem in problems} == {Damage.CUT_OFF}, length


def test_a_gzip_with_a_wrong_checksum_is_reported():
    data = gzip.compress(EXPORT)
    _, (problem,) = read(data[:-8] + b"\0\0\0\0" + data[-4:])
    assert problem.damage is Damage.CUT_OFF


def test_zip_members_are_named_and_litter_is_passed_over():
    records, (problem,) = read(zipped(EXPORT, **{"__MACOSX/._export": b"\0\5", "notes": b"Hello"}))
    assert (len(records), problem.damage, problem.file) == (3, Damage.NOT_CATALOGUE_DATA, "export/notes")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (gzip.compress(b""), "empty"),
        (b"Dear colleague,\nhere is the export.", "plain text"),
        (b"12345 is our postcode", "plain text"),
        (b"title,author\nBees,Okafor\n", "CSV"),
        (b"%PDF-1.7\n", "PDF"),
        (bytes(range(256)) * 20, "binary"),
        (b"<!DOCTYPE html><html><body><p>Sign in</body></html>", "web page"),
        (b"<mods><titleInfo/></mods>", "<mods>"),
        (b"<records><record><name>Ada</name></record></records>", "no MARC records"),
        (b"<collection/>", "no MARC records"),
        (b'{"name": "package", "fields": ["a"]}', "no MARC-in-JSON"),
        (b'[{"id": 1}, {"id": 2}]', "no MARC-in-JSON"),
        (b"[]", "no MARC-in-JSON"),
        (zipped(b"<a/>", "[Content_Types].xml", **{"xl/workbook.xml": b"<a/>"}), "Excel"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_get_one_message_that_says_what_they_are(data, words):
    (problem,) = read_bytes(data, "upload")
    assert (problem.damage, problem.file) == (Damage.NOT_CATALOGUE_DATA, "upload")
    assert words in problem.cause


@pytest.mark.parametrize("write", WRITERS)
def test_an_oversized_record_is_refused_and_the_rest_load(write):
    data = write([RECORDS[0], marc("001 big", "500 ## $aNOTE"), RECORDS[2]])
    records, (problem,) = read(data.replace(b"NOTE", b"x" * (limits.RECORD_BYTES + limits.MEGABYTE)))
    assert (numbers(records), problem.cause, problem.number) == (["b1", "b3"], limits.too_large(), "big")


@pytest.mark.parametrize("pack", [gzip.compress, zipped])
def test_an_archive_that_expands_too_far_is_refused(pack, monkeypatch):
    monkeypatch.setattr(limits, "EXPANSION_ALLOWANCE", 0)
    _, (problem,) = read(pack(EXPORT + b"\0" * 4 * limits.MEGABYTE))
    assert problem.damage is Damage.CUT_OFF
    assert "expands to over 200 times" in problem.cause


def test_archives_nested_too_deep_are_refused():
    data = EXPORT
    for _ in range(limits.ARCHIVE_DEPTH):
        data = gzip.compress(data)
    assert read_fields(data) == FIELDS
    _, (problem,) = read(gzip.compress(data))
    assert "nested more than" in problem.cause


@pytest.mark.parametrize("write", WRITERS)
def test_records_come_before_the_file_is_read_to_its_end(write):
    data = write(RECORDS) + b"\n"
    data *= 4 * limits.MEGABYTE // len(data)
    file = io.BytesIO(data)
    assert isinstance(next(read_file(file, "export", len(data))), RawRecord)
    assert file.tell() <= limits.MEGABYTE


def test_folders_are_walked_in_order_and_progress_adds_up(tmp_path):
    (tmp_path / "b").mkdir()
    (tmp_path / "a.txt").write_bytes(as_xml(RECORDS[:1]))
    (tmp_path / "b" / "misnamed.xml").write_bytes(zipped(as_json(RECORDS[:1]), "inner"))
    (tmp_path / "b" / "loop").symlink_to(tmp_path)
    (tmp_path / ".DS_Store").write_bytes(b"\0\1")
    steps = []
    items = list(read_paths([tmp_path, tmp_path / "a.txt"], steps.append))
    assert [item.file for item in items] == [f"{tmp_path}/a.txt", f"{tmp_path}/b/misnamed.xml/inner"]
    assert [item.serialisation for item in items] == ["marcxml", "marc-json"]
    assert sum(steps) == total_bytes([tmp_path]) > 0


def test_a_missing_path_and_an_empty_folder_are_reported(tmp_path):
    missing, empty = read_paths([tmp_path / "missing", tmp_path])
    assert (missing.damage, missing.cause) == (Damage.CUT_OFF, "there is no such file or folder")
    assert (empty.damage, empty.cause) == (Damage.NOT_CATALOGUE_DATA, "the folder is empty")
