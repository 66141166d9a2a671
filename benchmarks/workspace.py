"""The workspace: its speed, the room that an edit takes, and 200 kills in mid-save."""

import argparse
import statistics
import tempfile
import time
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from benchmarks.kills import survives_kills
from benchmarks.measuring import (
    Line,
    median_s,
    print_table,
    sample_shift,
)
from yardplanner import solve
from yardplanner.model.run import Method, Run, Settings
from yardplanner.model.shift import Kind
from yardplanner.planning.replanning.override import override, slot_costs
from yardplanner.store.workspace import Workspace


def _run_of(name: str) -> Run:
    return solve(sample_shift(name), Settings(Method.RULE))


def listing(folder: Path) -> Iterator[Line]:
    workspace, run = Workspace(folder / "many.sqlite"), _run_of("paper-1")
    for _ in range(1000):
        workspace.add_run(run)
    seconds = median_s(lambda: Workspace(workspace.path).runs())
    yield "Open a workspace and list its 1,000 runs", f"{seconds:.3f} s"


def large_run(folder: Path) -> Iterator[Line]:
    workspace, run = Workspace(folder / "mega.sqlite"), _run_of("mega-1")
    yield (
        "Check and store a `mega-1` run",
        f"{median_s(lambda: workspace.add_run(run), 1):.2f} s",
    )
    yield "Load and check it", f"{median_s(lambda: workspace.open_run(1)):.2f} s"


def editing(folder: Path, edits: int = 50) -> Iterator[Line]:
    workspace, run = Workspace(folder / "peak.sqlite"), _run_of("peak-1")
    copy = workspace.open_run(workspace.add_run(run))
    size, seconds = workspace.path.stat().st_size, []
    for job in [job for job in run.shift.jobs if job.kind is Kind.INBOUND][::16][:edits]:
        block = copy.run.plan.slot_of(job.id).block
        slot = next(cost.slot for cost in slot_costs(copy.run, job.id) if cost.slot.block != block)
        moved = override(copy.run, [job.id], *slot)
        began = time.perf_counter()
        copy = copy.edited(moved, f"Pin {job.id}", already_checked=True)
        workspace.save_edits(1, copy)
        seconds.append(time.perf_counter() - began)
    each_kb, whole_kb = (workspace.path.stat().st_size - size) / edits / 1000, size / 1000
    yield "Save one override on `peak-1`", f"{statistics.median(seconds) * 1000:.0f} ms"
    yield f"The room it takes, beside {whole_kb:.0f} kB for the run", f"{each_kb:.1f} kB"
    yield f"Undo and check, after {edits} edits", f"{median_s(copy.undone) * 1000:.0f} ms"


def killing(folder: Path, kills: int) -> Iterator[Line]:
    saves, in_mid_save, losses = survives_kills(folder, kills)
    figure = f"Losses of {saves:,} saves, over {kills} kills ({in_mid_save} in mid-write)"
    yield figure, "; ".join(losses) or "none"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=30)
    kills = parser.parse_args().kills
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        print_table(
            chain(listing(folder), large_run(folder), editing(folder), killing(folder, kills))
        )


if __name__ == "__main__":
    main()
