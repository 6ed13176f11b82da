"""Sources that version 0.1.0 started from a preset get its corrections, unless they were edited."""

import tomllib
from importlib import import_module
from pathlib import Path

import pytest
import tomli_w
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from admin_config.database.current import build_snapshot
from admin_config.files.settings_file import SettingsError, export_settings, import_settings
from admin_config.models import Source
from admin_config.profiles import SourceProfile
from admin_config.shipped.presets import PRESETS
from admin_config.shipped.presets.corrections import CORRECTIONS

MIGRATION = "0005_corrected_presets"
EXPORTED = Path(__file__).with_name("presets-0.1.0.toml").read_text("utf-8")
"""The sources of a settings file that 0.1.0 wrote, each named after its preset."""


def by_import(sources):
    assert "older preset" in import_settings(tomli_w.dumps({"sources": sources}).encode(), "old.toml")


def by_migration(sources):
    for table in sources:
        profile = {key: table[key] for key in SourceProfile.__struct_fields__}
        source = Source.objects.create(name=table["name"], preset=table["started_from"], profile=profile)
        for kind, rows in table.get("maps", {}).items():
            source.maps.create(kind=kind).write(rows)
    apps = MigrationLoader(connection).project_state(("admin_config", MIGRATION)).apps
    import_module(f"admin_config.migrations.{MIGRATION}").correct_presets(apps, connection.schema_editor())


@pytest.fixture(params=[by_import, by_migration])
def upgrade(request, db):
    return request.param


def test_old_values_become_those_of_the_preset(upgrade):
    upgrade(tomllib.loads(EXPORTED)["sources"])
    sources = build_snapshot().sources
    assert {name: (each.profile, each.maps) for name, each in sources.items()} == {
        name: (PRESETS[name].profile, PRESETS[name].maps) for name in CORRECTIONS
    }


def test_edited_values_stay(upgrade):
    sources = {each["name"]: each for each in tomllib.loads(EXPORTED)["sources"]}
    sources["folio"]["suppression"] |= {"record_field": "590a", "record_codes": "hide"}
    sources["aleph"]["maps"]["status"]["missing"] = "hidden"
    upgrade(list(sources.values()))
    snapshot = build_snapshot()
    hidden = snapshot.source("folio").profile.suppression
    assert (hidden.record_field, hidden.record_codes, hidden.item_codes) == ("590a", "hide", "1")
    assert snapshot.status("aleph", "missing") == "hidden"


def test_a_correction_that_was_undone_stays_so_through_export_and_import(db):
    undone = '[[sources]]\nname="a"\npreset="aleph"\n[sources.suppression]\nrecord_field=""\nrecord_codes=""'
    import_settings(undone.encode(), "settings.toml")
    import_settings(export_settings().encode(), "settings.toml")
    assert build_snapshot().source("a").profile.suppression.record_field == ""


def test_a_local_facet_refuses_a_wildcard_tag(db):
    with pytest.raises(SettingsError, match="stands for several fields"):
        import_settings(b'[[local_facets]]\nname="a"\nlabel="A"\nfields=["6XXa"]', "settings.toml")
