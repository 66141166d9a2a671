"""Sorting a long list without keeping the other threads waiting."""

import heapq
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

T = TypeVar("T")

_PIECE = 10_000


def sorted_in_pieces(
    items: Sequence[T], key: Callable[[T], Any] | None = None, *, reverse: bool = False
) -> list[T]:
    """As `sorted`, which holds the interpreter from its first comparison to its last."""
    by: Any = key
    starts = range(0, len(items), _PIECE)
    pieces = [sorted(items[at : at + _PIECE], key=by, reverse=reverse) for at in starts]
    return list(heapq.merge(*pieces, key=by, reverse=reverse))
