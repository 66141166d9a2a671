"""The exact model of a shift as a file, for any solver to read."""

from pathlib import Path

from yardplanner.engine.exact.constraints import build
from yardplanner.engine.exact.model_files import lp_lines, mps_lines
from yardplanner.engine.exact.size import require_buildable
from yardplanner.engine.problem import Problem
from yardplanner.files.atomic import written_whole
from yardplanner.model.errors import InputError
from yardplanner.model.objective import Weights
from yardplanner.model.rules import Rules
from yardplanner.model.shift import Shift
from yardplanner.model.validation import require_plannable


def write_model(
    shift: Shift, path: Path | str, rules: Rules = Rules.SAFE, weights: Weights | None = None
) -> None:
    """Write the model as LP or MPS, by the file's ending. Its objective is Z."""
    lines = {".lp": lp_lines, ".mps": mps_lines}.get(Path(path).suffix.lower())
    if lines is None:
        raise InputError("a model's file name must end in .lp or .mps", str(path))
    require_plannable(shift)
    require_buildable(shift)
    problem = Problem(shift, rules, weights or Weights.default(rules))
    model = build(problem, problem.served(problem.level_slots)).model
    model.objective *= 1 / shift.horizon_min
    with written_whole(path) as draft, draft.open("w", encoding="ascii") as file:
        file.writelines(f"{line}\n" for line in lines(model))
