"""Taking in a plan from a file, whose word is taken for nothing."""

from dataclasses import replace

from yardplanner.engine.bounds import lower_bound
from yardplanner.engine.problem import Problem
from yardplanner.model.checker import checked
from yardplanner.model.past import Past
from yardplanner.model.plan import Plan
from yardplanner.model.run import MAX_SEED, Method, Run, Settings
from yardplanner.model.shift import Shift
from yardplanner.planning.warnings import plan_warnings


def adopt(shift: Shift, plan: Plan, source: str | None = None) -> Run:
    """The plan as a run, with its figures, its bound and its warnings all worked out anew."""
    plan = checked(shift, plan, source)
    bound = lower_bound(Problem(shift, plan.rules, plan.weights, Past.of(plan)))
    bound = replace(bound, objective=min(bound.objective, plan.figures.objective))
    method = Method(plan.method) if plan.method in tuple(Method) else Method.IOOA_PLUS
    settings = Settings(method, plan.rules, plan.weights, plan.seed % (MAX_SEED + 1))
    return Run(shift, settings, replace(plan, bound=bound, warnings=plan_warnings(shift, plan)))
