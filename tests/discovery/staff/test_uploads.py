import csv
import io
import os
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from admin_config.models import Source
from discovery.staff.loads import uploads
from indexing.jobs.queue import next_job
from indexing.loading import load as loading
from indexing.models import Job, Load, Record
from tests.catalogue import book, item
from tests.records import iso2709, marc

BAD_DATE = "945 ## $lzz$s-$zlast Tuesday"


@pytest.fixture
def librarian(catalogue, staff_with, uploads_folder):
    return staff_with(group="Librarians")


def export(*records):
    return b"".join(map(iso2709, records))


def upload(client, data, name="export.mrc", **fields):
    form = {"file": SimpleUploadedFile(name, data)} | (fields or {"source": "ils"})
    return client.post(reverse("admin:indexing_load_upload"), form, follow=True)


def load(client, preview, **options):
    """Returns the job's address."""
    return client.post(preview.redirect_chain[-1][0], options).url


def rows(response):
    return list(csv.reader(io.StringIO(response.getvalue().decode("utf-8-sig"))))[1:]


def test_a_preview_shows_items_warnings_and_unmapped_codes_and_stores_nothing(librarian):
    page = upload(
        librarian, export(book("a", "Tides <i>", item(call_number="551 OKA")), book("b", "Moon", BAD_DATE))
    )
    for text in ("Tides &lt;i&gt;", "Main Street", "551 OKA", "Available", "last Tuesday", "whole file"):
        assert text in page.text
    unmapped = page.context["preview"].unmapped()
    assert [(each.code, copies) for each, copies in unmapped["Locations"]] == [("zz", 1)]
    assert not Record.objects.exists()
    assert not Load.objects.exists()


def test_a_preview_warns_of_records_that_share_a_number(librarian):
    page = upload(librarian, export(book("a", "Tides"), book("a", "Moon"), book("b", "Salt")))
    [(example, records)] = page.context["preview"].causes()
    assert ("same number" in example.cause, example.number, records) == (True, "a", 1)


def test_a_preview_takes_holdings_and_authority_records_as_the_load_does(librarian, catalogue):
    holdings, authority = "00000nx  a22000001n 4500", "00000nz  a2200000n  4500"
    records = (
        marc("001 1", "004 a", "852 0# $bzz$h551", leader=holdings),
        marc("001 stray", "852 0# $bnm$h551", leader=holdings),
        marc("001 gone", "004 a", leader=holdings.replace("nx", "dx")),
        marc("001 1", "100 1# $aOkafor, Ada", leader=authority),
    )
    page = upload(librarian, export(*records))
    preview = page.context["preview"]
    assert (len(preview.holdings), len(preview.authorities), preview.deletions) == (2, 1, 1)
    assert (preview.skipped, preview.copies) == (0, 2)
    assert [each.code for each, _copies in preview.unmapped()["Locations"]] == ["zz"]
    assert "Holdings records" in page.text
    assert "Authority records" in page.text
    assert "No catalogue records" not in page.text

    load(librarian, page)
    catalogue.run_worker()
    foreseen = [(each.severity, each.cause, each.number) for each in preview.problems]
    assert foreseen == list(Load.objects.get().problems.values_list("severity", "cause", "number"))
    assert [number for _severity, _cause, number in foreseen] == ["stray"]


def test_a_new_source_is_previewed_and_loaded_with_the_preset_that_fits(librarian, catalogue):
    items = "952 ## $00$10$40$70$aCPL$bCPL$d2020-03-04$o551 OKA$p3100{}$yBK"
    page = upload(
        librarian, export(*(book(n, f"Tides {n}", items.format(n)) for n in "123")), new_source="koha"
    )
    assert "fit the preset <strong>Koha" in page.text
    assert "March 4, 2020" in page.text
    assert not Source.objects.filter(name="koha").exists()
    load(librarian, page)
    catalogue.run_worker()
    assert Source.objects.get(name="koha").preset == page.context["preview"].preset.name


