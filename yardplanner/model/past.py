"""What has happened by the minute of a replan, and so cannot be planned again."""

from dataclasses import dataclass, replace

from yardplanner.model.plan import Move, Plan, Resume


@dataclass(frozen=True)
class Past:
    replanned_at: tuple[float, ...] = ()
    moves: tuple[Move, ...] = ()  # those begun, and any that a crane is on its way to
    resumes: tuple[Resume, ...] = ()
    # Whether `moves` also has all that a crane will do in its twin's place, and what leads to that.
    settles_cover: bool = False

    @property
    def until_min(self) -> float:
        return max(self.replanned_at, default=0.0)

    @property
    def begun(self) -> "Past":
        """Without the moves that only this replan holds to. A bound must not count on those."""
        moves = tuple(move for move in self.moves if move.pick_min < self.until_min)
        if len(moves) == len(self.moves) and not self.settles_cover:
            return self
        return replace(self, moves=moves, settles_cover=False)

    @classmethod
    def of(cls, plan: Plan) -> "Past":
        """What had happened when this plan was last replanned."""
        until = plan.settled_min
        happened = tuple(move for move in plan.moves if move.pick_min < until)
        return cls(plan.replanned_at, happened, plan.resumes)
