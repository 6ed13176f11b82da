"""Times this checkout beside an earlier commit, turn and turn about, so that a machine's drift hits both."""

import shutil
import statistics
import subprocess
import sys
import venv
from contextlib import ExitStack, contextmanager

from tests.benchmarks import consortium
from tests.benchmarks.loading import timed_load
from tests.benchmarks.pages import Searches, Visitor, pages_a_second
from tests.home import ROOT, Home

WARMING_PAGES, TIMED_PAGES = 300, 400
ROUNDS, PAGES_A_ROUND = 4, 320


def install(commit, folder):
    """Gives the Python of an environment that has that commit, with the dependencies that it asks for."""
    archive = folder / "source.tar"
    subprocess.run(["git", "archive", "--prefix=pressmark/", "-o", archive, commit], cwd=ROOT, check=True)
    venv.create(folder / "venv", with_pip=True)
    python = folder / "venv/bin/python"
    subprocess.run([python, "-m", "pip", "install", "-q", "--disable-pip-version-check", archive], check=True)
    return python


class Version:
    def __init__(self, name, folder, python, **environment):
        self.name, self.home = name, Home(folder, **environment)
        self.home.python = python
        self.loads, self.pages, self.rates = [], [], []

    @contextmanager
    def solr(self):
        self.home.run("solr", "start")
        try:
            yield
        finally:
            self.home.run("solr", "stop")

    def time_first_load(self, export):
        shutil.rmtree(self.home.folder / "home", ignore_errors=True)
        self.home.configure(consortium.settings())
        with self.solr():
            self.loads.append(timed_load(self.home, export)[0])


def in_turn(versions, number):
    """Neither version always goes first."""
    return versions[::-1] if number % 2 else versions


def compare(commit, folder, records, marc_files):
    grower = consortium.Grower(marc_files)
    grower.write(export := folder / "export.mrc", records)
    versions = [
        Version(commit, folder / "earlier", install(commit, folder), PYTHONPATH=""),
        Version("this", folder / "this", sys.executable),
    ]
    for number in range(2):
        for version in in_turn(versions, number):
            version.time_first_load(export)
    with ExitStack() as running:
        sites = {version: running.enter_context(version.home.serving()) for version in versions}
        _time_pages(versions, sites, Searches(grower.queries(records)))

    print(f"{f'{records:,} records':<28}{commit:>10}{'this':>10}{'ratio':>8}   each round")
    for name, kind in (("First load, s", "loads"), ("Median page, ms", "pages"), ("Pages a second", "rates")):
        rounds = [getattr(version, kind) for version in versions]
        earlier, this = map(statistics.median, rounds)
        each = (
            "" if kind == "pages" else ", ".join(f"{a:.1f} / {b:.1f}" for a, b in zip(*rounds, strict=True))
        )
        print(f"{name:<28}{earlier:>10.1f}{this:>10.1f}{this / earlier:>8.2f}   {each}")


def _time_pages(versions, sites, searches):
    """Both versions get the same searches, with words that neither has had before."""
    warming = [searches.mixed() for _ in range(WARMING_PAGES)]
    for site in sites.values():
        pages_a_second(site, warming)
    visitors = {version: Visitor(site) for version, site in sites.items()}
    for number in range(TIMED_PAGES):
        path = searches.words()
        for version in in_turn(versions, number):
            version.pages.append(visitors[version].milliseconds(path))
    for number in range(ROUNDS):
        paths = [searches.mixed() for _ in range(PAGES_A_ROUND)]
        for version in in_turn(versions, number):
            version.rates.append(pages_a_second(sites[version], paths))
