from typing import Any

from django.conf import settings
from django.core.management.base import CommandError, CommandParser

from discovery.management.base import PressmarkCommand, existing_path
from discovery.operations.backups import BadBackup, describe_contents, has_catalogue, restore_backup
from discovery.operations.first_use import solr_running
from indexing.jobs.locks import load_lock
from indexing.loading.backlog import catch_up


class Command(PressmarkCommand):
    help = "Restores a backup into this home, and rebuilds the search index from it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=existing_path, metavar="FILE")
        parser.add_argument("--force", action="store_true", help="replace the catalogue that is here now")

    def run(self, **options: Any) -> None:
        if not options["force"] and has_catalogue():
            raise CommandError(
                f"{settings.HOME} has a catalogue already ({describe_contents()}). --force replaces it."
            )
        with load_lock(self.progress):
            try:
                restore_backup(options["file"])
            except BadBackup as error:
                raise CommandError(str(error)) from None
            self.tell(f"Restored {options['file']}: {describe_contents()}.")
            with solr_running(self.progress):
                catch_up(self.progress)
        self.tell("The index is rebuilt.")
