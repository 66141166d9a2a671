import pytest

from tests.shifts import quick_run, sample
from yardplanner.store.workspace import Workspace


@pytest.fixture
def workspace(tmp_path):
    return Workspace(tmp_path / "work space #1?.sqlite")


@pytest.fixture(scope="session")
def run():
    return quick_run(sample("tiny-1"), "rule")
