"""What destroys, moves or merges something says so first, and does no more than it said."""

from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from admin_config.database.tokens import issue_token
from admin_config.files.settings_file import export_settings
from admin_config.models import (
    Format,
    FormatRule,
    Library,
    Location,
    PushToken,
    Reserve,
    SettingsChange,
    Source,
    SynonymGroup,
    TranslationMap,
)
from indexing.loading.pending import mark_records
from indexing.models import FormatReview, Record
from indexing.solr.client import Index
from indexing.solr.errors import SolrUnavailable
from tests.catalogue import book, dvd, item
from tests.confirming import confirm, effect, form_values, submit

ROOT = "/admin/admin_config"
IMPORT = f"{ROOT}/settingsfile/"


def page(model, action="change", **lookup):
    return f"{ROOT}/{model._meta.model_name}/{model.objects.get(**lookup).pk}/{action}/"


def upload(client, toml):
    return submit(client, IMPORT, file=SimpleUploadedFile("new.toml", toml.encode()))


def revert(client, change=None):
    return submit(client, f"{ROOT}/settingschange/{(change or SettingsChange.objects.first()).pk}/")


@pytest.fixture
def stock(catalogue):
    catalogue.load(
        book("b1", "Alder", item("nm")),
        book("b2", "Birch", item("nmj"), item("nh")),
        book("b3", "Cedar", item("nm", "o"), item("sq")),
        dvd("b4", "Dogwood", item("sq")),
    )
    return catalogue


def test_deleting_a_location_says_what_leaves_and_the_number_is_true(stock, admin_client):
    before = export_settings(), SettingsChange.objects.count()
    asked = admin_client.get(page(Location, "delete", code="main"))
    assert effect(asked) == [
        "2 titles will no longer be found in North Library.",
        "3 titles will have copies that leave Main Street (North Library) and belong to no location: "
        "codes “nm”, “nmj”.",
    ]
    assert (export_settings(), SettingsChange.objects.count()) == before
    assert "Location “main” (Main Street) will be removed" in asked.text
    assert stock.titles(scope="north", sort="title") == ["Alder", "Birch", "Cedar"]
    assert confirm(asked).status_code == 302
    assert stock.titles(scope="north") == ["Birch"]


def test_a_bulk_deletion_is_asked_about_once_and_takes_no_later_row(stock, admin_client):
    listing = f"{ROOT}/location/"
    chosen = {"action": "delete_selected", "select_across": "1", "index": "0"}
    asked = admin_client.post(listing, chosen | {"_selected_action": Location.objects.first().pk})
    assert "3 titles will no longer be found in North Library." in effect(asked)
    assert "Successfully" not in asked.text
    Location.objects.create(code="pier", name="Pier", library=Library.objects.get(code="south"))
    again = confirm(asked)
    assert "nothing was done" in again.text
    assert "Location “pier” (Pier) will be removed" in again.text
    assert Location.objects.count() == 4
    confirm(again)
    assert not Location.objects.exists()


@pytest.mark.parametrize(
    ("model", "code", "changes", "sentence"),
    [
        (Location, "quay", {"item_locations": "sq*\nnm"}, "2 titles will have copies moved from Main Street"),
        (Location, "main", {"item_locations": "nm"}, "1 title will have copies that leave Main Street"),
        (Location, "main", {"code": "high"}, "Links and bookmarks with the code “main” will stop working"),
        (Library, "north", {"code": "n"}, "Links and bookmarks with the code “north” will stop working"),
        (Location, "hill", {"code": "nm", "item_locations": ""}, "2 titles will have copies moved from Main"),
        (Format, "DVD", {"label": "Book"}, "1 title under the format “DVD” will be under “Book”"),
    ],
)
def test_a_new_code_is_confirmed(stock, admin_client, model, code, changes, sentence):
    before = export_settings()
    asked = submit(admin_client, page(model, code=code), **changes)
    assert any(each.startswith(sentence) for each in effect(asked))
    assert export_settings() == before
    assert confirm(asked).status_code == 302
    assert export_settings() != before


@pytest.mark.parametrize(
    ("option", "sentence"),
    [
        ('record_id = "907a"', "may get other numbers"),
        ('items.tag = "949"', "some may lose copies"),
        ('suppression.statuses = "o"', "some may lose copies"),
    ],
)
def test_reading_a_source_in_another_way_is_confirmed(stock, admin_client, option, sentence):
    (said,) = effect(upload(admin_client, f'[[sources]]\nname = "ils"\n{option}'))
    assert said.startswith("4 records of “ils”")
    assert sentence in said


