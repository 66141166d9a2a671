"""Sharing limited room among competing demands: a maximum flow, by shortest augmenting paths."""

from collections import defaultdict, deque
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Generic, TypeVar

D = TypeVar("D", bound=Hashable)
P = TypeVar("P", bound=Hashable)


class Sharing(Generic[D, P]):
    """How much of each place goes to each demand."""

    def __init__(self, wanted: Mapping[D, int], fits: Mapping[D, Sequence[P]]) -> None:
        self.unmet = dict(wanted)
        self.shares: dict[P, dict[D, int]] = defaultdict(dict)
        self._fits = fits
        self._room: dict[P, int] = defaultdict(int)

    def offer(self, room: Mapping[P, int]) -> None:
        """Add room, and meet as much demand as can be met. Room in use stays in use."""
        for place, count in room.items():
            self._room[place] += count
        for demand in sorted(self.unmet, key=lambda demand: len(self._fits[demand])):
            for place in self._fits[demand]:
                self._push([(demand, place)])
            while self.unmet[demand] and (path := self._search(demand)[0]):
                self._push(path)

    @property
    def bottlenecks(self) -> list[list[D]]:
        """Sets of demands that together want more than all the places open to them hold."""
        sets: list[list[D]] = []
        for demand in (demand for demand, count in self.unmet.items() if count):
            rivals = list(self._search(demand)[1])
            overlapping = [other for other in sets if not set(other).isdisjoint(rivals)]
            sets = [other for other in sets if other not in overlapping]
            sets.append(list(dict.fromkeys(d for some in (rivals, *overlapping) for d in some)))
        return sets

    def _search(self, first: D) -> tuple[list[tuple[D, P]], Iterable[D]]:
        """A chain of demands that each give way to the last, ending at room; and all it met."""
        path_to: dict[D, list[tuple[D, P]]] = {first: []}
        seen: set[P] = set()
        queue = deque([first])
        while queue:
            demand = queue.popleft()
            for place in (place for place in self._fits[demand] if place not in seen):
                seen.add(place)
                path = [*path_to[demand], (demand, place)]
                if self._room[place]:
                    return path, path_to
                for rival, count in self.shares[place].items():
                    if count and rival not in path_to:
                        path_to[rival] = path
                        queue.append(rival)
        return [], path_to

    def _push(self, path: list[tuple[D, P]]) -> None:
        given_up = [(path[step][0], path[step - 1][1]) for step in range(1, len(path))]
        first, last = path[0][0], path[-1][1]
        count = min(self.unmet[first], self._room[last], *(self.shares[p][d] for d, p in given_up))
        if not count:
            return
        self.unmet[first] -= count
        self._room[last] -= count
        for demand, place in path:
            self.shares[place][demand] = self.shares[place].get(demand, 0) + count
        for demand, place in given_up:
            self.shares[place][demand] -= count


def share_out(
    wanted: Mapping[D, int], room: Mapping[P, int], fits: Mapping[D, Sequence[P]]
) -> Sharing[D, P]:
    sharing = Sharing(wanted, fits)
    sharing.offer(room)
    return sharing
