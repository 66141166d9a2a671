"""Long work: its progress as a fraction of 1, whose listener cancels by raising an exception."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

T = TypeVar("T")
Listener = Callable[[float], None]

_STRIDE = 2_000


def unheard(_fraction: float) -> None:
    pass


def part(progress: Listener, begin: float, end: float) -> Listener:
    return lambda fraction: progress(begin + (end - begin) * fraction)


def parts(progress: Listener, sizes: Sequence[float]) -> Iterator[Listener]:
    """A listener for each of several steps, which take time in proportion to their sizes."""
    done, total = 0.0, sum(sizes) or 1
    for size in sizes:
        yield part(progress, done / total, (done + size) / total)
        done += size


def paced(items: Iterable[T], count: int, progress: Listener) -> Iterator[T]:
    rest, done = iter(items), 0
    for first in rest:
        progress(min(1.0, done / max(1, count)))
        yield first
        yield from islice(rest, _STRIDE - 1)
        done += _STRIDE
