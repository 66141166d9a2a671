"""Which changes of a figure are good or bad news."""

from yardplanner.model.plan import Plan
from yardplanner.present.summary.comparison import FigureChange
from yardplanner.present.summary.figures import OBJECTIVE, Figure


def is_weighed(figure: Figure, plan: Plan) -> bool:
    """Whether the figure is a part of the plan's objective."""
    return bool(getattr(plan.weights, figure.field.removesuffix("_min"), 0))


def change_role(change: FigureChange, plan: Plan) -> str:
    """A role of the style sheet. What a search does not try to lower is neither good nor bad."""
    if not change.is_same and (change.figure is OBJECTIVE or is_weighed(change.figure, plan)):
        return "good" if change.is_better else "bad"
    return "muted"
