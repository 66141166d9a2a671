"""Taking in a plan from a file, whose word is taken for nothing."""

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.methods import problem_for
from yardplanner.model.checker import checked
from yardplanner.model.objective import Bound
from yardplanner.model.past import Past
from yardplanner.model.plan import Plan
from yardplanner.model.run import MAX_SEED, Method, Run, Settings
from yardplanner.model.shift import Shift
from yardplanner.planning.solve import BoundError, with_bound


def run_from_plan(shift: Shift, plan: Plan, source: str | None = None) -> Run:
    """The plan as a run, with its figures, its bound and its warnings all worked out anew."""
    plan = checked(shift, plan, source)
    bound = lower_bound(problem_for(shift, plan.rules, plan.weights, Past.of(plan)))
    try:
        plan = with_bound(shift, plan, bound)
    except BoundError:
        # Its times use the slack that the checker allows for rounding, so no bound speaks of it.
        plan = with_bound(shift, plan, Bound())
    return Run(shift, settings_of(plan), plan)


def settings_of(plan: Plan) -> Settings:
    """As far as a plan tells them."""
    method = Method(plan.method) if plan.method in tuple(Method) else Method.IOOA_PLUS
    return Settings(method, plan.rules, plan.weights, plan.seed % (MAX_SEED + 1))