def test_what_loses_nothing_is_saved_at_once(stock, admin_client):
    for model, code, changes in [
        (Location, "main", {"name": "High Street", "item_locations": "nm*\nvan"}),
        (Library, "north", {"name": "Northern"}),
        (Format, "DVD", {"label": "Disc"}),
    ]:
        assert submit(admin_client, page(model, code=code), **changes).status_code == 302


def test_a_confirmation_left_open_during_a_load_deletes_nothing(stock, admin_client):
    issue_token("ils", "Circulation")
    url = page(Source, "delete", name="ils")
    asked = admin_client.get(url)
    assert effect(asked) == [
        "4 records will leave the catalogue with the source “ils”. You can restore them for 30 days.",
        "1 push token of “ils” will stop working.",
    ]
    stock.load(book("b5", "Elm"))
    again = confirm(asked)
    assert effect(again)[0].startswith("5 records will leave")
    assert effect(admin_client.post(url, {"post": "yes"})) == effect(again)
    assert Source.objects.exists()
    assert confirm(again).status_code == confirm(again).status_code == 302
    assert not Source.objects.exists()


def test_reverting_the_addition_of_a_source_says_that_its_records_go(stock, admin_client):
    stock.load(book("e1", "Fir"), source="ebooks")
    asked = revert(admin_client)
    assert effect(asked)[0].startswith("1 record will leave the catalogue with the source “ebooks”")
    assert Source.objects.filter(name="ebooks").exists()


def test_with_solr_down_the_effect_is_still_shown_and_can_be_confirmed(stock, admin_client, monkeypatch):
    asked_of_solr = []

    def down(_index, params):
        asked_of_solr.append(params)
        raise SolrUnavailable("down")

    monkeypatch.setattr(Index, "search", down)
    asked = admin_client.get(page(Location, "delete", code="main"))
    assert effect(asked)[0].startswith("Some titles will no longer be found in North Library.")
    assert len(asked_of_solr) == 1
    assert confirm(asked).status_code == 302
    assert effect(admin_client.get(page(Source, "delete", name="ils")))[0].startswith("4 records")


def test_a_map_that_replaces_shows_the_statuses_that_change(stock, admin_client):
    url = page(TranslationMap, "upload", kind="status", source=None)
    asked = submit(admin_client, url, file=SimpleUploadedFile("s.csv", b"-,hidden\n"), replace="on")
    assert (
        "4 titles will have copies that change from “Available” to “Hidden from patrons”: code “-”."
        in effect(asked)
    )
    assert len(stock.titles()) == 4
    confirm(asked)
    assert stock.titles() == ["Cedar"]


def test_deleting_a_format_gives_overridden_records_the_format_of_the_rules(stock, admin_client):
    stock.configure('[[formats]]\ncode = "Scope1"\nlabel = "Telescope"')
    record = Record.objects.get(number="b1")
    FormatReview.objects.create(record=record, override="Scope1")
    mark_records([record.pk])
    stock.run_worker()
    asked = admin_client.get(page(Format, "delete", code="Scope1"))
    assert "1 record that staff gave the format “Telescope” will get" in " ".join(effect(asked))
    confirm(asked)
    stock.run_worker()
    assert stock.counts("format") == {"Book": 3, "DVD": 1}
    confirm(revert(admin_client))
    stock.run_worker()
    assert stock.counts("format") == {"Book": 2, "DVD": 1, "Telescope": 1}


def test_deleting_a_rule_counts_the_titles_that_it_decides(stock, admin_client):
    stock.configure(
        '[[format_rules]]\nname = "Tree kits"\ntags = ["245"]\nphrases = ["alder"]\nformat = "Kit"'
    )
    stock.run_worker()
    assert effect(admin_client.get(page(FormatRule, "delete", name="Tree kits"))) == [
        "1 title whose format comes from the rule “Tree kits” may get another format."
    ]


def test_a_refused_deletion_is_explained_in_plain_words(catalogue, admin_client):
    chosen = {"action": "delete_selected", "_selected_action": Library.objects.get(code="south").pk}
    for refused in (
        admin_client.get(page(Library, "delete", code="south")),
        admin_client.post(f"{ROOT}/library/", chosen),
    ):
        assert "these still need it" in refused.text
        assert "Location “Quayside”" in refused.text


