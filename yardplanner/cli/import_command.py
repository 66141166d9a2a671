"""`yardplanner import`"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from yardplanner.cli import options
from yardplanner.cli.terminal import progress_bar, say

if TYPE_CHECKING:
    from yardplanner.files.importing.parse.profile import Profile


def _pairs(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    if odd := [text for text in given if "=" not in text]:
        raise click.BadParameter(f"{odd[0]!r} has no = in it")
    return dict(text.rsplit("=", 1) for text in given)


def _write_templates(context: click.Context, _: click.Parameter, path: Path | None) -> None:
    if path and not context.resilient_parsing:
        from yardplanner.files.importing.templates import write_templates

        for written in write_templates(path):
            say(f"Wrote {written}.")
        context.exit()


def _file_option(flag: str, name: str, metavar: str, text: str, **more: Any) -> Any:
    return click.option(flag, name, type=options.FILE, metavar=metavar, help=text, **more)


def _pair_option(flag: str, name: str, metavar: str, text: str) -> Any:
    text += " May be repeated."
    return click.option(flag, name, multiple=True, metavar=metavar, callback=_pairs, help=text)


@click.command("import")
@click.argument("sources", metavar="JOBS...", nargs=-1, required=True, type=options.FILE)
@_file_option("--out", "out", "SHIFT", "The shift file to write.", required=True)
@_file_option("--stock", "stock", "TABLE", "Counts per bay, or one row per container.")
@_file_option("--yard", "yard", "SHIFT", "Take its layout, bay rules and crane times.")
@click.option("--start", metavar="TIME", help="Such as '2026-03-02 06:00'. Default: from the jobs.")
@click.option(
    "--horizon", metavar="MINUTES", type=float, help="The shift's length.  [default: 480]"
)
@click.option("--name", metavar="TEXT", help="Default: the name of the shift file.")
@click.option("--skip-bad-rows", is_flag=True, help="Go on without the rows that are rejected.")
@click.option("--keep-outside", is_flag=True, help="Keep jobs from before or after the shift.")
@_file_option("--report", "report", "TABLE", "List all findings in this CSV or XLSX file.")
@_file_option("--update", "update", "SHIFT", "Take the list as this shift's updated jobs.")
@_file_option("--add-to", "add_to", "SHIFT", "Add the list to this shift's jobs.")
@_file_option("--plan", "plan", "PLAN", "With --update and --at: the plan being followed.")
@click.option("--at", metavar="MINUTE", type=float, help="Jobs begun by then are not dropped.")
@_file_option("--profile", "profile", "FILE", "A saved mapping. The flags below amend it.")
@_pair_option("--column", "columns", "HEADER=FIELD", "What a column holds.")
@_pair_option("--kind", "kinds", "WORD=KIND", "What a word for a kind of job means.")
@_pair_option("--table", "tables", "NAME=HOLDS", "What a file or a sheet lists.")
@click.option("--position", metavar="PATTERN", help="Such as '{block}-{bay}-{row}-{tier}'.")
@click.option("--bay-numbers", type=click.Choice(["plain", "odd-even", "pairs"]))
@click.option("--date-order", type=click.Choice(["day-first", "month-first", "year-first"]))
@click.option("--encoding", metavar="NAME", help="Such as cp1252. Default: detected.")
@_file_option("--save-profile", "save_profile", "FILE", "Keep this mapping for next time.")
@click.option("--seed", metavar="N", default=1, help="For the positions of a ConFlowGen export.")
@_file_option(
    "--templates",
    "templates",
    "TABLE",
    "Only write blank tables, as CSV or XLSX.",
    is_eager=True,
    expose_value=False,
    callback=_write_templates,
)
def import_command(
    sources: tuple[Path, ...],
    out: Path,
    stock: Path | None,
    yard: Path | None,
    start: str | None,
    horizon: float | None,
    name: str | None,
    skip_bad_rows: bool,
    keep_outside: bool,
    report: Path | None,
    update: Path | None,
    add_to: Path | None,
    plan: Path | None,
    at: float | None,
    profile: Path | None,
    save_profile: Path | None,
    seed: int,
    **mapping: Any,
) -> None:
    """Make a shift from a terminal's own lists.

    JOBS are CSV, TSV or XLSX files, a folder of them, or a ConFlowGen export. Without --yard, the
    yard is the paper's, with the blocks that the tables name.
    """
    from yardplanner.cli.import_findings import accept, show_update
    from yardplanner.files.importing.build.request import Request, contents
    from yardplanner.files.importing.importer import read_files
    from yardplanner.files.importing.parse.profile import write_profile
    from yardplanner.files.importing.parse.start import read_start
    from yardplanner.files.plan_json import read_plan
    from yardplanner.files.shift_json import read_shift, write_shift
    from yardplanner.model.validation import require_plannable
    from yardplanner.planning.update import take_list

    if sum(map(bool, (update, add_to, yard or horizon))) > 1:
        raise click.UsageError(
            "--update and --add-to go with neither each other, --yard nor --horizon."
        )
    if (plan is None) != (at is None) or (plan and not update):
        raise click.UsageError("--plan and --at go together, and with --update.")
    outputs = [path for path in (out, report, save_profile) if path]
    for number, path in enumerate(outputs):
        others = () if path is save_profile else (profile,)
        options.require_writable(path, *sources, stock, yard, plan, *others, *outputs[:number])

    chosen = _profile(profile, mapping)
    request = Request(
        yard=read_shift(yard) if yard else None,
        start=read_start(start, chosen.date_order) if start else None,
        profile=chosen,
        name=name or out.stem,
        seed=seed,
        keep_outside=keep_outside,
        **options.given(horizon_min=horizon),
    )
    base_file = update or add_to
    base = read_shift(base_file) if base_file else None
    if base and base.start and request.start not in (None, base.start, base.start.time()):
        raise click.UsageError(f"That shift starts at {base.start}; leave out --start.")
    with progress_bar() as show:
        request = request.into(base) if base else request
        reading = read_files(sources, stock, request, lambda done: show("Importing", done))
    shift = accept(reading, skip_bad_rows, report)
    if base:
        followed = read_plan(plan) if plan else None
        change = take_list(
            base,
            shift,
            followed,
            at or 0,
            only_add=not update,
            take_stock=bool(stock),
            unread=reading.unread,
        )
        show_update(change)
        shift = replace(change.shift, name=name or base.name)
        require_plannable(shift)
    if save_profile:
        write_profile(chosen, save_profile)
    write_shift(shift, out)
    say(f"Wrote {out}: {contents(shift)}.")


def _profile(path: Path | None, flags: dict[str, Any]) -> "Profile":
    from yardplanner.files.importing.parse.profile import Profile, profile_from_json, read_profile

    saved = read_profile(path) if path else Profile()
    return saved.amended(profile_from_json(options.given(**flags)))
