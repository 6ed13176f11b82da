import pytest

from admin_config.files.settings_file import SettingsError, export_settings, import_settings
from admin_config.history import recorded_change
from admin_config.history.reverting import revert
from admin_config.models import Library, Location, SettingsChange, Source, TranslationMap

CHANGES = {
    "edit": lambda: Library.objects.filter(code="north").update(name="Northern"),
    "rename": lambda: Library.objects.filter(code="south").update(code="southern"),
    "add": lambda: Library.objects.create(code="west", name="West"),
    "delete a location": lambda: Location.objects.get(code="north-main").delete(),
    "delete a source": lambda: Source.objects.get(name="partner").delete(),
    "stop inheriting": lambda: Location.objects.update(include_on_order_in_date_added=False),
    "map": lambda: TranslationMap.objects.get(kind="status", source=None).write({"w": None, "m": "hidden"}),
    "a code named like a setting": lambda: import_settings(b'maps.subject.synonyms = "Words"', "new.toml"),
    "preset": lambda: import_settings(b'[[sources]]\nname="ils"\npreset="sierra"', "new.toml"),
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_a_revert_puts_the_settings_back(example, change):
    before = export_settings()
    with recorded_change("lena"):
        change()
    assert export_settings() != before
    revert(SettingsChange.objects.first(), "omar")
    assert export_settings() == before
    assert [each.author for each in SettingsChange.objects.all()[:2]] == ["omar", "lena"]


def test_a_whole_import_can_be_reverted(defaults, example_text):
    before = export_settings()
    import_settings(example_text.encode(), "example.toml")
    revert(SettingsChange.objects.first(), "omar")
    assert export_settings() == before


def test_a_revert_leaves_later_changes_to_other_settings(example):
    with recorded_change("lena"):
        Library.objects.filter(code="north").update(name="Northern")
    Library.objects.filter(code="north").update(colour="#123456")
    revert(SettingsChange.objects.first(), "omar")
    assert Library.objects.values_list("name", "colour").get(code="north") == (
        "North County Library",
        "#123456",
    )


def test_a_revert_does_not_take_later_additions_with_it(example):
    with recorded_change("lena"):
        west = Library.objects.create(code="west", name="West")
    Location.objects.create(code="pier", name="Pier", library=west)
    with pytest.raises(SettingsError, match="location “Pier”"):
        revert(SettingsChange.objects.first(), "omar")
    assert Library.objects.filter(code="west").exists()
