"""Run with Windows' Python: the commands meet what Windows does otherwise than Linux."""

import json
import os
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

from yardplanner.paths import shipped

PROGRAM = sys.executable, "-m", "yardplanner"
GENERATE = "generate", "--family", "tiny", "--out"


def expect(status: int, words: str, *arguments: str, is_read: bool = True) -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen([*PROGRAM, *arguments], stdin=pipe, stdout=pipe, stderr=pipe) as command:
        if not is_read:
            command.stdout.close()
        said = command.stderr.read().decode(errors="replace")
    if command.returncode != status or words not in said:
        sys.exit(f"`{' '.join(arguments)}` ended with {command.returncode}: {said}")


with tempfile.TemporaryDirectory() as desk, chdir(desk):
    os.environ["YARDPLANNER_HOME"] = desk
    expect(0, "", *GENERATE, "shift.json", is_read=False)
    with Path("shift.json").open():
        expect(2, "Close it and try again", *GENERATE, "shift.json")
    for name in ("what?.json", "con.json"):
        expect(2, "a file cannot have that name", "solve", "shift.json", "--out", name)
    lists, zone = shipped("data", "monday-early"), ("--time-zone", "europe/berlin")
    expect(
        0,
        "",
        "import",
        str(lists / "jobs.csv"),
        "--start",
        "2021-07-05T06:00",
        *zone,
        "--out",
        "zoned.json",
    )
    if (name := json.loads(Path("zoned.json").read_bytes())["time_zone"]) != "Europe/Berlin":
        sys.exit(f"The time zone was saved as {name}.")
print("A closed pipe, an open file, names that Windows forbids and a time zone were all handled.")
