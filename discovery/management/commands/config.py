from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from admin_config.database.current import current_snapshot
from admin_config.extensions import Consequence
from admin_config.files.settings_file import export_settings, import_settings
from admin_config.history import recorded_change
from admin_config.history.effects import find_consequences, put_in_words, removals
from discovery.management.base import PressmarkCommand, existing_path
from discovery.operations.first_use import solr_running
from indexing.jobs.locks import load_lock
from indexing.loading.backlog import catch_up, is_behind
from indexing.models import Record
from indexing.solr.errors import SolrProblem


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
        with recorded_change("", f"Imported {file.name}") as recording:
            before = current_snapshot()
            outcome = import_settings(file.read_bytes(), str(file))
            after = current_snapshot()
        self.tell(outcome)
        consequences = find_consequences(recording.differences, before, after)
        for line in (*removals(recording.differences), *self._counted(consequences)):
            self.tell(line)
        if Record.objects.exists() and is_behind():
            with solr_running(self.progress), load_lock(self.progress):
                catch_up(self.progress)

    def _counted(self, consequences: list[Consequence]) -> list[str]:
        """Starts the managed Solr to count titles, and does without the numbers if it will not start."""
        if consequences and Record.objects.exists():
            with suppress(SolrProblem), solr_running(self.progress):
                return put_in_words(consequences)
        return put_in_words(consequences)
