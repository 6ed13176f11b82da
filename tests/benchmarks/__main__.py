"""The benchmark: `make bench RECORDS=100000 MARC=folder`. docs/performance.md gives the method."""

import argparse
import os
import signal
import tempfile
from datetime import date
from pathlib import Path
from statistics import median

from discovery.sample import write_sample
from tests.benchmarks import consortium, paired
from tests.benchmarks.loading import bytes_on_disk, timed_command, timed_load
from tests.benchmarks.pages import Searches, Visitor, pages_a_second, search
from tests.home import Home

MB = 1_000_000
SIGN_IN = """
from django.contrib.auth.models import User
from django.test import Client
client = Client()
client.force_login(User.objects.get_or_create(username="bench", is_staff=True, is_superuser=True)[0])
print(client.cookies.output(attrs=[], header="").strip())
"""
BROAD_PAGES = {
    "Empty search": search(),
    "Empty search, Newest First": search(sort="newest"),
    "Empty search in a library": search(scope="library3"),
    "Empty search at a branch, not warmed": search(scope="branch4"),
    "More formats": "/search/facets/format",
    "More subjects": "/search/facets/subject",
    "Browse authors": "/browse/authors?from=m",
    "Browse call numbers in a library": "/browse/call-numbers?from=500&scope=library3",
    "Workbench overview": "/staff/formats/",
    "Workbench overview of a library": "/staff/formats/?scope=library3",
}
SHELF_SEARCHES = [
    "q=history&sort=newest",
    "q=water&sort=popular",
    "format=Book&availability=available&sort=popular",
    "added=month&sort=title",
    "q=report&sort=year_desc",
    "language=Spanish&sort=newest",
]
"""With the two that every catalogue starts with, they make eight."""


