"""Kill a process that saves without pause, and see that no finished save was lost."""

import multiprocessing
import random
import shutil
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

from yardplanner import read_shift, solve
from yardplanner.model.run import Method, Run, Settings
from yardplanner.paths import shipped
from yardplanner.store.working_copy import WorkingCopy
from yardplanner.store.workspace import Workspace

KILLS_TO_A_FILE = 10  # then a new one, so that some kills fall while a workspace is being made
LONGEST_LIFE_S = 0.15


class Outcome(NamedTuple):
    saves: int
    in_mid_save: int  # kills that left a journal behind
    losses: list[str]


def survives_kills(folder: Path, kills: int, seed: int = 1) -> Outcome:
    run = solve(read_shift(shipped("data", "shifts", "paper-1.json")), Settings(Method.RULE))
    rng, path = random.Random(seed), folder / "killed" / "workspace.sqlite"
    saves = in_mid_save = 0
    losses: list[str] = []
    finished: dict[int, int] = {}
    for kill in range(kills):
        if kill % KILLS_TO_A_FILE == 0:
            shutil.rmtree(path.parent, ignore_errors=True)
            finished = {}
        reports = _kill_a_saver(path, run, rng.uniform(0, LONGEST_LIFE_S))
        saves += len(reports)
        finished |= dict(reports)
        in_mid_save += Path(f"{path}-journal").exists()
        losses += [f"kill {kill}: {loss}" for loss in _losses(path, run, finished)]
    return Outcome(saves, in_mid_save, losses)


def _kill_a_saver(path: Path, run: Run, after_s: float) -> list[tuple[int, int]]:
    """The run, and its number of edits, of each save that had finished."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    saver = context.Process(target=_save_forever, args=(path, run, theirs))
    saver.start()
    theirs.close()
    ours.recv()
    time.sleep(after_s)
    if not saver.is_alive():
        raise RuntimeError("the saver failed before it was killed")
    saver.kill()
    saver.join()
    reports = []
    with ours:
        try:
            while True:
                reports.append(ours.recv())
        except EOFError:
            return reports


def _save_forever(path: Path, run: Run, reports: Connection) -> None:
    copy = WorkingCopy.of(run).edited(run, "an edit")
    reports.send("ready")
    workspace = Workspace(path)
    while True:
        # A shift of its own, so that each save writes to every table.
        note = str(time.time_ns())
        jobs = (replace(run.shift.jobs[0], note=note), *run.shift.jobs[1:])
        run_id = workspace.add_run(replace(run, shift=replace(run.shift, jobs=jobs)))
        reports.send((run_id, 0))
        workspace.save_edits(run_id, copy)
        reports.send((run_id, 1))


def _losses(path: Path, run: Run, finished: dict[int, int]) -> Iterator[str]:
    workspace = Workspace(path)
    with closing(sqlite3.connect(path)) as connection:
        if connection.execute("PRAGMA integrity_check").fetchall() != [("ok",)]:
            yield "the file is damaged"
    copies = {entry.id: workspace.open_run(entry.id) for entry in workspace.runs()}
    if len(copies) != len(workspace.shifts()) or any(
        c.run.plan != run.plan for c in copies.values()
    ):
        yield "a save is half there"
    for run_id, edits in finished.items():
        if run_id not in copies or len(copies[run_id].history) < edits:
            yield f"run {run_id} or its edit is missing"
