import codecs

import pytest
from django.db import transaction

from admin_config.database.current import current_snapshot
from admin_config.files.settings_file import SettingsError, export_settings, import_settings
from admin_config.history.differences import State
from admin_config.models import Library, Location, SettingsChange, Source
from admin_config.snapshot import MapKind, Status
from admin_config.validators.logos import logo_address


def load(text):
    return import_settings(text.encode(), "new.toml")


def test_the_example_reaches_the_snapshot(example):
    snapshot = current_snapshot()
    assert snapshot.time_zone == "America/Denver"
    assert snapshot.libraries["north"].includes == ("south",)
    assert snapshot.locations["north-main"].on_order_in_date_added
    assert not snapshot.locations["lake"].on_order_in_date_added
    assert snapshot.location("ils", "nmfic").code == "north-main"
    assert snapshot.sources["partner"].profile.items.tag == "952"
    assert snapshot.format("VideoCassette").label == "Videotape"
    assert snapshot.format("Kit").hidden
    assert snapshot.translate(MapKind.SUBJECT, "ils", "Cookery") == "Cooking"
    assert [rule.name for rule in snapshot.local_rules] == ["Telescopes", "PlayStation 2"]


@pytest.mark.parametrize(
    ("source", "code", "status"),
    [
        ("ils", "q", Status.UNAVAILABLE),
        ("other", "q", Status.ON_ORDER),
        ("ils", "-", Status.AVAILABLE),
        ("ils", "zz", Status.UNAVAILABLE),
        ("ils", "", Status.AVAILABLE),
    ],
)
def test_statuses_are_looked_up_in_the_source_first(example, source, code, status):
    assert current_snapshot().status(source, code) == status


def test_an_export_rebuilds_everything_in_a_new_catalogue(defaults, example_text):
    with transaction.atomic():
        load(example_text)
        Library.objects.filter(code="south").update(logo=logo_address(b"GIF89a1234567;"), host_name="s.test")
        Source.objects.get(name="partner").maps.get(kind="status").entries.first().delete()
        exported, state = export_settings(), State.now().values
        transaction.set_rollback(True)
    assert not Library.objects.exists()
    load(exported)
    assert State.now().values == state
    assert export_settings() == exported


def test_importing_an_export_changes_nothing(example):
    version, changes = current_snapshot().version, SettingsChange.objects.count()
    assert load(export_settings()) == "Nothing changed."
    assert (current_snapshot().version, SettingsChange.objects.count()) == (version, changes)


def test_an_export_brings_back_inheritance(example):
    exported = export_settings()
    Location.objects.filter(code="lake").update(include_on_order_in_date_added=True)
    load(exported)
    assert Location.objects.get(code="lake").include_on_order_in_date_added is None


def test_what_a_file_does_not_name_is_left_alone(example):
    before = State.now().values
    load(
        '[[libraries]]\ncode="north"\nname="North"\n[[sources]]\nname="ils"\nitems.barcode="i"\n[maps.status]\nm="hidden"'
    )
    assert State.now().values == before | {
        ("libraries", "north", "name"): "North",
        ("sources", "ils", "items", "barcode"): "i",
        ("maps", "status", "m"): "hidden",
    }


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("[[libraries]\n", "line 3", "not valid TOML"),
        ("[[librarys]]", "librarys", "Did you mean “libraries”?"),
        ('[libraries]\ncode="x"', "libraries", "double brackets"),
        ('[[libraries]]\nname="X"', "entry 1", "“code” is missing"),
        ('[[sources]]\nname="ils"\nlibraries=["suoth"]', "“ils” > libraries", "Did you mean “south”?"),
        ('[[libraries]]\ncode="lake"\nname="X"', "“lake” > code", "already has this code"),
        ('[[libraries]]\ncode="north"\ninclude_on_order_in_date_added="no"', "“north”", "true or false"),
        ('[[locations]]\ncode="x"\nname="X"\nlibrary="west"', "“x” > library", "“west”"),
        ('[[sources]]\nname="ils"\npreset="kohaa"', "“ils” > preset", "Did you mean “koha”?"),
        ('[[sources]]\nname="ils"\nitems.date_format="soon"', "items.date_format", "not a date pattern"),
        ('[maps.status]\nx="gone"', "status > “x”", "not a status"),
        ('[maps.format]\nVideotape="VHS"', "format > “Videotape”", "No format has the code"),
        ('[[format_rules]]\nname="Telescopes"\nrank="top"', "“Telescopes” > rank", "not first, usual"),
    ],
)
def test_a_fault_is_placed_and_nothing_changes(example, text, place, cause):
    before = export_settings()
    with pytest.raises(SettingsError) as caught:
        load(f'[catalogue]\nname="Changed"\n{text}')
    message = str(caught.value)
    assert message.startswith("new.toml: ")
    assert place in message
    assert cause in message
    assert export_settings() == before


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(codecs.BOM_UTF8, "utf-8"), (b"", "utf-16"), (b"", "utf-16-be"), (b"", "cp1252")],
)
def test_it_reads_the_same_however_it_is_saved(example, example_text, mark, encoding, line_end):
    data = mark + example_text.replace("\n", line_end).encode(encoding)
    assert import_settings(data, "saved.toml") == "Nothing changed."


def test_no_break_spaces_count_as_spaces_outside_quotes(defaults):
    load('[catalogue]\nname\xa0=\xa0"St\xa0Ives"')
    assert current_snapshot().name == "St\xa0Ives"


def test_an_empty_file_is_refused(defaults):
    with pytest.raises(SettingsError, match="empty"):
        load("\n")


@pytest.mark.parametrize(("encoding", "is_guess"), [("cp1251", True), ("utf-8", False), ("utf-16", False)])
def test_a_guessed_code_page_is_named(defaults, encoding, is_guess):
    outcome = import_settings('[catalogue]\nname="Областная библиотека"'.encode(encoding), "new.toml")
    assert current_snapshot().name == "Областная библиотека"
    assert ("read as cp1251" in outcome) == is_guess


def test_the_example_in_the_manual_imports(defaults, settings):
    manual = (settings.ROOT / "docs" / "settings.md").read_text(encoding="utf-8")
    load(manual.split("```toml")[1].split("```")[0])
    assert current_snapshot().status("ils", "q") == Status.ON_ORDER