class Benchmark:
    def __init__(self, folder, records, marc_files, with_meaning):
        self.with_meaning = with_meaning
        self.records, self.home = records, Home(folder)
        self.grower = consortium.Grower(marc_files)
        self.export, self.changed_export = folder / "export.mrc", folder / "changed.mrc"
        self.searches = Searches(self.grower.queries(records))

    def run(self):
        self.grower.write(self.export, self.records)
        size = self.export.stat().st_size / self.records
        print(f"{self.records:,} records of {size:,.0f} bytes.")
        self.home.configure(consortium.settings())
        self.home.run("solr", "start")
        try:
            self.loads()
            with self.home.serving() as site:
                self.pages(site)
                self.broad_pages(site)
                self.home_page(site)
                self.after_changes(site)
            if self.with_meaning:
                self.meaning()
        finally:
            self.home.run("solr", "stop")

    def report(self, name, figure):
        print(f"{name:<46}{figure}", flush=True)

    def report_load(self, name, seconds, peak):
        self.report(name, f"{seconds:.1f} s, peak memory {peak / MB:.0f} MB")

    def report_spread(self, name, visitor, paths):
        usual, slow = visitor.spread(paths)
        self.report(name, f"{usual:.0f} / {slow:.0f} ms")

    def report_beside_words(self, name, visitor, next_path):
        """Takes turns with ordinary searches, so that the ratio holds on any machine."""
        pairs = [
            (visitor.milliseconds(next_path()), visitor.milliseconds(self.searches.words()))
            for _ in range(100)
        ]
        own, ordinary = map(median, zip(*pairs, strict=True))
        self.report(name, f"{own:.0f} ms, {own / ordinary:.2f} times a results page of {ordinary:.0f} ms")

    def loads(self):
        self.report_load("First load", *timed_load(self.home, self.export))
        database, index = bytes_on_disk(self.home)
        self.report("On disk", f"{(database + index) / MB:.0f} MB, of which the index {index / MB:.0f} MB")
        self.report_load("The same export again", *timed_load(self.home, self.export))
        self.grower.write(self.changed_export, self.records, change_every=100)
        self.report_load("A full export with 1% changed", *timed_load(self.home, self.changed_export))

    def pages(self, site):
        visitor, searches = Visitor(site), self.searches
        print("Results pages, median / 95th percentile:")
        self.report_spread(
            "  New words, the first 300 after start", visitor, [searches.words() for _ in range(300)]
        )
        self.report_spread(
            "  New words, the next 500", visitor, paths := [searches.words() for _ in range(500)]
        )
        self.report_spread("  The last 200 repeated", visitor, paths[-200:])
        for name in ("facet_click", "in_scope", "newest_first"):
            paths = [getattr(searches, name)() for _ in range(200)]
            self.report_spread(f"  New words, {name.replace('_', ' ')}", visitor, paths)
        self.report_beside_words("  A one-line description", visitor, searches.description)
        rate = pages_a_second(site, [searches.mixed() for _ in range(960)])
        self.report("Pages a second, 16 clients, new words", f"{rate:.0f}")

    def broad_pages(self, site):
        visitor = Visitor(site, cookie=self.home.run("shell", "-v0", "-c", SIGN_IN).stdout.strip())
        print("Broad pages, first time and repeated:")
        for name, path in BROAD_PAGES.items():
            first = visitor.milliseconds(path)
            self.report(f"  {name}", f"{first:.0f} ms, {visitor.spread([path] * 5)[0]:.0f} ms")

    def home_page(self, site):
        visitor = Visitor(site)
        for number, query in enumerate(SHELF_SEARCHES):
            self.home.configure(f'[[shelves]]\ntitle = "Shelf {number}"\nsearch = "{query}"')
        self.report("Home page with eight shelves, first time", f"{visitor.milliseconds('/'):.0f} ms")
        self.report_beside_words("  Repeated", visitor, lambda: "/")

    def meaning(self):
        self.home.configure("[catalogue]\nsearch_by_meaning = true")
        before = sum(bytes_on_disk(self.home))
        self.report_load("Computing the vectors", *timed_command(self.home, "worker", "--once"))
        self.report("  On disk", f"{(sum(bytes_on_disk(self.home)) - before) / MB:.0f} MB more")
        with self.home.serving() as site:
            visitor = Visitor(site)
            visitor.spread([self.searches.description() for _ in range(30)])
            self.report_beside_words("  A one-line description", visitor, self.searches.description)

    def after_changes(self, site):
        visitor, searches = Visitor(site), self.searches

        def report_first_search(after):
            words, empty = visitor.milliseconds(searches.words()), visitor.milliseconds(search())
            self.report(f"First search after {after}", f"{words:.0f} ms; then an empty one {empty:.0f} ms")

        self.home.configure('[maps.status]\nm = "hidden"')
        report_first_search("a settings change")
        self.home.configure('[maps.status]\nt = "hidden"')
        self.report("  The same, but an empty search first", f"{visitor.milliseconds(search()):.0f} ms")
        # These two zones never have the same date.
        self.home.configure('[catalogue]\ntime_zone = "Etc/GMT+12"')
        visitor.milliseconds(search())
        self.home.configure('[catalogue]\ntime_zone = "Etc/GMT-14"')
        report_first_search("midnight")
        self.grower.write_giants(giants := self.home.folder / "giants.mrc")
        self.home.index(giants)
        report_first_search("a load")
        self.report_spread(
            "Results with 2,000 copies and 300 editions", visitor, [search(q="gigantic okafor")] * 20
        )
        for hit in site.search(q="gigantic okafor")["results"]:
            self.report_spread(f"  The page of “{hit['title']}”", visitor, [f"/works/{hit['id']}"] * 5)

        load = self.home.start("index", self.export, "--source", "ils")
        during = (searches.words() for _ in iter(lambda: load.poll() is None, False))
        self.report_spread("New words during a load", visitor, during)
        load.communicate()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=100_000)
    parser.add_argument("--beside", metavar="COMMIT", help="compare this checkout with that commit")
    parser.add_argument("--meaning", action="store_true", help="time searching by meaning too")
    corpus = os.environ.get("PRESSMARK_CORPUS")
    parser.add_argument(
        "--marc", type=Path, default=corpus and Path(corpus) / "marc", help="a folder of ISO 2709"
    )
    options = parser.parse_args()
    # An installed Pressmark is compiled once. Without that, each process of a load would compile it anew.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    # As for Ctrl-C, Solr is then stopped and the folder removed.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with tempfile.TemporaryDirectory(prefix="pressmark-bench-") as name:
        folder = Path(name)
        write_sample(folder / "sample.mrc", date.today())
        files = list(options.marc.rglob("*.mrc")) if options.marc else [folder / "sample.mrc"]
        if options.beside:
            paired.compare(options.beside, folder, options.records, files)
        else:
            Benchmark(folder, options.records, files, options.meaning).run()


if __name__ == "__main__":
    main()
