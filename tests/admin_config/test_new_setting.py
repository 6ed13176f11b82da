"""A plain new setting takes its model field, a migration and its place on the form, and nothing else."""

import tomllib
from datetime import date

import pytest
from django.contrib import admin
from django.db import connection, models

from admin_config.database.current import build_snapshot, current_snapshot
from admin_config.document import SECTIONS
from admin_config.files.settings_file import SettingsError, export_settings, import_settings
from admin_config.history import recorded_change
from admin_config.history.reverting import revert
from admin_config.models import Catalogue, Library, Location, SettingsChange, Source
from admin_config.snapshot import Snapshot, model_fields

OWNERS = {
    Catalogue: ("[catalogue]", lambda snapshot: snapshot.catalogue),
    Library: ('[[libraries]]\ncode = "north"', lambda snapshot: snapshot.libraries["north"].settings),
    Location: ('[[locations]]\ncode = "lake"', lambda snapshot: snapshot.locations["lake"].settings),
    Source: ('[[sources]]\nname = "ils"', lambda snapshot: snapshot.sources["ils"].settings),
}


@pytest.fixture
def add_field(example):
    """Does what editing the model and migrating would."""
    added = []

    def restart():
        model_fields.plain_names.cache_clear()
        model_fields.defaults.cache_clear()
        for section in SECTIONS.values():
            vars(section).pop("fields", None)

    def add(model, field):
        model.add_to_class("novelty", field)
        added.append((model, field))
        table = model._meta.db_table
        connection.check_constraints()
        with connection.cursor() as cursor:
            cursor.execute(f"ALTER TABLE {table} ADD COLUMN novelty {field.db_type(connection)}")
            cursor.execute(f"UPDATE {table} SET novelty = %s", [field.get_default()])
        restart()

    yield add
    for model, field in added:
        model._meta.local_fields.remove(field)
        del model.novelty
        for each in (model, *model.__subclasses__()):
            each._meta._expire_cache()
    restart()


@pytest.mark.parametrize(
    ("model", "field", "written", "value", "words"),
    [
        (Catalogue, models.BooleanField("novel thing", default=True), "false", False, "from on to off"),
        (Library, models.CharField("novel thing", max_length=9, default="a"), '"b"', "b", "from “a” to “b”"),
        (Location, models.IntegerField("novel thing", null=True, blank=True), "7", 7, "from not set to 7"),
        (
            Source,
            models.DateField("novel thing", null=True, blank=True),
            "2031-01-02",
            date(2031, 1, 2),
            "2031",
        ),
    ],
)
def test_the_snapshot_the_file_and_the_history_follow_the_field(
    add_field, model, field, written, value, words
):
    heading, settings_in = OWNERS[model]
    add_field(model, field)
    before = export_settings()
    assert settings_in(build_snapshot()).novelty == field.get_default()

    with recorded_change("lena"):
        import_settings(f"{heading}\nnovelty = {written}".encode(), "new.toml")
    assert settings_in(current_snapshot()).novelty == value
    change = SettingsChange.objects.first()
    assert "Novel thing: " in change.summary
    assert words in change.summary
    exported = export_settings()
    with pytest.raises(SettingsError, match="novelty: This must be"):
        import_settings(f"{heading}\nnovelty = 1.5".encode(), "new.toml")

    revert(change, "omar")
    assert export_settings() == before
    import_settings(exported.encode(), "exported.toml")
    assert settings_in(current_snapshot()).novelty == value


def test_its_place_on_the_form_is_all_that_the_admin_needs(add_field, submit, monkeypatch):
    add_field(Catalogue, models.CharField("greeting", max_length=20, default="Welcome"))
    page = admin.site.get_model_admin(Catalogue)
    monkeypatch.setattr(page, "fieldsets", [*page.fieldsets, (None, {"fields": ["novelty"]})])
    assert Snapshot().catalogue.novelty == "Welcome"
    submit("/admin/admin_config/catalogue/1/change/", {"novelty": "Hello"})
    assert current_snapshot().catalogue.novelty == "Hello"
    assert tomllib.loads(export_settings())["catalogue"]["novelty"] == "Hello"
    assert SettingsChange.objects.first().summary == "Catalogue, Greeting: from “Welcome” to “Hello”"
    with pytest.raises(AttributeError):
        current_snapshot().catalogue.novelty = "Changed"
