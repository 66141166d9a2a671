"""A shift and its plan from their files. No command uses a plan that has not passed the checker."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from yardplanner.files.plan_json import read_plan
from yardplanner.files.shift_json import read_shift
from yardplanner.model.checker import checked
from yardplanner.model.errors import NoPlanError
from yardplanner.model.plan import Plan
from yardplanner.model.shift import Shift
from yardplanner.planning.warnings import plan_warnings


@contextmanager
def planning(shift_file: Path) -> Iterator[None]:
    """Names the file, if the search finds that its shift has no plan."""
    try:
        yield
    except NoPlanError as error:
        raise NoPlanError(error.problems, str(shift_file)) from error


def read_checked(shift_file: Path, plan_file: Path) -> tuple[Shift, Plan]:
    """The plan has the checker's figures, and any warnings that its file left out."""
    shift = read_shift(shift_file)
    plan = checked(shift, read_plan(plan_file), str(plan_file))
    warnings = dict.fromkeys((*plan_warnings(shift, plan), *plan.warnings))
    return shift, replace(plan, warnings=tuple(warnings))
