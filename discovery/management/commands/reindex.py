from typing import Any

from django.core.management.base import CommandParser

from discovery.management.base import PressmarkCommand
from discovery.operations.first_use import solr_running
from indexing.jobs.locks import load_lock
from indexing.loading.backlog import catch_up


class Command(PressmarkCommand):
    help = "Rebuilds the search index from the database, beside the live one. Searches keep working."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--force", action="store_true", help="replace the index even if it is not this catalogue's"
        )

    def run(self, **options: Any) -> None:
        with solr_running(self.progress), load_lock(self.progress):
            catch_up(self.progress, rebuild=True, take_over=options["force"])
            self.tell("The index is rebuilt.")
