"""The manual's examples run, its links lead somewhere, and it names all that it promises to."""

import json
import re
import shlex
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from click.testing import CliRunner

import yardplanner
from tests.shifts import quick_run, sample
from yardplanner.cli.group import commands
from yardplanner.files.plan_json import plan_from_json
from yardplanner.files.shift_json import shift_from_json
from yardplanner.model import limits

ROOT = Path(__file__).parent.parent
READMES = [ROOT / folder / "README.md" for folder in (".", "data", "benchmarks")]
PAGES = [*READMES, *sorted(ROOT.glob("docs/*.md"))]
RELEASED = [f"tests/fixtures/{release}/examples.md" for release in ("1.0", "second-release")]


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def examples(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE)
    assert found
    return found


@pytest.fixture
def in_a_clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", ["README.md", "data/README.md", "docs/commands.md", *RELEASED])
def test_the_commands_run(page, in_a_clone, qapp):
    lines = "".join(examples(page, "sh")).replace("\\\n", "").splitlines()
    typed = [shlex.split(line, comments=True) for line in lines if line.startswith("yardplanner ")]
    assert typed
    for command in typed:
        result = CliRunner().invoke(commands, command[1:])
        assert result.exit_code == 0, (command, result.output)


@pytest.mark.parametrize("page", ["docs/api.md", *RELEASED])
def test_the_scripts_run(page, in_a_clone):
    exec("\n".join(examples(page, "python")), {})
    assert yardplanner.read_shift("next.json").name == "after paper-1"


def test_each_example_plan_is_a_plan_for_its_example_shift():
    documents = [*map(json.loads, examples("docs/formats.md", "json"))]
    shifts = [shift_from_json(one) for one in documents if "jobs" in one]
    plans = [plan_from_json(one) for one in documents if "moves" in one]
    for shift, plan in zip(shifts, plans, strict=True):
        assert yardplanner.check(shift, plan).breaches == ()


def test_the_query_runs_and_every_table_is_described():
    workspace, run = yardplanner.Workspace(), quick_run(sample("tiny-1"), "rule")
    workspace.add_run(run)
    with closing(sqlite3.connect(workspace.path)) as db:
        rows = db.execute(*examples("docs/formats.md", "sql")).fetchall()
        tables = db.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
    wait_min = sum(trucks * mean for _, trucks, mean in rows)
    assert wait_min == pytest.approx(run.plan.figures.truck_wait_min)
    for (table,) in tables:
        assert "sqlite" in table or f"| `{table}` |" in text_of("docs/formats.md")


def test_the_limits_are_the_true_ones():
    stated = text_of("docs/formats.md").partition("## Limits")[2]
    for name, value in vars(limits).items():
        if name.startswith("MAX_"):
            assert f"| {value // 2**20 if name.endswith('BYTES') else value:,} " in stated, name


def test_every_public_name_exists_and_is_described():
    for name in set(yardplanner.__all__) - {"__version__"}:
        assert getattr(yardplanner, name).__name__ == name
        assert re.search(rf"`{name}[`(]", text_of("docs/api.md")), name


def test_every_flag_is_described():
    manual = text_of("docs/commands.md") + text_of("docs/importing.md")
    for name in commands.list_commands(None):
        assert f"## {name}\n" in manual
        for parameter in commands.get_command(None, name).params:
            assert all(flag in manual for flag in parameter.opts if flag.startswith("--")), (
                parameter
            )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
