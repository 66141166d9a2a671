"""The rules of the transfer zone: one crane at a time, and no more containers than it holds."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from yardplanner.model.checker.case import TIME_TOLERANCE, Breach, Case
from yardplanner.model.plan import Move


def check_zone(case: Case) -> Iterator[Breach]:
    opening = Counter(job.block for job in case.jobs.values() if job.in_zone)
    turns: dict[str, list[tuple[float, int, Move]]] = defaultdict(list)
    for move in case.moves:
        middle = case.block(move.block).T
        if move.from_bay == middle:
            turns[move.block].append((move.pick_min, -1, move))
        elif move.to_bay == middle:
            turns[move.block].append((move.drop_min, +1, move))

    for block, its_turns in turns.items():
        waiting, capacity = opening[block], case.block(block).zone_capacity
        latest: dict[str, tuple[float, Move]] = {}
        for minute, change, move in sorted(its_turns):
            for crane, (before, other) in latest.items():
                clear = before + case.h + case.block(block).g
                if (
                    crane != move.crane
                    and other.job != move.job
                    and minute < clear - TIME_TOLERANCE
                ):
                    cause = f"the other crane has the transfer zone until {clear:.3f}"
                    yield Breach.by(move, "zone", f"{cause}, for job {other.job}", minute)
            latest[move.crane] = minute, move
            waiting += change
            if case.safe and change > 0 and waiting > capacity:
                cause = f"{waiting} containers wait in the transfer zone, which holds {capacity}"
                yield Breach.by(move, "zone capacity", cause, minute)
