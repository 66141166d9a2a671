"""When a job's moves may start, and how long any move takes."""

from collections.abc import Iterator

from yardplanner.model.checker.case import TIME_TOLERANCE, Block, Breach, Case, called_min


def check_carries(case: Case, block: Block) -> Iterator[Breach]:
    for move in block.sound_moves:
        arrives = move.pick_min + case.h + case.travel(move.from_bay, move.to_bay)
        if abs(move.drop_min - arrives) > TIME_TOLERANCE:
            cause = f"its drop starts at {move.drop_min:.3f}, but must start at {arrives:.3f}"
            yield Breach.by(move, "carry", cause)


def check_job_times(case: Case, block: Block) -> Iterator[Breach]:
    for job, moves in block.routed.values():
        first = moves[0]
        if first.pick_min < called_min(job) - TIME_TOLERANCE:
            yield Breach.by(first, "ready", f"picked before it is ready at {called_min(job):.3f}")
        if len(moves) == 2:
            handed_over = first.drop_min + case.h + block.g
            if moves[1].pick_min < handed_over - TIME_TOLERANCE:
                cause = f"picked in the transfer zone before it is handed over at {handed_over:.3f}"
                yield Breach.by(moves[1], "handover", cause)
