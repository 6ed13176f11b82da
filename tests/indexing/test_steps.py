from indexing.steps import ABREAST, abreast, stepwise


@stepwise
def count_to(last, said):
    """Counts."""
    for number in range(last):
        said.append((last, number))
        yield
    return f"reached {last}"


def test_a_call_runs_every_step():
    said = []
    assert count_to(2, said=said) == "reached 2"
    assert said == [(2, 0), (2, 1)]
    assert (count_to.__name__, count_to.__doc__) == ("count_to", "Counts.")


def test_tasks_take_each_step_together():
    said = []
    results = list(abreast(count_to.steps(last, said) for last in (3, 0, 2)))
    assert results == ["reached 3", "reached 0", "reached 2"]
    assert said == [(3, 0), (2, 0), (3, 1), (2, 1), (3, 2)]


def test_results_keep_their_order_over_several_groups():
    lengths = [number % 5 for number in range(2 * ABREAST + 1)]
    results = abreast(count_to.steps(last, []) for last in lengths)
    assert list(results) == [f"reached {last}" for last in lengths]
