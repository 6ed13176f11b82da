from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from admin_config.settings_file import export_settings, import_settings
from discovery.management.base import PressmarkCommand, existing_path
from discovery.running.first_use import solr_running
from indexing.loading.catch_up import catch_up, is_behind
from indexing.loading.locks import load_lock
from indexing.models import Record


class Command(PressmarkCommand):
    help = "Exports or imports the settings as TOML."

    def add_arguments(self, parser: CommandParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        actions.add_parser("export", help="print every setting")
        importing = actions.add_parser("import", help="create or update what the file names; all or nothing")
        importing.add_argument("file", type=existing_path, metavar="FILE")

    def run(self, **options: Any) -> None:
        if options["action"] == "export":
            self.stdout.write(export_settings(), ending="")
            return
        file: Path = options["file"]
        self.tell(import_settings(file.read_bytes(), str(file)))
        if Record.objects.exists() and is_behind():
            with solr_running(self.progress), load_lock(self.progress):
                catch_up(self.progress)
