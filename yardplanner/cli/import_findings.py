"""What `yardplanner import` has to say about the tables."""

from itertools import groupby
from pathlib import Path

from yardplanner.cli.terminal import say, warn
from yardplanner.files.importing.build.request import Reading
from yardplanner.files.importing.findings import Finding, Level, summed_up, write_findings
from yardplanner.files.spreadsheet import Page, write_pages
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, listed
from yardplanner.planning.lists.from_lists import Outcome
from yardplanner.planning.lists.update import Update
from yardplanner.present.lists import added_relays
from yardplanner.present.lists.update_summary import Line, in_brief, lines, summary

_MOST_OF_A_LEVEL = 20
_FLAGS = {
    "take_stock": "stock",
    "correction": "",
    "columns": "column",
    "kinds": "kind",
    "tables": "table",
    "words": "word",
}


def accept(reading: Reading, skip_bad_rows: bool, report: Path | None) -> Shift:
    """Sum up the findings, gravest last, where the eye is. Then give the shift, or raise."""
    if report:
        write_findings(reading.findings, report)
    groups = [(level, [*some]) for level, some in groupby(reading.findings, lambda f: f.level)]
    told = [(level, summed_up(findings)) for level, findings in reversed(groups)]
    if sum(min(len(some), _MOST_OF_A_LEVEL) for _, some in told) < len(reading.findings):
        where = f"are in {report}" if report else "are listed by --report found.csv"
        warn(f"note: all {len(reading.findings):,} findings {where}")
    for level, findings in told:
        warn("\n".join(f"{level}: {one}{_flag(one)}" for one in findings[:_MOST_OF_A_LEVEL]))
        if len(findings) > _MOST_OF_A_LEVEL:
            warn(f"{level}: and others")
    problems, rejected = reading.count(Level.PROBLEM), reading.count(Level.REJECTED)
    if problems or (rejected and not skip_bad_rows):
        counts = ((problems, "problem"), (rejected, "rejected row"))
        what = listed([counted(count, noun) for count, noun in counts if count])
        way_on = "" if problems else f"; {_ways_on(reading)}"
        raise InputError([*reading.shortages, f"nothing was imported, for {what}{way_on}"])
    shift = reading.accepted(skip_bad_rows=True).shift
    left_out = reading.count(Level.LEFT_OUT)
    if absent := rejected + left_out:
        counts = ((rejected, "rejected"), (left_out, "left out"))
        why = listed([f"{count:,} {what}" for count, what in counts if count])
        say(f"{counted(absent, 'row is', 'rows are')} not in the shift: {why}.")
    return shift


def show_update(update: Update, changes: Path | None) -> None:
    if changes:
        write_pages({"Changes": Page(Line._fields, [*lines(update)])}, changes)
    brief = in_brief(update)
    for line in (*brief, *update.remarks):
        say(line)
    say(f"{summary(update)}.")
    if changes or len(brief) < len(update.added) + len(update.dropped) + len(update.moved):
        say(f"All changes {f'are in {changes}' if changes else 'are listed by --changes all.csv'}.")
    if update.drops_much:
        warn(
            f"WARNING: this drops {counted(len(update.dropped), 'job')}, which the list lacks or "
            "has after the shift. If it holds only changes, import it again with --changes-only."
        )


def write_relays(outcome: Outcome, shift: Shift, path: Path) -> None:
    rows = [added_relays.cells_of(one, shift.start) for one in outcome.relays if not one.is_dropped]
    write_pages({"Relays": Page(added_relays.HEADER, rows)}, path)


def _ways_on(reading: Reading) -> str:
    settings = {f.setting for f in reading.findings if f.level is Level.REJECTED}
    remedies = {
        "words": "say what a word means with --word WORD=MEANING",
        "kinds": "name a kind with --kind WORD=KIND",
        "columns": "map a column with --column HEADER=FIELD",
    }
    ways = [remedy for setting, remedy in remedies.items() if setting in settings] or [
        "mend the list"
    ]
    return f"{', '.join(ways)}, or go on without such rows with --skip-bad-rows"


def _flag(finding: Finding) -> str:
    flag = _FLAGS.get(finding.setting, finding.setting).replace("_", "-")
    return f" (see --{flag})" if flag else ""
