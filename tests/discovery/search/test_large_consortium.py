"""The work that follows a change of settings grows no faster than the locations and their codes."""

import cProfile
import fnmatch
import pstats
import random

from admin_config.database.unmapped import unmapped_codes
from admin_config.models import Library, Location
from admin_config.snapshot import CodeKind, LibrarySettings, LocationSettings, Snapshot
from admin_config.snapshot.location_patterns import LocationPatterns
from discovery.holdings.scopes import find_scope
from discovery.search.pipeline import search
from discovery.search.state import SearchState
from tests.catalogue import book, item


def consortium(size):
    """Each location has an exact code, one for a source, and wildcards at the end, start and middle."""
    libraries = {f"l{n}": LibrarySettings(code=f"l{n}", name=f"L{n}") for n in range(size // 10)}
    locations, codes = {}, set()
    for n in range(size):
        patterns = (f"e{n:04}", f"ils:s{n:04}", f"w{n:04}*", f"*-{n:04}", f"branch*x{n:04}*")
        locations[f"b{n}"] = LocationSettings(
            code=f"b{n}", name=f"B{n}", library=f"l{n // 10}", item_locations=patterns
        )
        codes |= {("ils", pattern.removeprefix("ils:").replace("*", "j")) for pattern in patterns}
    return Snapshot(libraries=libraries, locations=locations, seen={CodeKind.LOCATION: frozenset(codes)})


def calls_after_a_change(size):
    snapshot = consortium(size)
    with cProfile.Profile() as profile:
        for scope in ("", "l0", "b0"):
            search(snapshot, SearchState(query="otters", scope=scope))
        search(snapshot, SearchState(chosen=(("availability", "available"),)))
        assert all(find_scope(snapshot, code).copies for code in (*snapshot.libraries, *snapshot.locations))
        assert not list(unmapped_codes(snapshot))
    return pstats.Stats(profile).total_calls


def test_four_times_the_locations_take_at_most_four_times_the_calls(catalogue):
    catalogue.load(book("b1", "Otters", item("e0000")))
    calls_after_a_change(10)
    assert calls_after_a_change(400) < 4 * calls_after_a_change(100)


def owner_by_trying_every_pattern(patterns_by_owner, source, code):
    best, best_rank = "", (False, -1, False)
    for owner, patterns in patterns_by_owner.items():
        for pattern in patterns:
            bare = pattern.removeprefix(f"{source}:")
            rank = ("*" not in bare, len(bare.replace("*", "")), bare != pattern)
            if rank > best_rank and fnmatch.fnmatchcase(code.lower(), bare.lower()):
                best, best_rank = owner, rank
    return best


def test_the_most_specific_pattern_wins():
    chance = random.Random(1)

    def text(letters):
        return "".join(chance.choices(letters, k=chance.randint(1, 4)))

    for _ in range(200):
        owned = {f"o{n}": [chance.choice(["", "ils:", "oai:"]) + text("abA**")] for n in range(8)}
        patterns = LocationPatterns(owned)
        for code in (text("abB") for _ in range(20)):
            assert patterns.owner("ils", code) == owner_by_trying_every_pattern(owned, "ils", code)


def test_the_unmapped_codes_page_lists_many_locations_once(catalogue, admin_client):
    library = Library.objects.get(code="north")
    for n in range(101):
        Location.objects.create(code=f"b{n}", name=f"B{n}", library=library)
    catalogue.load(book("b1", "Otters", item("zz1"), item("zz2")))
    page = admin_client.get("/admin/admin_config/seencode/").text
    assert (page.count('list="choices-location"'), page.count('<option value="b7">')) == (2, 1)
