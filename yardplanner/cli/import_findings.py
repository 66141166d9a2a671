"""What `yardplanner import` has to say about the tables."""

from itertools import groupby
from pathlib import Path

from yardplanner.cli.terminal import say, warn
from yardplanner.files.importing.build.request import Reading
from yardplanner.files.importing.findings import Finding, Level, write_findings
from yardplanner.model.errors import InputError
from yardplanner.model.shift import Shift
from yardplanner.model.words import counted, listed
from yardplanner.planning.update import Update
from yardplanner.present.update_summary import lines, summary

_SHOWN_BESIDE_A_REPORT = 20
_FLAGS = {"columns": "column", "kinds": "kind", "tables": "table"}


def accept(reading: Reading, skip_bad_rows: bool, report: Path | None) -> Shift:
    """List every finding, gravest last, where the eye is. Then give the shift, or raise."""
    if report:
        write_findings(reading.findings, report)
    groups = [(level, [*some]) for level, some in groupby(reading.findings, lambda f: f.level)]
    for level, findings in reversed(groups):
        shown = findings[:_SHOWN_BESIDE_A_REPORT] if report else findings
        warn("\n".join(f"{level}: {finding}{_flag(finding)}" for finding in shown))
        if len(shown) < len(findings):
            warn(f"{level}: {len(findings) - len(shown):,} more in {report}")
    problems, rejected = reading.count(Level.PROBLEM), reading.count(Level.REJECTED)
    if problems or (rejected and not skip_bad_rows):
        counts = ((problems, "problem"), (rejected, "rejected row"))
        what = listed([counted(count, noun) for count, noun in counts if count])
        way_on = "" if problems else "; --skip-bad-rows goes on without such rows"
        raise InputError([*reading.shortages, f"nothing was imported, for {what}{way_on}"])
    shift = reading.accepted(skip_bad_rows=True).shift
    if absent := rejected + reading.count(Level.LEFT_OUT):
        say(f"{counted(absent, 'row is', 'rows are')} not in the shift.")
    return shift


def show_update(update: Update) -> None:
    for line in lines(update):
        say(f"{line.change:8}{line.job} ({line.kind}): {line.detail}")
    for remark in update.remarks:
        say(remark)
    say(f"{summary(update)}.")


def _flag(finding: Finding) -> str:
    flag = _FLAGS.get(finding.setting, finding.setting).replace("_", "-")
    return f" (see --{flag})" if flag else ""
