"""What `solve` and `replan` share: watching a search, stopping it, and keeping its plan."""

import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path

from yardplanner.cli.options import require_writable
from yardplanner.cli.terminal import progress_bar, say, stop_on_interrupt, warn
from yardplanner.files.plan_json import write_plan
from yardplanner.model.errors import SaveError
from yardplanner.model.run import Phase, Progress, Run
from yardplanner.store.workspace import Workspace

_LABELS = {
    Phase.COMPILING: "Compiling, which is needed only once",
    Phase.PREPARING: "Preparing",
    Phase.SEARCHING: "Searching. Ctrl-C keeps the best so far",
    Phase.CHECKING: "Checking",
}


@contextmanager
def watching() -> Iterator[tuple[Callable[[Progress], None], threading.Event]]:
    """The `progress` and `stop` of a search."""
    with stop_on_interrupt() as stop, progress_bar() as show:
        seen: set[Phase] = set()
        show(_LABELS[Phase.PREPARING], 0)

        def on_progress(progress: Progress) -> None:
            label = _LABELS[progress.phase]
            if progress.phase is Phase.COMPILING:
                if stop.is_set():
                    raise KeyboardInterrupt  # there is no plan to keep yet
                if progress.phase not in seen and not sys.stderr.isatty():
                    warn(f"{label}.")
            seen.add(progress.phase)
            best = f": Z {progress.sample.objective:.4f}" if progress.sample else ""
            show(label + best, progress.fraction)

        yield on_progress, stop


def require_places(out: Path | None, db: Path | None, shift_file: Path) -> None:
    if out:
        require_writable(out, shift_file, db)
    if db:
        Workspace(db)


@contextmanager
def kept(run: Run, out: Path | None, db: Path | None) -> Iterator[None]:
    """Save to `out` and to the workspace before the block prints anything, and say so after it.

    If either fails, the plan still ends up in a file. Trouble with the user's own workspace is
    only a warning, since they did not ask for it.
    """
    notes: list[str] = []
    failures: list[str] = []
    is_safe = False
    if out:
        try:
            write_plan(run.plan, out)
            notes.append(f"Wrote {out}.")
            is_safe = True
        except SaveError as error:
            failures.append(str(error))
    try:
        workspace = Workspace(db)
        notes.append(f"Stored as run {workspace.add_run(run)} in {workspace.path}.")
        is_safe = is_safe or not out
    except SaveError as error:
        if db:
            failures.append(str(error))
        else:
            notes.append(f"Warning: the run was not stored. {error}.")
    if not is_safe:
        if spare := _rescue(run):
            notes.append(f"The plan is safe in {spare}.")
        else:
            failures.append("no other folder could take the plan file")
    yield
    for note in notes:
        say(note)
    if failures:
        raise SaveError(failures)


def _rescue(run: Run) -> Path | None:
    name = f"yardplanner-plan-{datetime.now():%Y%m%d-%H%M%S-%f}.json"
    for folder in (Path.cwd, tempfile.gettempdir):
        with suppress(SaveError, OSError):
            write_plan(run.plan, path := Path(folder(), name))
            return path
    return None
