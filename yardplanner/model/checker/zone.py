"""The rules of the transfer zone: one crane at a time, and no more containers than it holds."""

from collections.abc import Iterator
from operator import itemgetter

from yardplanner.model.checker.case import TIME_TOLERANCE, Block, Breach, Case
from yardplanner.model.plan import Move


def check_zone(case: Case, block: Block) -> Iterator[Breach]:
    turns = [(move.pick_min, -1, move) for move in block.moves if move.from_bay == block.T]
    turns += [(move.drop_min, +1, move) for move in block.moves if move.to_bay == block.T]
    waiting, capacity = case.left_in_zone[block.name], block.zone_capacity
    latest: dict[str, tuple[float, Move]] = {}
    for minute, change, move in sorted(turns, key=itemgetter(0)):
        for crane, (before, other) in latest.items():
            clear = before + case.h + block.g
            if crane != move.crane and other.job != move.job and minute < clear - TIME_TOLERANCE:
                cause = f"the other crane has the transfer zone until {clear:.3f}"
                yield Breach.by(move, "zone", f"{cause}, for job {other.job}", minute)
        latest[move.crane] = minute, move
        waiting += change
        if case.safe and change > 0 and waiting > capacity:
            cause = f"{waiting} containers wait in the transfer zone, which holds {capacity}"
            yield Breach.by(move, "zone capacity", cause, minute)
