from indexing.jobs.locks import load_lock
from indexing.loading.backlog import catch_up
from indexing.support.progress import Progress
from tests.catalogue import book


def test_a_rebuild_counts_only_the_works_that_are_left(catalogue):
    class Totals(Progress, dict):
        def begin(self, stage, total, unit):
            self[stage] = total

    catalogue.load(book("b1", "Bees"), book("b2", "Ants"))
    catalogue.load(book("b2", "Ants", leader="00000dam a2200000 i 4500"), force=True)
    with load_lock():
        catch_up(totals := Totals(), rebuild=True)
    assert totals["Indexing"] == 1
    assert catalogue.titles() == ["Bees"]
