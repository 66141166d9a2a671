"""A crane leaves its own side only while its twin is at its lane, and out of the way."""

from collections.abc import Iterator

from yardplanner.model.checker.case import TIME_TOLERANCE, Block, Breach, Case
from yardplanner.model.checker.cranes import at_its_lane
from yardplanner.model.plan import Move


def check_cover(case: Case, block: Block) -> Iterator[Breach]:
    """With no cleared outage, a move to the other side is on a wrong route, and not judged here."""
    if not block.cleared:
        return
    parked = [(outage, at_its_lane(case, block, outage)) for outage in block.cleared]
    for move in block.sound_moves:
        if not any(block.is_beyond(move.crane, bay) for bay in (move.from_bay, move.to_bay)):
            continue
        crosses, is_back = _crossing(case, block, move), _return(case, block, move)
        spells = [(since, o.to_min) for o, since in parked if o.crane != move.crane]
        if any(a - TIME_TOLERANCE <= crosses and is_back <= b + TIME_TOLERANCE for a, b in spells):
            continue
        since, until = min(spells, key=lambda s: max(s[0] - crosses, is_back - s[1]))
        cause = (
            f"it crosses to the other side at {crosses:.3f} and can be back at {is_back:.3f}, "
            f"but the other crane is out of the way only from {since:.3f} to {until:g}"
        )
        yield Breach.by(move, "cover", cause)


def _crossing(case: Case, block: Block, move: Move) -> float:
    """The last minute at which the crane can pass the middle of the zone on its way out."""
    if block.is_beyond(move.crane, move.from_bay):
        return move.pick_min - case.c * abs(move.from_bay - block.T)
    return move.drop_min - case.c * abs(move.to_bay - block.T)


def _return(case: Case, block: Block, move: Move) -> float:
    """The first minute at which it can be at its own nearest bay again."""
    edge = block.edge[move.crane]
    if block.is_off_its_side(move.crane, move.to_bay):
        return move.drop_min + case.h + case.travel(move.to_bay, edge)
    return move.drop_min - case.c * abs(move.to_bay - edge)
