import json
from typing import Any

from django.core.management.base import CommandError, CommandParser

from admin_config.database.current import current_snapshot
from admin_config.sources import set_up_harvest
from discovery.management.base import PressmarkCommand, source_name
from discovery.operations.first_use import solr_running
from discovery.operations.load_summary import problem_lines
from indexing.harvesting.errors import HarvestFailed
from indexing.harvesting.harvest import harvest_lock, harvest_source


class Command(PressmarkCommand):
    help = "Fetches a source's changes over OAI-PMH. They are searchable when it returns."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("source", type=source_name, metavar="SOURCE")
        parser.add_argument("--url", help="the repository's base address; saved, and creates a new source")
        parser.add_argument("--prefix", help="the metadata prefix; saved (at first: oai_dc)")
        parser.add_argument(
            "--set", action="append", metavar="SET", help="a set to take; repeatable, and saved ('' for all)"
        )
        parser.add_argument("--all", action="store_true", help="fetch everything, and delete what is gone")
        parser.add_argument("--force", action="store_true", help="delete what is gone, however much that is")
        parser.add_argument("--json", action="store_true", help="end with the counts as a line of JSON")

    def run(self, **options: Any) -> None:
        source = options["source"]
        if not options["url"] and not current_snapshot().source(source).harvest:
            raise CommandError(f"The source “{source}” has no OAI-PMH address. Give one with --url.")
        set_up_harvest(source, url=options["url"], metadata_prefix=options["prefix"], sets=options["set"])
        waiting = "This source is being harvested already; waiting for that to finish…"
        try:
            with solr_running(self.progress), harvest_lock(source).held(self.progress, waiting):
                outcome = harvest_source(
                    source, start_over=options["all"], force=options["force"], progress=self.progress
                )
                self.progress.end()
        except HarvestFailed as error:
            raise CommandError(f"Harvesting “{source}” failed. {error}") from error
        for load in outcome.loads:
            for line in problem_lines(load):
                self.progress.say(line)
        self.tell(f"Harvested “{source}”: {outcome}")
        if options["json"]:
            self.tell(json.dumps(outcome.counts))
