import shutil

import pytest
from click.testing import CliRunner

from yardplanner.cli.group import commands
from yardplanner.paths import shipped


@pytest.fixture
def yardplanner(tmp_path, monkeypatch):
    """Run a command in a folder with `shift.json`, require its status, and give what it printed."""
    (folder := tmp_path / "desk").mkdir()
    monkeypatch.chdir(folder)
    shutil.copy(shipped("data", "shifts", "tiny-1.json"), "shift.json")

    def run(words, status=0):
        result = CliRunner().invoke(commands, words, catch_exceptions=False)
        assert result.exit_code == status, result.output
        assert "Traceback" not in result.output
        return result.output

    return run


@pytest.fixture
def planned(yardplanner):
    """As `yardplanner`, with `plan.json` there too."""
    yardplanner("solve shift.json --method rule --out plan.json")
    return yardplanner
