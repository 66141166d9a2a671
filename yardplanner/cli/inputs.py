"""A shift and its plan from their files. No command uses a plan that has not passed the checker."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from yardplanner.files.plan_json import read_plan
from yardplanner.files.shift_json import read_shift
from yardplanner.model.checker import checked
from yardplanner.model.errors import InputError, NoPlanError
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.planning.days.matching import require_same_jobs
from yardplanner.planning.warnings import plan_warnings


@contextmanager
def naming(shift_file: Path) -> Iterator[None]:
    """Names the file, if planning finds that its shift has no plan or is the wrong one."""
    try:
        yield
    except (NoPlanError, InputError) as error:
        raise type(error)(error.problems, error.source or str(shift_file)) from error


def read_checked(shift_file: Path, plan_file: Path) -> tuple[Shift, Plan]:
    """The plan has the checker's figures, and any warnings that its file left out."""
    shift = read_shift(shift_file)
    plan = read_plan(plan_file)
    require_same_jobs(shift, plan, str(plan_file))
    plan = checked(shift, plan, str(plan_file))
    warnings = dict.fromkeys((*plan_warnings(shift, plan), *plan.warnings))
    return shift, replace(plan, warnings=tuple(warnings))
