from indexing.memo import MISSES_BEFORE_FORGETTING, SIZE, memo


def test_the_first_answers_are_kept_until_many_others_have_been_asked_for():
    asked = []

    @memo
    def double(number):
        asked.append(number)
        return 2 * number

    def is_kept(number):
        asked.clear()
        assert double(number) == double(number) == 2 * number
        return len(asked) < 2

    assert all(map(is_kept, range(SIZE)))
    assert (is_kept(0), is_kept(-1)) == (True, False)
    for number in range(MISSES_BEFORE_FORGETTING - SIZE):
        double(-2 - number)
    assert is_kept(-1)
