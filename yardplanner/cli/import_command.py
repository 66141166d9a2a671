"""`yardplanner import`"""

from dataclasses import replace
from datetime import datetime, time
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


def _pair_option(flag: str, name: str, metavar: str, text: str) -> Any:
    text += " May be repeated."
    return click.option(flag, name, multiple=True, metavar=metavar, callback=_pairs, help=text)


@click.command("import")
@click.argument("sources", metavar="JOBS...", nargs=-1, required=True, type=options.FILE)
@options.file_option("--out", "SHIFT", "The shift file to write.", required=True)
@options.file_option("--stock", "TABLE", "Counts per bay, or one row per container.")
@options.file_option("--yard", "SHIFT", "Take its layout, bay rules, crane times and time zone.")
@click.option("--start", metavar="TIME", help="Such as '2026-03-02 06:00'. Default: from the jobs.")
@options.number_option("--horizon", "MINUTES", "The shift's length.  [default: 480]")
@click.option("--name", metavar="TEXT", help="Default: the name of the shift file.")
@click.option("--skip-bad-rows", is_flag=True, help="Go on without the rows that are rejected.")
@click.option("--keep-outside", is_flag=True, help="Keep jobs from before or after the shift.")
@click.option("--settle-stacks", is_flag=True, help="Let containers over a gap down into it.")
@options.number_option(
    "--look-ahead",
    "MINUTES",
    "Also relay containers that leave so long after the shift, as cranes have time.",
    default=0,
)
@click.option(
    "--drop-relay", metavar="CONTAINER", multiple=True, help="Leave it out. May be repeated."
)
@options.file_option("--relays", "TABLE", "List the relays that were worked out in this file.")
@options.file_option("--report", "TABLE", "List all findings in this CSV or XLSX file.")
@options.file_option("--update", "SHIFT", "Take the list as this shift's updated jobs.")
@click.option(
    "--changes-only", is_flag=True, help="With --update: keep the jobs that the list lacks."
)
@options.file_option("--add-to", "SHIFT", "Add the list to this shift's jobs.")
@options.file_option("--changes", "TABLE", "List what an update or an addition changes.")
@options.file_option("--plan", "PLAN", "With --update and --at: the plan being followed.")
@options.number_option("--at", "MINUTE", "Jobs begun by then are not dropped.")
@options.file_option("--profile", "FILE", "A saved mapping. The flags below amend it.")
@_pair_option("--column", "columns", "HEADER=FIELD", "What a column holds.")
@_pair_option("--kind", "kinds", "WORD=KIND", "What a word for a kind of job means.")
@_pair_option("--word", "words", "WORD=MEANING", "What any other word means, as in V=full.")
@_pair_option("--table", "tables", "NAME=HOLDS", "What a file or a sheet lists.")
@click.option("--position", metavar="PATTERN", help="Such as '{block}-{bay}-{row}-{tier}'.")
@click.option("--bay-numbers", type=click.Choice(["plain", "odd-even", "pairs"]))
@click.option("--date-order", type=click.Choice(["day-first", "month-first", "year-first"]))
@click.option("--stacks", is_flag=True, help="Keep rows and tiers, whatever --yard has.")
@click.option("--time-zone", metavar="NAME", help="The terminal's, such as Europe/Berlin.")
@click.option("--weight-unit", type=click.Choice(["kg", "tonnes", "pounds"]))
@click.option("--skip-hidden-rows", is_flag=True, help="Leave out hidden and filtered rows.")
@click.option("--encoding", metavar="NAME", help="Such as cp1252. Default: detected.")
@options.file_option("--save-profile", "FILE", "Keep this mapping for next time.")
@click.option("--seed", metavar="N", default=1, help="For the positions of a ConFlowGen export.")
@options.file_option(
    "--templates",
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
    settle_stacks: bool,
    look_ahead: float,
    drop_relay: tuple[str, ...],
    relays: Path | None,
    report: Path | None,
    update: Path | None,
    changes_only: bool,
    add_to: Path | None,
    changes: Path | None,
    plan: Path | None,
    at: float | None,
    profile: Path | None,
    save_profile: Path | None,
    seed: int,
    **mapping: Any,
) -> None:
    """Make a shift from a terminal's own lists.

    JOBS are tables (CSV, TSV, XLSX, XLS or ODS), a folder of them, or a ConFlowGen export. Without
    --yard, the yard is the paper's, with the blocks that the tables name.
    """
    from yardplanner.cli.import_findings import accept, show_update, write_relays
    from yardplanner.files.importing.build.request import Request, contents
    from yardplanner.files.importing.findings import Level
    from yardplanner.files.importing.importer import read_files
    from yardplanner.files.importing.parse.profile import write_profile
    from yardplanner.files.importing.parse.start import read_start
    from yardplanner.files.plan_json import read_plan
    from yardplanner.files.shift_json import read_shift, write_shift
    from yardplanner.planning.lists.from_lists import Merge, Purpose, RelayChoice, complete

    if sum(map(bool, (update, add_to, yard or horizon))) > 1:
        raise click.UsageError(
            "--update and --add-to go with neither each other, --yard nor --horizon."
        )
    if (plan is None) != (at is None) or (plan and not update):
        raise click.UsageError("--plan and --at go together, and with --update.")
    if changes_only and not update:
        raise click.UsageError("--changes-only goes with --update.")
    if changes and not (update or add_to):
        raise click.UsageError("--changes goes with --update or --add-to.")
    outputs = [path for path in (out, report, relays, changes, save_profile) if path]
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
        settle_stacks=settle_stacks,
        **options.given(horizon_min=horizon),
    )
    choice, merge = RelayChoice(look_ahead, drop_relay), None
    if base_file := update or add_to:
        base = read_shift(base_file)
        _require_same_start(request.start, base.start)
        purpose = Purpose.ADD if add_to else Purpose.CHANGES if changes_only else Purpose.UPDATE
        merge = Merge(purpose, base, read_plan(plan) if plan else None, at or 0, bool(stock))
        request = merge.suited(request)
    with progress_bar() as show:
        reading = read_files(sources, stock, request, lambda done: show("Importing", done))
    if merge and reading.count(Level.REJECTED) and not skip_bad_rows:
        accept(reading, skip_bad_rows, report)  # the bad rows come before any fault of the merging
    outcome = complete(reading, choice, merge)
    shift = accept(outcome.reading, skip_bad_rows, report)
    if outcome.update:
        show_update(outcome.update, changes)
        shift = replace(shift, name=name or shift.name)
    if relays:
        write_relays(outcome, shift, relays)
    if save_profile:
        write_profile(chosen, save_profile)
    write_shift(shift, out)
    say(f"Wrote {out}: {contents(shift)}.")


def _require_same_start(given: datetime | time | None, start: datetime | None) -> None:
    if start and given not in (None, start, start.replace(tzinfo=None), start.time()):
        raise click.UsageError(f"That shift starts at {start}; leave out --start.")


def _profile(path: Path | None, flags: dict[str, Any]) -> "Profile":
    from yardplanner.files.importing.parse.profile import Profile, profile_from_json, read_profile

    saved = read_profile(path) if path else Profile()
    return saved.amended(profile_from_json(options.given(**flags)))
