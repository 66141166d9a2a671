"""`yardplanner export`"""

from dataclasses import replace
from pathlib import Path

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import say, warn
from yardplanner.model.errors import InputError, SaveError
from yardplanner.model.limits import MAX_MINUTES
from yardplanner.model.objective import Weights
from yardplanner.model.plan import Plan
from yardplanner.model.rules import Rules, Slots
from yardplanner.model.shift import Shift

TABLES, DRAWINGS, MODELS = (".csv", ".xlsx"), (".pdf", ".png"), (".lp", ".mps")


@click.command("export")
@options.shift_argument
@click.argument("plan_file", metavar="[PLAN]", type=options.FILE, required=False)
@options.file_option("--out", "FILE", "What to write.", required=True)
@options.number_option(
    "--at", "MINUTE", "Of the picture or the stock list.  [default: 0]", "at_min"
)
@click.option("--stock", is_flag=True, help="Write the yard as a stock list, not work orders.")
@click.option(
    "--slots",
    type=click.Choice([slots.value for slots in Slots]),
    help="In work orders: handed out at the gate (the default), or one for each truck.",
)
@options.rules_option
@options.weight_option
def export_command(
    shift_file: Path,
    plan_file: Path | None,
    out: Path,
    at_min: float | None,
    stock: bool,
    slots: str | None,
    rules: str | None,
    weights: dict[str, float],
) -> None:
    """Write work orders, a stock list, a report, a picture or the exact model.

    \b
    The ending of --out says which:
      .csv, .xlsx  work orders for the cranes, the gate and the reefers; with --stock, the yard
      .pdf         a report for the handover
      .png         the yard at a minute of the shift
      .lp, .mps    the exact model for another solver: no PLAN, but --rules and --weight
    """
    kind = out.suffix.lower()
    if kind not in (endings := TABLES + DRAWINGS + MODELS):
        raise click.UsageError(f"--out must end in one of {', '.join(endings)}.")
    if (plan_file is None) != (kind in MODELS):
        raise click.UsageError(f"A {kind} file {'takes no' if plan_file else 'needs a'} PLAN.")
    if stock and kind not in TABLES:
        raise click.UsageError("With --stock, --out must end in .csv or .xlsx.")
    if at_min is not None and not (stock or kind == ".png"):
        raise click.UsageError("--at is only for a .png file, or with --stock.")
    if slots is not None and (stock or kind not in TABLES):
        raise click.UsageError("--slots is only for work orders.")
    if plan_file and (rules or weights):
        raise click.UsageError("--rules and --weight are only for a model; a plan has its own.")
    if not 0 <= (at_min or 0) <= MAX_MINUTES:
        raise InputError(f"--at is {at_min}; use 0 to {MAX_MINUTES:,}")
    options.require_writable(out, shift_file, plan_file)

    written = [out]
    if plan_file is None:
        _write_model(shift_file, out, Rules(rules or Rules.SAFE), weights)
    else:
        from yardplanner.cli.inputs import read_checked
        from yardplanner.files.work_orders import write_work_orders

        shift, plan = read_checked(shift_file, plan_file)
        if stock:
            from yardplanner.planning.lists.stock_export import write_stock_list

            say(write_stock_list(shift, plan, out, at_min or 0.0))
        elif kind in TABLES:
            written = write_work_orders(shift, plan, out, slots, all_sheets=True)
        else:
            _draw(shift, plan, out, at_min or 0.0)
        for warning in plan.warnings:
            warn(f"Warning: {warning}")
    for path in written:
        say(f"Wrote {path}.")


def _write_model(shift_file: Path, out: Path, rules: Rules, weights: dict[str, float]) -> None:
    from yardplanner.files.shift_json import read_shift
    from yardplanner.planning.exact_model import write_model

    write_model(read_shift(shift_file), out, rules, replace(Weights.default(rules), **weights))


def _draw(shift: Shift, plan: Plan, out: Path, at_min: float) -> None:
    from yardplanner.ui.display import why_no_drawing

    if reason := why_no_drawing():
        raise SaveError(f"cannot be drawn: {reason}", str(out))
    if out.suffix.lower() == ".pdf":
        from yardplanner.planning.plan_from_file import run_from_plan
        from yardplanner.ui.report import write_report

        # The report states the gap, so the file's own bound will not do.
        write_report(shift, replace(plan, bound=run_from_plan(shift, plan).plan.bound), out)
    else:
        from yardplanner.ui.yard.image import save_yard_image

        save_yard_image(shift, plan, out, at_min)
