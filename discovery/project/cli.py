"""The `pressmark` command, which is also `manage.py`."""

import gc
import os
import signal
import sys
from types import FrameType

from django.core.management import execute_from_command_line

from discovery.project.environment import ignore_services

USAGE = """Usage: pressmark COMMAND [options]

  demo             Load the sample catalogue and serve it
  index PATH...    Load files or folders of records
  explain PATH...  Show how each record would be read
  serve            Run the web server and the background worker
  config           Export or import the settings as TOML
  reindex          Rebuild the search index from the database
  solr             Start, stop or ask after the managed Solr
  harvest SOURCE   Fetch a source's changes over OAI-PMH
  backup, restore  Save everything to one file, and bring it back
  doctor           Check that all is well, and say how to mend what is not
  createsuperuser  Add an administrator

`pressmark COMMAND --help` describes one command, and `pressmark help` lists Django's as well."""


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "discovery.project.settings")
    if sys.argv[1:] in ([], ["-h"], ["--help"]):
        print(USAGE)
        return
    if sys.argv[1] == "demo":
        ignore_services()
    # Leaving by an exception lets a command stop the Solr that it started.
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), _leave)
    # Django and a batch of records are many objects that live long: Python would inspect them far too often.
    gc.set_threshold(50_000)
    try:
        execute_from_command_line(sys.argv)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _leave(number: int, _frame: FrameType | None) -> None:
    sys.exit(128 + number)


if __name__ == "__main__":
    main()
