"""A Pressmark home of its own, driven through the command line as an operator would."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from urllib.parse import quote

import psycopg
import requests
from django.conf import settings

from indexing.solr.connection import nodes
from tests.consortium import CONSORTIUM
from tests.records import write_export

ROOT = Path(__file__).parents[1]


class Home:
    python = sys.executable
    skips_migrating = False
    """Whether `configure` starts from a copy of a migrated database, which halves its time."""

    def __init__(self, folder, **environment):
        self.folder = folder
        folder.mkdir(exist_ok=True)
        self.environment = os.environ | {"PRESSMARK_HOME": str(folder / "home"), "PYTHONPATH": str(ROOT)}
        self.environment["DJANGO_SETTINGS_MODULE"] = "discovery.project.settings"
        if server := os.environ.get("DATABASE_URL"):
            name = f"home_{secrets.token_hex(4)}"
            with psycopg.connect(server, autocommit=True) as connection:
                connection.execute(f"CREATE DATABASE {name}")
            self.environment["DATABASE_URL"] = f"{server.rpartition('/')[0]}/{name}"
        self.environment |= environment

    @classmethod
    def on_the_tests_solr(cls, folder):
        """With an index of its own there, which saves starting another Solr."""
        address = settings.SOLR_URL
        if not address:
            (node,) = nodes()
            address = node.url.replace(
                "//", f"//{':'.join(quote(part, safe='') for part in node.credentials)}@"
            )
        index = f"{settings.SOLR_INDEX}home{secrets.token_hex(4)}"
        home = cls(folder, PRESSMARK_SOLR_URL=address, PRESSMARK_SOLR_INDEX=index)
        home.skips_migrating = not home.environment.get("DATABASE_URL")
        return home

    @property
    def database(self):
        return Path(self.environment["PRESSMARK_HOME"]) / "pressmark.sqlite3"

    def start(self, *arguments, program=("-m", "discovery.project.cli")):
        return subprocess.Popen(
            [self.python, *program, *map(str, arguments)],
            env=self.environment,
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def run(self, *arguments, status=0, **options):
        process = self.start(*arguments, **options)
        out, errors = process.communicate(timeout=900)
        assert process.returncode == status, errors
        assert "Traceback" not in errors, errors
        return subprocess.CompletedProcess(arguments, status, out, errors)

    def configure(self, toml=CONSORTIUM):
        if self.skips_migrating and not self.database.exists():
            self.database.parent.mkdir(mode=0o700, exist_ok=True)
            shutil.copyfile(_migrated_database(), self.database)
        (self.folder / "settings.toml").write_text(toml)
        return self.run("config", "import", "settings.toml")

    def export(self, records):
        return write_export(self.folder / f"{secrets.token_hex(4)}.mrc", records)

    def index(self, path, *options):
        """Gives the counts."""
        return json.loads(
            self.run("index", path, "--source", "ils", "--json", *options).stdout.splitlines()[-1]
        )

    def everything(self):
        """What patrons would find: every result and count."""
        return json.loads(self.run(program=("-m", "tests.everything")).stdout)

    @contextmanager
    def serving(self, command="serve"):
        process = self.start(command, "--port", "0")
        try:
            said = ""
            while "Ctrl-C" not in said and (line := process.stdout.readline()):
                said += line
            assert "Ctrl-C" in said, process.stderr.read()
            yield Site(re.search(r"http://\S+/", said)[0], said, process)
        finally:
            process.terminate()
            process.communicate(timeout=90)


@cache
def _migrated_database():
    home = Home(settings.HOME / "migrated")
    home.run("migrate")
    return home.database


class Site:
    def __init__(self, address, said, process):
        self.address, self.said, self.process = address, said, process

    def get(self, path, **parameters):
        with requests.Session() as session:
            session.trust_env = False
            return session.get(self.address + path, params=parameters, timeout=120)

    def search(self, **parameters):
        response = self.get("api/v1/search", **parameters)
        assert response.status_code == 200, response.text
        return response.json()