SYNONYMS = '[catalogue]\nsynonyms = [["car", "automobile"], ["film", "movie"]]'
FEWER = '[catalogue]\nsynonyms = [["film", "movie"]]\n[[locations]]\ncode = "main"\nitem_locations = ["nm"]'


def test_an_import_shows_what_goes_and_needs_the_file_only_once(stock, admin_client):
    stock.configure(SYNONYMS)
    asked = upload(admin_client, FEWER)
    assert "1 group of synonyms will be deleted: car, automobile." in effect(asked)
    assert SynonymGroup.objects.count() == 2
    film = SynonymGroup.objects.last()
    confirm(asked)
    assert list(SynonymGroup.objects.all()) == [film]
    assert SettingsChange.objects.first().summary == "Imported new.toml"


def test_an_uploaded_file_is_kept_for_its_owner_alone(catalogue, admin_client, client, django_user_model):
    asked = upload(admin_client, SYNONYMS)
    client.force_login(django_user_model.objects.create_superuser("omar"))
    assert "Choose it again" in client.post(IMPORT, form_values(asked)).text
    assert not SynonymGroup.objects.exists()


def test_the_command_asks_nothing_and_prints_what_went(stock, tmp_path):
    stock.configure(SYNONYMS)
    (file := tmp_path / "fewer.toml").write_text(FEWER)
    call_command("config", "import", str(file), stdout=(out := StringIO()))
    for words in ("Location codes on items: “nm*”", "1 title will have copies that leave", "car, automobile"):
        assert words in out.getvalue()
    assert SynonymGroup.objects.count() == 1


def test_reverting_one_group_of_synonyms_leaves_the_others(catalogue, admin_client):
    def groups():
        return list(SynonymGroup.objects.values_list("words", flat=True))

    changes = []
    for words in ("car\nauto", "film\nmovie", "cat\nfeline"):
        submit(admin_client, f"{ROOT}/synonymgroup/add/", words=words)
        changes.append(SettingsChange.objects.first())
    submit(admin_client, page(SynonymGroup, pk=SynonymGroup.objects.last().pk), words="cat\nkitten")
    confirm(revert(admin_client, changes[0]))
    assert groups() == [["film", "movie"], ["cat", "kitten"]]
    confirm(revert(admin_client))
    assert sorted(groups()) == [["car", "auto"], ["cat", "kitten"], ["film", "movie"]]
    assert "Revert that change first" in revert(admin_client, changes[2]).text
    assert len(groups()) == 3


def test_codes_typed_with_commas_are_several_unless_quoted(catalogue, admin_client):
    catalogue.load(book("b1", "Alder", item("Fiction, Adult")))
    url = page(Location, code="main")
    for changes in ({"item_locations": 'nm*, ref;van\n"Fiction, Adult"'}, {"name": "High Street"}):
        assert submit(admin_client, url, **changes).status_code == 302
        assert Location.objects.get(code="main").item_locations == ["nm*", "ref", "van", "Fiction, Adult"]


@pytest.mark.parametrize(
    "toml",
    [
        '[[locations]]\ncode = "main"\nitem_locations = ["a, b"]',
        'maps.status."a, b" = "hidden"',
        '[[sources]]\nname = "ils"\nmaps.collection."a, b" = "Art"',
    ],
)
def test_a_code_with_a_comma_is_never_stored_in_silence(catalogue, admin_client, toml):
    assert effect(upload(admin_client, toml))[0].startswith("“a, b” will be one code")


def test_revoking_a_token_names_it_first(catalogue, admin_client):
    issue_token("ils", "Circulation")
    chosen = {"action": "revoke", "index": "0", "_selected_action": PushToken.objects.get().pk}
    asked = admin_client.post(f"{ROOT}/pushtoken/", chosen)
    assert effect(asked) == ["“Circulation” will no longer push changes to “ils”."]
    assert PushToken.objects.exists()
    confirm(asked)
    assert not PushToken.objects.exists()


def test_reserves_that_an_upload_replaces_are_shown_first(catalogue, admin_client):
    catalogue.configure('[[reserves]]\nrecord = "b1"\ncourse_id = "HIS 101"')
    file = SimpleUploadedFile("term.csv", b"record,course number\nb2,ART 2\n")
    asked = submit(admin_client, f"{ROOT}/reserve/upload/", file=file, replace="on")
    assert "1 reserve will be removed." in asked.text
    assert "HIS 101" in asked.text
    assert Reserve.objects.get().record == "b1"
    confirm(asked)
    assert Reserve.objects.get().record == "b2"
