from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from discovery.management.base import PressmarkCommand
from discovery.operations.first_use import prepare_database, prepare_index
from indexing.solr.client import managed_solr
from indexing.solr.configsets import write_configset


class Command(PressmarkCommand):
    help = "Starts, stops or asks after the managed Solr."
    needs_database = False

    def add_arguments(self, parser: CommandParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        actions.add_parser("start", help="start it, and leave it running")
        actions.add_parser("stop", help="stop it")
        actions.add_parser("status", help="say whether it is running; the exit status is 3 if not")
        writing = actions.add_parser("configset", help="write out the configset for a standalone Solr")
        writing.add_argument("folder", type=Path, metavar="FOLDER", help="the configsets folder in its home")

    def run(self, **options: Any) -> None:
        if options["action"] == "configset":
            self.tell(f"Wrote {write_configset(options['folder'])}")
            return
        if not (solr := managed_solr()):
            raise CommandError("PRESSMARK_SOLR_URL is set, so this home has no Solr of its own.")
        if options["action"] == "start":
            prepare_database(self.progress)
            solr.start(self.progress, stays=True)
            prepare_index(self.progress)
        elif options["action"] == "stop":
            had_started = solr.state() is not None
            solr.stop()
            if not had_started:
                self.tell("This home has no Solr running.")
                return
        if (state := solr.state()) and solr.is_running():
            self.tell(f"Solr is running at {solr.url()} (process {state.solr.pid}).")
        else:
            self.tell("Solr is stopped.")
            if options["action"] == "status":
                raise SystemExit(3)
