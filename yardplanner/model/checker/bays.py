"""The rules of a yard of counts: pins, closures, what each bay takes, and how much."""

from collections.abc import Iterator

from yardplanner.model.checker.case import Breach, Case
from yardplanner.model.plan import Move


def check_bays(case: Case) -> Iterator[Breach]:
    """Follow each bay's stock. One crane serves a bay, so its moves there come in pick order."""
    stock = {block: [0, *counts] for block, counts in case.shift.inventory.items()}
    landed = {block: counts.copy() for block, counts in stock.items()}  # less nothing taken
    last_drop: dict[tuple[str, int], Move] = {}
    has_limits = bool(case.shift.closed or case.shift.layout.bay_rules)
    for move in case.sound_moves():
        block, geometry = move.block, case.block(move.block)
        bays = geometry.bays[move.crane]
        if move.from_bay in bays:
            bay = int(move.from_bay)
            stock[block][bay] -= 1
            if stock[block][bay] < 0:
                yield Breach.by(move, "stock", f"bay {bay} is empty")
        if move.to_bay in bays:
            bay = int(move.to_bay)
            stock[block][bay] += 1
            landed[block][bay] += 1
            last_drop[block, bay] = move
            if has_limits or move.from_bay == 0:
                yield from _check_slot(case, move, bay)
            held = (landed if bay <= geometry.L else stock)[block][bay]
            if held > geometry.C and (bay <= geometry.L or case.safe):
                yield from _check_capacity(case, move, bay, held)
    if case.is_whole and not case.safe:
        for (block, bay), move in last_drop.items():
            if bay > case.block(block).L:
                yield from _check_capacity(case, move, bay, stock[block][bay])


def _check_capacity(case: Case, move: Move, bay: int, held: int) -> Iterator[Breach]:
    if held > (capacity := case.block(move.block).C * case.per_place(move.block, bay)):
        cause = f"bay {bay} gets {held} containers, and holds {capacity}"
        yield Breach.by(move, "capacity", cause, move.drop_min)


def _check_slot(case: Case, move: Move, bay: int) -> Iterator[Breach]:
    job = case.jobs[move.job or ""]
    if job.kind == "inbound" and (
        job.block not in (None, move.block) or job.bay not in (None, bay)
    ):
        pin = job.block if job.bay is None else f"{job.block} bay {job.bay}"
        yield Breach.by(move, "pin", f"it goes to {move.block} bay {bay}, but is pinned to {pin}")
    if move.pick_min < case.replanned_min:
        return  # it happened, whatever has been closed or set aside since
    if job.kind == "inbound" and case.is_closed(move.block, bay, move.drop_min):
        yield Breach.by(move, "closed", f"bay {bay} is closed")
    if not case.bay_takes(move.block, bay, job):
        cause = f"bay {bay} does not take a {job.length_ft} ft {job.type} container"
        yield Breach.by(move, "bay rule", cause)
