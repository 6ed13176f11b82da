import json
from contextlib import suppress
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import DatabaseError

from discovery.management.base import PressmarkCommand, existing_path, source_name
from discovery.operations.first_use import solr_running
from discovery.operations.load_summary import problem_lines, summary_lines
from indexing.alerts import send_alerts
from indexing.loading.load import DEFAULT_SOURCE, load_files
from indexing.models import Load


class Command(PressmarkCommand):
    help = "Loads files or folders of records, whatever their format. They are searchable when it returns."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="+", type=existing_path, metavar="PATH")
        parser.add_argument(
            "--source",
            type=source_name,
            default=DEFAULT_SOURCE,
            metavar="NAME",
            help="the source that they belong to, created if it is new (default: %(default)s)",
        )
        parser.add_argument("--full", action="store_true", help="delete the source's records that are absent")
        parser.add_argument("--force", action="store_true", help="apply a full load that looks wrong")
        parser.add_argument("--json", action="store_true", help="end with the counts as a line of JSON")

    def run(self, **options: Any) -> None:
        try:
            self._load(options)
        finally:
            # The worker would send them too, but none may be running.
            with suppress(DatabaseError):
                send_alerts()

    def _load(self, options: dict[str, Any]) -> None:
        with solr_running(self.progress):
            load = load_files(
                options["paths"],
                options["source"],
                full=options["full"],
                force=options["force"],
                progress=self.progress,
            )
            self.progress.end()
        for line in problem_lines(load):
            self.progress.say(line)
        if load.outcome != Load.Outcome.APPLIED:
            raise CommandError(load.message)
        for line in summary_lines(load):
            self.tell(line)
        if options["json"]:
            self.tell(json.dumps(load.counts))
