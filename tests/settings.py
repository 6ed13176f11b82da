"""Pressmark's own settings, in a home that is thrown away."""

import atexit
import gc
import os
import shutil
import sys
import tempfile

os.environ["PRESSMARK_HOME"] = tempfile.mkdtemp(prefix="pressmark-tests-")
atexit.register(shutil.rmtree, os.environ["PRESSMARK_HOME"], ignore_errors=True)
# A Solr that lives for minutes spends more on Java's optimising compiler than it gets back.
os.environ.setdefault("PRESSMARK_SOLR_OPTIONS", "-XX:TieredStopAtLevel=1")
# The tests start hundreds of commands, and each would compile all of Pressmark again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
# As the `pressmark` command has it.
gc.set_threshold(50_000)

from discovery.project.settings import *  # noqa: E402, F403
from discovery.project.settings import DATABASES, HOME, SOLR_INDEX  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, as in production: the browser tests' server and worker each have their own connection.
    DATABASES["default"]["TEST"] = {"NAME": str(HOME / "tests.sqlite3")}
# The tests' processes may share one Solr.
SOLR_INDEX += os.environ.get("PYTEST_XDIST_WORKER", "")
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
