from discovery.search.remembered_counts import COSTLY_FROM_HITS, MOST_KEPT, _Memory


def keep_narrow_searches(memory, numbers):
    for number in numbers:
        memory.keep(b"%d" % number, "first", {"count": number}, COSTLY_FROM_HITS)


def test_counts_hold_only_for_their_generation_of_the_index():
    memory = _Memory()
    keep_narrow_searches(memory, [1])
    assert (memory.get(b"1", "first"), memory.get(b"1", "second")) == ({"count": 1}, None)


def test_broad_counts_outlast_many_narrow_ones_but_not_for_ever():
    memory = _Memory()
    memory.keep(b"broad", "first", {"count": 0}, 10 * COSTLY_FROM_HITS)
    keep_narrow_searches(memory, range(5 * MOST_KEPT))
    assert memory.get(b"broad", "first")
    assert sum(bool(memory.get(b"%d" % number, "first")) for number in range(5 * MOST_KEPT)) == MOST_KEPT - 1

    keep_narrow_searches(memory, range(5 * MOST_KEPT, 12 * MOST_KEPT))
    assert memory.get(b"broad", "first") is None


def test_outdated_counts_make_way_first_however_broad():
    memory = _Memory()
    for number in range(MOST_KEPT):
        memory.keep(b"old %d" % number, "earlier", {"count": 0}, 1000 * COSTLY_FROM_HITS)
    keep_narrow_searches(memory, range(MOST_KEPT))
    assert all(memory.get(b"%d" % number, "first") for number in range(MOST_KEPT))
