"""`yardplanner study`"""

from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from yardplanner.cli import options
from yardplanner.cli.terminal import progress_bar, say, show_table, stop_on_interrupt
from yardplanner.model.errors import InputError
from yardplanner.model.run import Method, Settings


def _numbers(_: click.Context, __: click.Parameter, text: str | None) -> list[int]:
    try:
        return [] if text is None else [int(part) for part in text.split(",")]
    except ValueError:
        raise click.BadParameter(f"{text!r} is not whole numbers with commas between") from None


def _outage(
    _: click.Context, __: click.Parameter, text: str | None
) -> tuple[str, str, float] | None:
    if text is None:
        return None
    try:
        block, crane, minutes = text.rsplit(":", 2)
        return block, crane.lower(), float(minutes)
    except ValueError:
        raise click.BadParameter(f"{text!r} is not like B03:seaside:120") from None


@click.command("study")
@options.shift_argument
@click.option(
    "--zone",
    metavar="16,24,32",
    callback=_numbers,
    help="Try the transfer zone after so many landside bays.",
)
@click.option("--cranes", metavar="1,2", callback=_numbers, help="Try so many in every block.")
@click.option(
    "--maintain",
    metavar="BLOCK:CRANE:MINUTES",
    callback=_outage,
    help="Try starting times for this outage.",
)
@options.whole_option("--shifts", "Default: until the later jobs are used up.")
@options.effort_options
@options.file_option("--out", "TABLE", "CSV or XLSX.", required=True)
@click.pass_context
def study_command(
    context: click.Context,
    /,
    shift_file: Path,
    zone: list[int],
    cranes: list[int],
    maintain: tuple[str, str, float] | None,
    shifts: int | None,
    threads: int | None,
    out: Path,
    **search: Any,
) -> None:
    """Work the outlook for each variant of the yard, and say which is best beyond the noise.

    Unless you give a method or a limit, dispatch plans every shift. A limit is for each shift.
    """
    from yardplanner.cli.inputs import naming
    from yardplanner.files.shift_json import read_shift
    from yardplanner.planning.studies.study import study
    from yardplanner.present.ahead.study_answers import answers, method_in_words, write_study
    from yardplanner.present.ahead.totals_table import HEADER, cells

    if not (zone or cranes or maintain):
        raise click.UsageError("Give --zone, --cranes or --maintain.")
    if out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError("a table's name must end in .csv or .xlsx", str(out))
    sources = {context.get_parameter_source(name) for name in ("method", "seconds", "iterations")}
    if sources == {ParameterSource.DEFAULT}:
        search["method"] = Method.DISPATCH
    settings, shift = Settings(**search), read_shift(shift_file)
    options.require_writable(out, shift_file)
    with naming(shift_file), stop_on_interrupt() as stop, progress_bar() as show:
        show("Preparing", 0)
        found = study(
            shift,
            settings,
            zone=zone,
            cranes=cranes,
            maintain=maintain,
            shifts=shifts,
            progress=lambda fraction: show("Working the variants", fraction),
            stop=stop,
            threads=threads,
        )
    if found is None:
        raise KeyboardInterrupt
    for answer in answers(found):
        say(f"{answer.question}\n")
        rows = ((one.variant, *cells(one.totals), answer.remark(one)) for one in answer.trials)
        show_table(("Variant", *HEADER, ""), rows, aligned="lrrrrrl")
        say(f"\n{answer.sentence}\n")
        for trial in (trial for trial in answer.trials if trial.trouble):
            say(f"{trial.variant}, {trial.trouble}\n")
    say(method_in_words(found))
    write_study(found, out)
    say(f"Wrote {out}.")
