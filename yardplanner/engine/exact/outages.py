"""The rows for outages, in which a crane stands where its last move ended, and for closures."""

from yardplanner.engine.core.cranes import LANDSIDE
from yardplanner.engine.core.durations import travel
from yardplanner.engine.core.state import ANYWHERE, NONE, WHOLE_BLOCK
from yardplanner.engine.exact.decisions import Decisions, MoveVariables
from yardplanner.engine.exact.linear import Sum, total


def mind_stoppages(d: Decisions, block: int, moves: list[MoveVariables]) -> None:
    record = d.blank.blocks[block]
    for number in range(record.first_stoppage, record.end_stoppage):
        side, closed_bay, start, end = d.blank.stoppages[["side", "bay", "start", "end"]][
            number
        ].item()
        if side == NONE:
            _closure(d, f"{number}", block, closed_bay, moves, (start, end))
            continue
        free, bay = (
            (record.land_free, record.land_bay)
            if side == LANDSIDE
            else (record.sea_free, record.sea_bay)
        )
        its_moves = [move for move in moves if move.record.side == side]
        if its_moves and end > free:
            _outage(d, f"{number}", block, its_moves, (start, end), (float(free), float(bay)))


def _closure(
    d: Decisions,
    name: str,
    block: int,
    bay: int,
    moves: list[MoveVariables],
    period: tuple[float, float],
) -> None:
    """An inbound container's drop there starts before the period, or after it."""
    model, (start, end) = d.model, period
    for move in (move for move in moves if move.record.minds_closures):
        if bay == WHOLE_BLOCK or (not move.slots and bay == int(move.record.to_bay)):
            there = move.blocks[block]
        else:
            there = move.slots.get((block, bay), Sum())
        early = model.binary(
            f"before_closure_{name}_{move.number}", model.hinted(move.drop) < start
        )
        model.at_least("before_closure", Sum(start - 1e-5), move.drop, there, early)
        model.at_least("after_closure", move.drop, end, there, 1 - early)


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
    record = d.blank.blocks[block]
    edge = float(record.edge[moves[0].record.side])
    step_back = float(travel(yard, record.transfer_point, edge))
    if record.edge[0] < first_bay < record.edge[1]:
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
        for approach in d.travels(stand, move.record.from_bay):
            model.at_least("after_outage", move.pick, end + approach, here, 1 - early)
            if free > end:
                model.at_least("after_outage", move.pick, free + approach, here, unused)
    model.equal("last_move", total(lasts), 1)
