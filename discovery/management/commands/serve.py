import os
from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import CommandError, CommandParser

from discovery.management.base import PressmarkCommand
from discovery.operations.first_use import prepare_index, solr_running
from discovery.operations.server.supervisor import address_of, listen, serve
from indexing.solr.client import managed_solr
from indexing.solr.errors import SolrUnavailable
from indexing.support.processes import cores

MOST_PROCESSES_BY_DEFAULT = 4


class Command(PressmarkCommand):
    help = "Runs the web server and the background worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="where to listen (default: %(default)s)")
        parser.add_argument("--port", type=int, default=8000, help="(default: %(default)s)")

    def run(self, **options: Any) -> None:
        processes = _processes_wanted()
        with listen(options["host"], options["port"]) as listener, solr_running(self.progress):
            welcome = self.prepare(address_of(listener))
            serve(
                listener, processes, when_ready=lambda: self.tell("\n".join([*welcome, "Ctrl-C stops it."]))
            )

    def prepare(self, address: str) -> list[str]:
        """Gets the catalogue ready, and gives the lines to print once the site answers."""
        try:
            prepare_index(self.progress)
        except SolrUnavailable as error:
            if managed_solr():
                raise
            self.progress.say(f"{error} Searches will work as soon as it is back.")
        welcome = [f"The catalogue is at {address}"]
        if not User.objects.filter(is_superuser=True).exists():
            welcome.append("There is no administrator yet: `pressmark createsuperuser` adds one.")
        return welcome


def _processes_wanted() -> int:
    if not (chosen := os.environ.get("PRESSMARK_WEB_PROCESSES", "").strip()):
        return min(cores(), MOST_PROCESSES_BY_DEFAULT)
    if not chosen.isdecimal() or int(chosen) < 1:
        raise CommandError(f"PRESSMARK_WEB_PROCESSES must be a whole number from 1 up, not “{chosen}”.")
    return int(chosen)
