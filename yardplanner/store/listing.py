"""What is in a workspace, told without loading any of it."""

import json
import math
from dataclasses import dataclass
from datetime import datetime

from sqlite_utils import Database

from yardplanner.model.objective import Bound, Figures, Weights
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules
from yardplanner.model.words import gap_in_words
from yardplanner.store.errors import decoding
from yardplanner.store.records import Document
from yardplanner.store.runs import FIGURE_COLUMNS, RECENT_FIGURES

_IS_NO_REVISION = "runs.id NOT IN (SELECT run_id FROM revisions)"


@dataclass(frozen=True)
class ShiftEntry:
    id: int
    name: str
    start: datetime | None
    jobs: int
    runs: int
    changed_at: datetime


@dataclass(frozen=True)
class RunEntry:
    """The figures are those of the optimiser's own plan, before any edit."""

    id: int
    shift_id: int
    shift_name: str
    name: str
    created_at: datetime
    method: str
    rules: Rules
    seed: int
    seconds: float
    stopped: bool
    figures: Figures
    lower_bound: float
    shift_changed: bool  # the shift is no longer as it was planned and edited
    edits: int  # made or redone, and not undone
    is_in_force: bool = False

    @property
    def gap_in_words(self) -> str:
        """By the stored bound, which has not been worked out again, and so proves nothing."""
        figures = self.figures
        if figures.reshuffles or figures.blockers:  # their gap takes the bound's parts
            return f"{figures.reshuffles + figures.blockers:,.0f} reshuffles and blockers"
        plan = Plan((), self.rules, Weights(), figures, Bound(self.lower_bound))
        return "at its stored bound" if plan.is_optimal else gap_in_words(plan)


def list_shifts(db: Database) -> list[ShiftEntry]:
    rows = db.execute(f"""
        SELECT shifts.id, name, start, job_count, changed_at,
            (SELECT count(*) FROM runs WHERE shift_id = shifts.id AND {_IS_NO_REVISION})
        FROM shifts JOIN snapshots ON snapshots.id = snapshot_id
        ORDER BY shifts.id DESC
    """).fetchall()
    moment = datetime.fromisoformat
    with decoding("the list of shifts"):
        return [
            ShiftEntry(shift_id, name, start and moment(start), jobs, runs, moment(changed_at))
            for shift_id, name, start, jobs, changed_at, runs in rows
        ]


def list_runs(db: Database, shift_id: int | None) -> list[RunEntry]:
    sql = f"""
        SELECT runs.id, shift_id, shifts.name AS shift_name, runs.name, runs.created_at,
            method, rules, seed, seconds, stopped, lower_bound, {", ".join(FIGURE_COLUMNS)},
            runs.details,
            coalesce(
                edited_digest != (SELECT digest FROM snapshots WHERE id = shifts.snapshot_id),
                runs.snapshot_id != shifts.snapshot_id
            ) AS shift_changed,
            runs.id IN (SELECT run_id FROM in_force) AS is_in_force,
            (SELECT count(*) - 2 * count(CASE action WHEN 'undo' THEN 1 END)
                FROM edits WHERE run_id = runs.id) AS edits
        FROM runs JOIN shifts ON shifts.id = shift_id
        WHERE (:shift IS NULL OR shift_id = :shift) AND {_IS_NO_REVISION}
        ORDER BY runs.id DESC
    """
    rows = list(db.query(sql, {"shift": shift_id}))
    with decoding("the list of runs"):
        return [_run_entry(row) for row in rows]


def _run_entry(row: Document) -> RunEntry:
    details = json.loads(row.pop("details"))
    unstated = math.nan if "blockers" in details["weights"] else 0.0  # a yard of counts has none
    figures = {name: float(details.get(name, unstated)) for name in RECENT_FIGURES}
    row["figures"] = Figures(**figures, **{name: float(row.pop(name)) for name in FIGURE_COLUMNS})
    row["created_at"] = datetime.fromisoformat(row["created_at"])
    row["rules"] = Rules(row["rules"])
    row |= {name: bool(row[name]) for name in ("stopped", "shift_changed", "is_in_force")}
    return RunEntry(**row)
