"""`yardplanner solve`"""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules
from yardplanner.model.run import Method, Run, Settings
from yardplanner.model.words import counted


@click.command("solve")
@options.shift_argument
@options.file_option("--out", "PLAN", "Write the plan to this file.")
@options.rules_option
@options.search_options
@options.file_option(
    "--from", "PLAN", "An earlier plan for iooa-plus or exact to build on.", "earlier_file"
)
def solve_command(
    shift_file: Path,
    out: Path | None,
    rules: str | None,
    weights: dict[str, float] | None,
    threads: int | None,
    db: Path | None,
    earlier_file: Path | None,
    **search: Any,
) -> None:
    """Plan a shift, check the plan, and store it in the workspace.

    Without a limit, the method chooses one that suits the shift. Ctrl-C keeps the best so far.
    """
    from yardplanner.files.plan_json import read_plan
    from yardplanner.files.shift_json import read_shift
    from yardplanner.model.validation import require_plannable

    settings = Settings(rules=Rules(rules or Settings.rules), **search)
    if earlier_file and settings.method not in (Method.IOOA_PLUS, Method.EXACT):
        raise click.UsageError(f"--from works with iooa-plus and exact, not {settings.method}.")
    shift = read_shift(shift_file)
    if weights:
        settings = replace(settings, weights=replace(settings.weights_for(shift), **weights))
    require_plannable(shift, str(shift_file))
    earlier = read_plan(earlier_file) if earlier_file else None

    from yardplanner.cli.inputs import naming
    from yardplanner.cli.searching import kept, require_places, watching
    from yardplanner.cli.summary import show_run
    from yardplanner.planning.solve import solve
    from yardplanner.present.ahead.preparing import prepared_in_words

    require_places(out, db, shift_file)
    with naming(shift_file), watching() as (progress, stop):
        run = solve(shift, settings, start=earlier, progress=progress, stop=stop, threads=threads)
    with kept(run, out, db):
        show_run(run)
        if shift.later:
            say(prepared_in_words(shift, run.plan))
        if hours := settings.tidy_hours * shift.layout.has_stacks:
            _show_tidying(run, hours, earlier)


def _show_tidying(run: Run, hours: float, earlier: Plan | None) -> None:
    from yardplanner.model.checker import check
    from yardplanner.planning.ahead.tidy import later_reshuffles
    from yardplanner.planning.solve import solve

    shift, against = run.shift, "the earlier plan"
    if earlier is None or not check(shift, earlier).passed:
        earlier, against = solve(shift, Settings(Method.DISPATCH)).plan, "a dispatcher"
    left, before = (later_reshuffles(shift, plan, hours) for plan in (run.plan, earlier))
    say(
        f"It leaves {counted(left, 'reshuffle')} to the next {hours:g} h, "
        f"where {against} leaves {before:,}."
    )
