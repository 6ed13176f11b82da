from typing import Any

from django.core.management.base import CommandError, CommandParser

from discovery.management.base import PressmarkCommand
from discovery.running.first_use import prepare_database, prepare_index
from indexing.solr.client import managed_solr


class Command(PressmarkCommand):
    help = "Starts, stops or asks after the managed Solr. Once started this way, it runs until it is stopped."
    needs_database = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("action", choices=("start", "stop", "status"))

    def run(self, **options: Any) -> None:
        if not (solr := managed_solr()):
            raise CommandError("PRESSMARK_SOLR_URL is set, so this home has no Solr of its own.")
        if options["action"] == "start":
            prepare_database(self.progress)
            solr.start(self.progress, stays=True)
            prepare_index(self.progress)
        elif options["action"] == "stop":
            solr.stop()
        if (state := solr.state()) and solr.is_running():
            self.tell(f"Solr is running at {solr.url()} (process {state.solr.pid}).")
        else:
            self.tell("Solr is stopped.")
            if options["action"] == "status":
                raise SystemExit(3)
