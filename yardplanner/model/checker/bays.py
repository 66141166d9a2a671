"""The rules of a yard of counts: pins, closures, what each bay takes, and how much."""

from collections.abc import Iterator

from yardplanner.model.checker.case import Block, Breach, Case
from yardplanner.model.plan import Move


def check_bays(case: Case, block: Block) -> Iterator[Breach]:
    """Follow each bay's stock. One crane serves a bay, so its moves there come in pick order."""
    stock = [0, *case.shift.inventory[block.name]]
    landed = stock.copy()  # less nothing taken
    last_drop: dict[int, Move] = {}
    has_limits = bool(case.shift.closed or case.shift.layout.bay_rules)
    for move in block.sound_moves:
        bays = block.bays[move.crane]
        if move.from_bay in bays:
            bay = int(move.from_bay)
            stock[bay] -= 1
            if stock[bay] < 0:
                yield Breach.by(move, "stock", f"{block.bay_name(bay)} is empty")
        if move.to_bay in bays:
            bay = int(move.to_bay)
            stock[bay] += 1
            landed[bay] += 1
            last_drop[bay] = move
            if has_limits or move.from_bay == 0:
                yield from _check_slot(case, block, move, bay)
            held = (landed if bay <= block.L else stock)[bay]
            if held > block.C and (bay <= block.L or case.safe):
                yield from _check_capacity(block, move, bay, held)
    if case.is_whole and not case.safe:
        for bay, move in last_drop.items():
            if bay > block.L:
                yield from _check_capacity(block, move, bay, stock[bay])


def _check_capacity(block: Block, move: Move, bay: int, held: int) -> Iterator[Breach]:
    if held > (capacity := block.C * block.per_place(bay)):
        cause = f"{block.bay_name(bay)} gets {held} containers, and holds {capacity}"
        yield Breach.by(move, "capacity", cause, move.drop_min)


def _check_slot(case: Case, block: Block, move: Move, bay: int) -> Iterator[Breach]:
    job, _ = block.routed[move.job or ""]
    is_inbound = job.kind == "inbound"
    if is_inbound and (job.block not in (None, block.name) or job.bay not in (None, bay)):
        name = block.notation.name
        pin = job.block if job.bay is None else name((job.block or "", job.bay))
        yield Breach.by(
            move, "pin", f"it goes to {name((block.name, bay))}, but is pinned to {pin}"
        )
    if move.pick_min < case.replanned_min:
        return  # it happened, whatever has been closed or set aside since
    if is_inbound and block.is_closed(bay, move.drop_min):
        yield Breach.by(move, "closed", f"{block.bay_name(bay)} is closed")
    if not block.takes(bay, job):
        cause = f"{block.bay_name(bay)} does not take a {job.length_ft} ft {job.type} container"
        yield Breach.by(move, "bay rule", cause)
