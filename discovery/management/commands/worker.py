import os
import sys
import threading
from argparse import SUPPRESS
from typing import Any

from django.core.management.base import CommandError, CommandParser

from discovery.management.base import PressmarkCommand
from discovery.operations.first_use import solr_running
from indexing.worker import run_worker, work_once


class Command(PressmarkCommand):
    help = "Runs the background worker alone, for a site that uses a WSGI server in place of `serve`."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--once", action="store_true", help="do all waiting work, and exit")
        parser.add_argument("--until-input-ends", action="store_true", help=SUPPRESS)

    def run(self, **options: Any) -> None:
        if options["until_input_ends"]:
            threading.Thread(target=_end_with_parent, daemon=True).start()
            run_worker(threading.Event())
        elif options["once"]:
            with solr_running(self.progress):
                if not work_once(self.progress):
                    raise CommandError(
                        "Some changes could not be applied. The admin’s list of jobs says why."
                    )
        else:
            with solr_running(self.progress):
                run_worker(threading.Event(), keeps_solr_up=True)


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)
