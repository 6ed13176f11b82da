from admin_config.database.current import current_snapshot
from admin_config.models import Format, FormatRule
from discovery.staff.workbench import preview, reviews
from indexing.models import Job, Record
from tests.catalogue import book, item, large_print

SACK = "590 ## $aStory sack."


def send_rule(client, button):
    rule = {"name": "Sacks", "enabled": "on", "tags": "590", "phrases": "story sack", "rank": "first"}
    rule |= {"format": Format.objects.get(code="Kit").pk, "position": 0, button: "1"}
    return client.post("/admin/admin_config/formatrule/add/", rule)


def test_a_preview_foretells_what_saving_does(catalogue, librarian, download):
    catalogue.load(book("b1", "Owls", SACK), large_print("b2", "Moles", SACK), book("b3", "Tides"))
    catalogue.load(book("g1", "Hares", SACK), book("g2", "Voles", SACK), source="gifts")
    reviews.override(
        Record.objects.filter(number="g2").values_list("pk", "format_fingerprint"), "Book", "", "staff"
    )
    catalogue.run_worker()

    page = send_rule(librarian, "_preview").text
    assert "<strong>3 records</strong> of 5" in page
    assert "<strong>1 reviewed record</strong> would return" in page
    assert download(librarian, f"/staff/formats/previews/{Job.objects.first().pk}") == [
        ["Book", "Kit", "gifts", "g1", "Hares", ""],
        ["Book", "Kit", "ils", "b1", "Owls", ""],
        ["Large Print", "Kit", "ils", "b2", "Moles", ""],
        ["Book", "Book", "gifts", "g2", "Voles", "Yes"],
    ]
    assert not FormatRule.objects.filter(name="Sacks").exists()

    send_rule(librarian, "_save")
    catalogue.run_worker()
    assert catalogue.counts("format") == {"Kit": 3, "Book": 2}
    assert "g2" in reviews.waiting_records().values_list("number", flat=True)


def test_the_download_has_every_record_and_one_label_is_no_change(catalogue, librarian, download):
    catalogue.load(*(book(f"b{n}", "Owls", SACK) for n in range(8)), large_print("l1", "Moles", SACK))
    Format.objects.filter(code="LargePrint").update(label="Kit")
    assert "<strong>8 records</strong> of 9" in send_rule(librarian, "_preview").text
    rows = download(librarian, f"/staff/formats/previews/{Job.objects.first().pk}")
    assert [row[3] for row in rows] == [f"b{n}" for n in range(8)]


def test_many_records_are_previewed_in_the_background(catalogue, librarian, monkeypatch):
    monkeypatch.setattr(preview, "MOST_READ_AT_ONCE", 1)
    catalogue.load(book("b1", "Owls", SACK), book("b2", "Tides"))
    for _again in range(2):
        assert "data-poll" in send_rule(librarian, "_preview").text
    catalogue.run_worker()

    newer, older = (librarian.get(f"/staff/formats/previews/{job.pk}").text for job in Job.objects.all())
    assert "<strong>1 record</strong> of 2" in newer
    assert "A newer preview took its place" in older


def test_a_profile_is_previewed_copy_by_copy(catalogue):
    catalogue.load(book("b1", "Owls", item() + "$tkit", item() + "$tbk"), book("b2", "Tides", item()))
    catalogue.load(book("g1", "Hares"), source="gifts")
    present = current_snapshot()
    catalogue.configure(
        '[[sources]]\nname = "ils"\nformat.taken_from = "item_type"\nmaps.code_format.kit = "Kit"'
    )
    effect = preview.effect_found_by(preview.start_preview("ils", present, current_snapshot(), "staff"))
    assert effect.read == 2
    assert [(move.before, move.after, move.records) for move in effect.moves] == [
        (("Book",), ("Book", "Kit"), 1)
    ]
