"""The rows for a crane that is out of service: it stands where its last move before that ended."""

from yardplanner.engine.core.state import ANYWHERE, LANDSIDE
from yardplanner.engine.exact.decisions import Decisions, MoveVariables
from yardplanner.engine.exact.linear import Sum, total


def stand_still(d: Decisions, block: int, moves: list[MoveVariables]) -> None:
    record = d.blank.blocks[block]
    for number in range(record.first_outage, record.end_outage):
        crane, start, end = d.blank.outages[number].item()
        free, bay = (
            (record.land_free, record.land_bay)
            if crane == LANDSIDE
            else (record.sea_free, record.sea_bay)
        )
        its_moves = [move for move in moves if move.record.crane == crane]
        if its_moves and end > free:
            _outage(d, f"{number}", block, its_moves, (start, end), (float(free), float(bay)))


def _outage(
    d: Decisions,
    name: str,
    block: int,
    moves: list[MoveVariables],
    period: tuple[float, float],
    opening: tuple[float, float],
) -> None:
    model, yard = d.model, d.yard
    (start, end), (free, first_bay) = period, opening
    step_back = yard.setup + yard.per_bay * yard.to_edge
    edge = yard.transfer_point + (-1 if moves[0].record.crane == LANDSIDE else 1) * yard.to_edge
    if first_bay == yard.transfer_point:
        free, first_bay = free + step_back, edge
    rests = {move.number: Sum(edge) if move.record.zone > 0 else move.to_bay for move in moves}

    there = sorted((m for m in moves if m.record.block == block), key=lambda m: m.record.pick)
    last = next((move for move in reversed(there) if move.record.pick < start), None)
    if last:
        stood = model.hinted(rests[last.number])
    else:
        stood = there[0].record.from_bay if there and free == ANYWHERE else first_bay
    stand = model.number(f"stand_{name}", 0, d.blank.bays.shape[1], stood)
    last_pick = model.number(f"last_pick_{name}", 0, start, last.record.pick if last else 0.0)
    unused = model.binary(f"unused_{name}", last is None)

    def stands_at(bay: Sum, condition: Sum) -> None:
        model.at_least("stand", stand, bay, condition)
        model.at_least("stand", bay, stand, condition)

    if free != ANYWHERE:
        stands_at(Sum(first_bay), unused)
    lasts = [unused]
    for move in moves:
        here = move.blocks[block]
        early = model.binary(f"early_{name}_{move.number}", move.record.pick < start)
        lasts.append(is_last := model.binary(f"last_{name}_{move.number}", move is last))
        still = move.end + (step_back if move.record.zone > 0 else 0.0)
        model.at_least("before_outage", Sum(start), still, here, early)
        model.at_least("before_outage", last_pick, move.pick, here, early)
        model.at_least("before_outage", 2 - unused, here + early)
        model.at_least("last_move", here + early, 2 * is_last)
        model.at_least("last_move", move.pick, last_pick, is_last)
        stands_at(rests[move.number], is_last)
        for sign in (1, -1):
            travel = yard.setup + sign * yard.per_bay * (stand - move.record.from_bay)
            model.at_least("after_outage", move.pick, end + travel, here, 1 - early)
            if free > end:
                model.at_least("after_outage", move.pick, free + travel, here, unused)
    model.equal("last_move", total(lasts), 1)
