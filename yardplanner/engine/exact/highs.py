"""A linear model in HiGHS."""

import threading
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import highspy
import numpy as np

from yardplanner.engine.core.state import Floats
from yardplanner.engine.exact.linear import LinearModel

_POLL_S = 0.02


class Outcome(NamedTuple):
    values: Floats | None
    bound: float
    is_proven: bool


def minimise(
    model: LinearModel, seconds: float, seed: int, watch: Callable[[float, float], bool]
) -> Outcome:
    """Solve from the model's hints. `watch(best, bound)` is called often, and True stops it."""
    began = time.perf_counter()
    highs = _load(model)
    left = max(0.0, seconds - (time.perf_counter() - began))
    options = {"time_limit": left, "mip_rel_gap": 0.0, "random_seed": seed % 2**31}
    for option, value in options.items():
        highs.setOptionValue(option, value)
    hints = np.array([column.hint for column in model.columns])
    highs.setSolution(len(hints), np.arange(len(hints), dtype=np.int32), hints)

    solver = _Solver(highs)
    solver.start()
    try:
        while solver.is_alive() and not watch(solver.best, solver.bound):
            solver.join(_POLL_S)
    finally:
        solver.is_wanted = False
    solver.join(_POLL_S)
    if solver.is_alive():
        return Outcome(solver.values, solver.bound, False)
    if solver.failure:
        raise solver.failure
    return _outcome(highs, model)


class _Solver(threading.Thread):
    """HiGHS cannot be interrupted while it presolves or solves an LP, which can take a minute.
    So it has a thread that can be left to end by itself, and notes what it finds on the way."""

    def __init__(self, highs: highspy.Highs) -> None:
        # As a daemon it would abort the process, by calling back while Python shuts down.
        super().__init__(name="yardplanner-highs", daemon=False)
        self.is_wanted = True
        self.best, self.bound = np.inf, -np.inf
        self.values: Floats | None = None
        self.failure: Exception | None = None
        self._highs = highs

    def run(self) -> None:
        self._highs.cbMipInterrupt.subscribe(self._on_check)
        self._highs.cbMipImprovingSolution.subscribe(self._on_solution)
        try:
            self._highs.run()
        except Exception as error:
            self.failure = error
        finally:
            self._highs.clearCallbacks()
            self._highs.resetThreadScheduler(False)  # else the thread's end can hang on Windows

    def _on_check(self, event: Any) -> None:
        self.best, self.bound = event.data_out.mip_primal_bound, event.data_out.mip_dual_bound
        event.interrupt(not self.is_wanted)

    def _on_solution(self, event: Any) -> None:
        self.values = np.array(event.data_out.mip_solution)


def _outcome(highs: highspy.Highs, model: LinearModel) -> Outcome:
    info, status = highs.getInfo(), highs.getModelStatus()
    if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return Outcome(None, -np.inf, False)
    is_proven = status == highspy.HighsModelStatus.kOptimal
    if any(column.is_whole for column in model.columns):
        bound = info.mip_dual_bound
    else:
        bound = info.objective_function_value if is_proven else -np.inf
    return Outcome(np.array(highs.getSolution().col_value), bound, is_proven)


def _load(model: LinearModel) -> highspy.Highs:
    rows = []
    for row in model.rows:
        model.checkpoint()
        rows.append(model.unconditional(row) if row.when else row.excess)
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = len(model.columns), len(rows)
    lp.col_cost_ = [model.objective.terms.get(column, 0.0) for column in range(lp.num_col_)]
    lp.offset_ = model.objective.constant
    lp.col_lower_ = [column.least for column in model.columns]
    lp.col_upper_ = [column.most for column in model.columns]
    kinds = highspy.HighsVarType
    lp.integrality_ = [kinds.kInteger if c.is_whole else kinds.kContinuous for c in model.columns]
    lp.row_lower_ = [-row.constant for row in rows]
    lp.row_upper_ = [
        -row.constant if source.is_equation else highspy.kHighsInf
        for row, source in zip(rows, model.rows, strict=True)
    ]
    lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    lp.a_matrix_.start_ = np.cumsum([0, *(len(row.terms) for row in rows)]).tolist()
    lp.a_matrix_.index_ = [column for row in rows for column in row.terms]
    lp.a_matrix_.value_ = [value for row in rows for value in row.terms.values()]
    highs = highspy.Highs()
    highs.silent()
    highs.passModel(lp)
    return highs