def test_a_load_runs_once_in_the_background_and_leaves_a_report(
    librarian, catalogue, uploads_folder, settings
):
    settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 0
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as zipped:
        zipped.writestr("books.mrc", export(book("a", "Tides"), book("=b", "Moon", BAD_DATE)))
        zipped.writestr("notes.txt", "Not records.")
    page = upload(librarian, archive.getvalue(), "night.zip")
    job_url = load(librarian, page)
    assert load(librarian, page) == job_url
    assert "Waiting for its turn" in librarian.get(job_url + "progress/").text

    catalogue.run_worker()
    assert sorted(catalogue.titles()) == ["Moon", "Tides"]
    assert librarian.get(job_url + "progress/").status_code == 204
    assert not list(uploads_folder.iterdir())
    report = librarian.get(job_url, follow=True)
    assert report.context["counts"]["Added"] == 2
    assert [cause.severity for cause in report.context["causes"]] == ["file", "warning"]
    assert str(uploads_folder) not in report.text

    pk = Load.objects.get().pk
    assert len(rows(librarian.get(reverse("admin:indexing_load_problems", args=[pk])))) == 2
    [[_, _, detail, number, file, _]] = rows(
        librarian.get(reverse("admin:indexing_load_problems", args=[pk, 2]))
    )
    assert "last Tuesday" in detail
    assert number == "'=b"
    assert file.startswith("night.zip")
    assert librarian.get(reverse("admin:indexing_load_problems", args=[pk, 3])).status_code == 404
    assert "Applied" in librarian.get(reverse("admin:indexing_load_changelist")).text


def test_a_refused_load_says_why_and_can_be_forced(librarian, catalogue):
    catalogue.load(book("a", "Tides"), book("b", "Moon"))
    job_url = load(librarian, upload(librarian, export(book("a", "Tides"))), full="on")
    catalogue.run_worker()
    refused = librarian.get(job_url)
    assert "would delete 1 of the 2 records" in refused.text
    assert len(catalogue.titles()) == 2

    librarian.post(refused.context["retry_url"], {"full": "on", "force": "on"})
    catalogue.run_worker()
    assert catalogue.titles() == ["Tides"]


@pytest.mark.parametrize(
    ("owner", "step"), [(loading, "store_changes"), (loading, "catch_up"), (uploads.Upload, "discard")]
)
def test_an_interrupted_job_resumes(librarian, catalogue, monkeypatch, uploads_folder, owner, step):
    load(librarian, upload(librarian, export(book("a", "Tides"))))
    real = getattr(owner, step)

    def interrupted(*arguments, **options):
        if step != "catch_up":
            real(*arguments, **options)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(owner, step, interrupted)
        with pytest.raises(KeyboardInterrupt):
            catalogue.run_worker()
    job = next_job()
    assert job.state == Job.State.RUNNING

    catalogue.run_worker()
    job.refresh_from_db()
    assert job.state == Job.State.DONE
    assert catalogue.titles() == ["Tides"]
    assert not list(uploads_folder.iterdir())


def test_uploads_go_when_discarded_or_old_unless_a_job_waits_for_them(librarian, uploads_folder):
    discarded, forgotten, waiting = (upload(librarian, export(book("a", "Tides"))) for _ in range(3))
    load(librarian, discarded, discard="")
    load(librarian, waiting)
    assert len(list(uploads_folder.iterdir())) == 2
    for folder in uploads_folder.iterdir():
        os.utime(folder, (0, 0))
    librarian.get(reverse("admin:indexing_load_upload"))
    assert [folder.name for folder in uploads_folder.iterdir()] == [waiting.context["upload"].token]
    assert "upload it again" in librarian.get(forgotten.redirect_chain[-1][0], follow=True).text


def test_bad_uploads_get_a_clear_answer(librarian, monkeypatch):
    records = export(book("a", "Tides"))
    assert "No catalogue records could be read" in upload(librarian, b"%PDF-1.7 \0\1\2", "x.pdf").text
    assert "empty" in upload(librarian, b"").text
    assert "Give the new source a name" in upload(librarian, records, source="").text
    assert "cannot name a source" in upload(librarian, records, new_source="a:b").text
    for name in ("é" * 250, ".hidden", "..."):
        assert "Tides" in upload(librarian, records, name).text
    monkeypatch.setattr(uploads, "LARGEST_UPLOAD_MB", 1)
    assert "larger than the limit of 1 MB" in upload(librarian, records * 20_000).text
