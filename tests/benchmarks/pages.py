"""Times whole pages, through `serve`."""

import http.client
import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode, urlsplit

from tests.benchmarks.consortium import BRANCHES, LIBRARIES


class Visitor:
    def __init__(self, site, cookie=""):
        self._connection = http.client.HTTPConnection(urlsplit(site.address).netloc, timeout=120)
        self._headers = {"Cookie": cookie} if cookie else {}

    def milliseconds(self, path):
        try:
            return self._time(path)
        except ConnectionError:
            # The server closes a connection that has been idle, as this one is during a long command.
            self._connection.close()
            return self._time(path)

    def _time(self, path):
        started = time.perf_counter()
        self._connection.request("GET", path, headers=self._headers)
        answer = self._connection.getresponse()
        answer.read()
        assert answer.status == 200, (path, answer.status)
        return (time.perf_counter() - started) * 1000

    def spread(self, paths):
        """The median and the 95th percentile."""
        times = sorted(map(self.milliseconds, paths))
        return statistics.median(times), times[min(len(times) - 1, int(len(times) * 0.95))]


def search(**parameters):
    return f"/search?{urlencode(parameters)}"


class Searches:
    """Addresses of each kind. Any words in them have not been searched for before."""

    def __init__(self, queries):
        self._queries, self._chance = queries, random.Random(1)

    def words(self, **more):
        return search(q=next(self._queries), **more)

    def facet_click(self):
        clicks = [
            {"format": "Book"},
            {"availability": "available"},
            {"added": self._chance.choice(["month", "year"])},
            {"library": f"library{self._chance.randrange(LIBRARIES)}"},
            {"location": f"branch{self._chance.randrange(BRANCHES)}", "availability": "available"},
        ]
        return self.words(**self._chance.choice(clicks))

    def in_scope(self):
        return self.words(scope=f"library{self._chance.randrange(LIBRARIES)}")

    def newest_first(self):
        return self.words(sort="newest")

    def description(self):
        """About ten words, which no one work has."""
        return search(q=" ".join(["a book where", *(next(self._queries) for _ in range(4))]))

    def mixed(self):
        kinds = [self.words] * 5 + [self.facet_click, self.facet_click, self.in_scope, self.newest_first]
        return self._chance.choice(kinds)()


def pages_a_second(site, paths, clients=16):
    started = time.perf_counter()
    with ThreadPoolExecutor(clients) as pool:
        list(pool.map(lambda n: Visitor(site).spread(paths[n::clients]), range(clients)))
    return len(paths) / (time.perf_counter() - started)
