"""Runs a command that meets a mishap: `mishap.py MODULE NAME CALL WHAT COMMAND…`.

It happens at that call of that function. WHAT is kill-before, kill-after or disk-full.
"""

import os
import pkgutil
import resource
import signal
import sys
from itertools import count

import django
from django.db import connection

from discovery.project.cli import main


def fill_disk():
    """From now on no file can grow, which SQLite meets as it would a full disk."""
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1, 1))


if __name__ == "__main__":
    owner_name, name, fatal_call, what = sys.argv[1:5]
    del sys.argv[1:5]
    django.setup()
    owner = pkgutil.resolve_name(owner_name)
    real, calls = getattr(owner, name), count(1)

    def fated(*arguments, **options):
        if next(calls) != int(fatal_call):
            return real(*arguments, **options)
        if what == "disk-full":
            fill_disk()
            return real(*arguments, **options)
        if what == "kill-after":
            real(*arguments, **options)
        return os.kill(os.getpid(), signal.SIGKILL)

    setattr(owner, name, fated)
    main()
