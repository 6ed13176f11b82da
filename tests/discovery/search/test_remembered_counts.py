from discovery.search.remembered_counts import BROAD_FROM_HITS, COSTLY_FROM_HITS, MOST_KEPT, _Memory


def keep_searches(memory, numbers, hits=COSTLY_FROM_HITS):
    for number in numbers:
        memory.keep(b"%d" % number, "first", {"count": number}, hits)


def test_counts_hold_only_for_their_generation_of_the_index():
    memory = _Memory()
    keep_searches(memory, [1])
    assert (memory.get(b"1", "first"), memory.get(b"1", "second")) == ({"count": 1}, None)


def test_broad_counts_outlast_many_narrow_ones_but_not_for_ever():
    memory = _Memory()
    memory.keep(b"broad", "first", {"count": 0}, BROAD_FROM_HITS)
    keep_searches(memory, range(5 * MOST_KEPT))
    assert memory.get(b"broad", "first")
    assert sum(bool(memory.get(b"%d" % number, "first")) for number in range(5 * MOST_KEPT)) == MOST_KEPT

    keep_searches(memory, range(5 * MOST_KEPT, 6 * MOST_KEPT), BROAD_FROM_HITS)
    assert memory.get(b"broad", "first") is None


def test_outdated_counts_make_way_first_however_broad():
    memory = _Memory()
    for number in range(MOST_KEPT):
        memory.keep(b"old %d" % number, "earlier", {"count": 0}, 1000 * COSTLY_FROM_HITS)
    keep_searches(memory, range(MOST_KEPT))
    keep_searches(memory, range(MOST_KEPT, 2 * MOST_KEPT), BROAD_FROM_HITS)
    assert all(memory.get(b"%d" % number, "first") for number in range(2 * MOST_KEPT))
