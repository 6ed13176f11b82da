from typing import Any

from django.db import migrations


def keep_the_home_page(apps: Any, schema_editor: Any) -> None:
    """A catalogue that is in use keeps its rows of new and ordered titles, and needs no checklist."""
    database = schema_editor.connection.alias
    if not apps.get_model("admin_config", "Catalogue").objects.using(database).update(show_checklist=False):
        return
    shelves = apps.get_model("admin_config", "Shelf").objects.using(database)
    shelves.create(
        name="new",
        title="New in the catalogue",
        title_es="Novedades del catálogo",
        search="not_added=on_order&not_has=component&not_has=backdated&sort=newest",
        position=10,
    )
    shelves.create(
        name="coming-soon",
        title="Coming soon",
        title_es="Próximamente",
        search="added=on_order&sort=newest",
        position=20,
    )


class Migration(migrations.Migration):
    dependencies = [("admin_config", "0009_content")]

    operations = [migrations.RunPython(keep_the_home_page, migrations.RunPython.noop)]
