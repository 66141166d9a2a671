import random

import pytest

from yardplanner.model.support import sorting


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("count", [0, 3, 50])
def test_the_order_is_that_of_sorted_with_ties_kept_in_theirs(monkeypatch, count, reverse):
    monkeypatch.setattr(sorting, "_PIECE", 7)
    items = random.Random(1).sample(range(99), count)
    for key in (None, lambda item: item % 5):
        expected = sorted(items, key=key, reverse=reverse)
        assert sorting.sorted_in_pieces(items, key, reverse=reverse) == expected
