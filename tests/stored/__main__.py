"""Stores a small catalogue as this version keeps it, in a new folder: python -m tests.stored VERSION."""

import os
import sys
from contextlib import chdir
from pathlib import Path

import django

if __name__ == "__main__":
    folder = Path(__file__).resolve().with_name(sys.argv[1])
    folder.mkdir()
    for name in ("DATABASE_URL", "PRESSMARK_SOLR_URL"):
        os.environ.pop(name, None)
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()

    from django.conf import settings
    from django.db import connection

    from admin_config.files.settings_file import export_settings
    from tests.stored.filling import fill

    with chdir(settings.HOME):
        fill()
    (folder / "settings.toml").write_text(export_settings(), "utf-8")
    (folder / "database.sql").write_text("\n".join(connection.connection.iterdump()) + "\n", "utf-8")
