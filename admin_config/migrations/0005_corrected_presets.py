"""Sources that still have a preset's values from version 0.1.0 get the corrected ones."""

from typing import Any

from django.db import migrations

from admin_config.shipped.presets.corrections import CORRECTIONS, correct_source


def correct_presets(apps: Any, schema_editor: Any) -> None:
    sources = apps.get_model("admin_config", "Source").objects.using(schema_editor.connection.alias)
    for source in sources.filter(preset__in=list(CORRECTIONS)):
        maps: dict[str, dict[str, str]] = {}
        if correct_source(source.preset, source.profile, maps):
            source.save()
        for kind, rows in maps.items():
            own = source.maps.get_or_create(kind=kind)[0]
            for code, value in rows.items():
                own.entries.get_or_create(code=code, defaults={"value": value})


class Migration(migrations.Migration):
    dependencies = [("admin_config", "0004_deleted_sources")]

    operations = [migrations.RunPython(correct_presets, migrations.RunPython.noop)]
