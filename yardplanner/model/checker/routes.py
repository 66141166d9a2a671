"""Where moves must go: each job's from its source to its target, and a reshuffle within a side."""

import math
from collections.abc import Iterator

from yardplanner.model.checker.case import Block, Breach, Case
from yardplanner.model.plan import Move
from yardplanner.model.shift import Job

# The block, the crane and both ends of each move. None stands for any that the plan may choose.
Route = list[tuple[str | None, str, float | None, float | None]]
_HALVES = (None, 1, 2, 3)  # 3 is across two bays, where a long container may open the shift


def check_routes(case: Case, block: Block) -> Iterator[Breach]:
    """A job has all its moves, or in an unfinished plan its first, and none is left over."""
    for job_id, moves in block.by_job.items():
        if len(moves) == 2 and moves[0].from_bay == block.T:
            moves = moves[::-1]  # out of order, not out of place
        job = case.jobs.get(job_id)
        if job is None:
            yield Breach.by(moves[0], "route", "the shift has no such job")
        elif cause := _wrong_with_job(case, block, job, moves):
            yield Breach.by(moves[0], "route", cause)
        else:
            block.routed[job_id] = job, moves
    for move in block.moves:
        if move.job is None and (cause := _wrong_with_reshuffle(case, block, move)):
            yield Breach.by(move, "route", cause)
        elif move.job is None or move.job in block.routed:
            block.sound_moves.append(move)


def _wrong_with_job(case: Case, block: Block, job: Job, moves: list[Move]) -> str | None:
    route = _route(case, block, job, moves[0], moves[-1])
    route = route if case.is_whole else route[: len(moves)]
    made: Route = [(move.block, move.crane, move.from_bay, move.to_bay) for move in moves]
    if made != route:
        return f"it goes {_in_words(made, block)}, but must go {_in_words(route, block)}"
    for move in moves:
        if case.has_stacks and move.container != (name := job.container or job.id):
            return f"its move is of {move.container or 'no named container'}, not of {name}"
        if cause := _wrong_with_move(case, block, move):
            return cause
    return None


def _wrong_with_reshuffle(case: Case, block: Block, move: Move) -> str | None:
    if not case.has_stacks or move.container is None:
        return "a move with no job must be of a named container, in a yard of stacks"
    if not (block.is_in_yard and {move.from_bay, move.to_bay} <= block.reach(move.crane)):
        return f"it must go from one {move.crane} bay to another, in a block of the yard"
    return _wrong_with_move(case, block, move)


def _wrong_with_move(case: Case, block: Block, move: Move) -> str | None:
    if not math.isfinite(move.pick_min + move.drop_min):
        return "a time of its move is not a number"
    if block.has_one_crane and move.crane != "landside":
        return f"{block.name} has one crane, which is called landside"
    if (move.from_bay, move.from_row, move.from_half) == (move.to_bay, move.to_row, move.to_half):
        return "it ends on the stack that it came from"
    if not case.has_stacks:
        has_rows = move.from_row is not None or move.to_row is not None
        return "its move has a row, but the yard has none" if has_rows else None
    for bay, row, tier, half in (
        (move.from_bay, move.from_row, move.from_tier, move.from_half),
        (move.to_bay, move.to_row, move.to_tier, move.to_half),
    ):
        if bay not in block.storage:
            if (row, tier, half) != (None, None, None):
                return f"position {block.in_words(bay)} has no stacks, so no row, tier or half"
        elif row is None or tier is None or not 1 <= row <= block.rows or half not in _HALVES:
            needs = f"a tier, a row of 1 to {block.rows}, and no half past 3"
            return f"in {block.bay_name(int(bay))} it needs {needs}"
    return None


def _route(case: Case, block: Block, job: Job, first: Move, last: Move) -> Route:
    """What is the plan's to choose is taken from its moves, if it is a choice that there is."""
    is_free = job.kind == "inbound" or (case.has_stacks and not job.in_zone)
    name = (block.name if block.is_in_yard else None) if is_free else job.block
    if name not in (None, block.name):
        block = Block(case, name or "")  # to tell of the route in the block where it belongs
    if job.kind == "relay":
        seaward = (first.from_bay if is_free else job.bay or 0) <= block.L
        giver, taker = ("landside", "seaside") if seaward else ("seaside", "landside")
    else:
        giver = taker = "landside" if job.kind in ("inbound", "delivery") else "seaside"
    sources, targets = block.bays[giver], block.bays[taker]
    if block.has_one_crane or (job.kind != "relay" and first.crane in block.covering):
        sources = targets = block.storage
    source: float | None = job.bay
    target: float | None = job.to_bay
    if case.has_stacks:
        source = first.from_bay if first.from_bay in sources else None
    if case.has_stacks or is_free:
        target = last.to_bay if last.to_bay in targets else None

    def crane(move: Move, own: str) -> str:
        """A crane that covers may make the other's moves. `check_cover` says when."""
        if block.has_one_crane:
            return "landside"
        return move.crane if move.crane in block.covering else own

    if job.kind in ("inbound", "discharge"):
        return [(name, crane(last, taker), block.lane[taker], target)]
    if job.kind != "relay":
        return [(name, crane(first, giver), source, block.lane[giver])]
    is_direct = first.crane in block.covering and first.to_bay != block.T and not job.in_zone
    if block.has_one_crane or is_direct:
        return [(name, crane(first, giver), source, target)]
    route: Route = [
        (name, crane(first, giver), source, block.T),
        (name, crane(last, taker), block.T, target),
    ]
    return route[1:] if job.in_zone else route


def _in_words(route: Route, within: Block) -> str:
    def place(position: float | None, crane: str) -> str:
        if position is None:
            return "a bay that it may use" if crane in within.covering else f"a {crane} bay"
        return within.in_words(position)

    return " and then ".join(
        f"from {place(start, crane)} to {place(end, crane)} "
        f"by the {crane} crane of {block or 'a block of the yard'}"
        for block, crane, start, end in route
    )
