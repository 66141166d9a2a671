"""What has happened by the minute of a replan, and so cannot be planned again."""

from dataclasses import dataclass

from yardplanner.model.plan import Move, Plan, Resume


@dataclass(frozen=True)
class Past:
    replanned_at: tuple[float, ...] = ()
    moves: tuple[Move, ...] = ()
    resumes: tuple[Resume, ...] = ()

    @property
    def until_min(self) -> float:
        return max(self.replanned_at, default=0.0)

    @classmethod
    def of(cls, plan: Plan) -> "Past":
        """What had happened when this plan was last replanned."""
        until = plan.settled_min
        happened = tuple(move for move in plan.moves if move.pick_min < until)
        return cls(plan.replanned_at, happened, plan.resumes)
