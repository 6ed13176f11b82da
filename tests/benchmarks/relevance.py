"""Measures how well known works are found in the catalogue of PRESSMARK_HOME. See docs/searching.md."""

import argparse
import os
import random
import re
import string
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import groupby, islice
from operator import itemgetter

import django
from django.db.models import Min

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "discovery.project.settings")
django.setup()
# ruff: noqa: E402

from admin_config.database.current import current_snapshot
from discovery.holdings.scopes import whole_catalogue
from discovery.operations.first_use import solr_running
from discovery.search.pipeline import run_search, with_suggestion
from discovery.search.state import LONGEST_QUERY, SearchState
from discovery.works.lookup import find_work
from indexing.models import Record
from indexing.text.folding import plain_words

PAGE = 20
WORD = re.compile(r"(?<!\S)[^\W\d_]{4,}(?=[\s,.:;?!]|$)")


class Benchmark:
    def __init__(self, seed):
        self.seed = seed
        self.snapshot = current_snapshot()
        self.outcomes = []

    def search(self, query):
        return run_search(self.snapshot, SearchState(query=query, per_page=PAGE), {})

    def chance(self, text):
        return random.Random(f"{self.seed} {text}")

    def sample(self, size):
        """Any work that patrons can see is as likely as any other.

        The draw goes by record numbers, so that another load or version gets the same works.
        """
        numbers = Record.objects.filter(deleted=False).values_list("work").annotate(Min("number"))
        ids = [work for work, _number in sorted(numbers, key=lambda each: self.chance(each[1]).random())]
        scope = whole_catalogue(self.snapshot)
        shown = filter(None, (find_work(each, scope) for each in ids))
        return [each.work for each in islice(shown, size)]

    def try_out(self, work):
        chance = self.chance(work.lead.title)
        self.pasted_title(work)
        self.surname_and_words(work, chance)
        self.typo(work, chance)

    def note(self, measure, passed, query):
        self.outcomes.append((measure, passed, query))

    def is_among_all_hits(self, work, results):
        while not work_in(results.hits, work):
            if results.state.page >= results.last_page:
                return False
            results = run_search(self.snapshot, replace(results.state, page=results.state.page + 1), {})
        return True

    def pasted_title(self, work):
        title = work.lead.title[:LONGEST_QUERY]
        results = self.search(title)
        top = results.hits[:3]
        self.note("Title: found", not results.loosened and self.is_among_all_hits(work, results), title)
        self.note("Title: top three, strictly", work_in(top, work), title)
        crowded_out = len(top) == 3 and all(has_same_title(hit, work) for hit in top)
        self.note("Title: top three, or behind only its namesakes", work_in(top, work) or crowded_out, title)

    def surname_and_words(self, work, chance):
        author, words = work.lead.author, WORD.findall(work.lead.title)
        if len(words) >= 2 and author and author.personal:
            first, second = sorted(chance.sample(range(len(words)), 2))
            query = f"{author.heading.partition(',')[0]} {words[first]} {words[second]}"
            self.note("Surname and two words: top three", work_in(self.search(query).hits[:3], work), query)

    def typo(self, work, chance):
        title = work.lead.title[: LONGEST_QUERY - 1]
        if words := list(WORD.finditer(title)):
            word = chance.choice(words)
            query = title[: word.start()] + mistyped(word[0], chance) + title[word.end() :]
            results = with_suggestion(self.search(query))
            offered = self.search(results.suggestion).hits if results.suggestion else []
            self.note("Typo: first page", work_in(results.hits + offered, work), query)
            self.note("Typo: top three", work_in(results.hits[:3] + offered[:3], work), query)


def work_in(hits, work):
    return any(hit.id == work.id for hit in hits)


def has_same_title(hit, work):
    return plain_words(hit.summary.title) == plain_words(work.lead.title)


def mistyped(word, chance):
    """One letter is dropped, added or changed, or two are swapped, anywhere in the word."""
    while True:
        at, letter = chance.randrange(len(word)), chance.choice(string.ascii_lowercase)
        slips = (
            word[at + 1 :],
            letter + word[at:],
            letter + word[at + 1 :],
            word[at : at + 2][::-1] + word[at + 2 :],
        )
        if (slipped := word[:at] + chance.choice(slips)).lower() != word.lower():
            return slipped


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--works", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--misses", type=int, default=0, help="how many failed queries to show for a measure")
    options = parser.parse_args()
    with solr_running():
        benchmark = Benchmark(options.seed)
        with ThreadPoolExecutor(3) as pool:
            list(pool.map(benchmark.try_out, benchmark.sample(options.works)))
    for measure, outcomes in groupby(sorted(benchmark.outcomes), key=itemgetter(0)):
        outcomes = list(outcomes)
        misses = [query for _measure, passed, query in outcomes if not passed]
        tried, passed = len(outcomes), len(outcomes) - len(misses)
        print(f"{measure:50} {passed:5} of {tried:5} {passed / tried:7.1%}")
        for query in misses[: options.misses]:
            print(f"    {query[:150]}")


if __name__ == "__main__":
    main()
