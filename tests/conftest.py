import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import yardplanner
from yardplanner.model.containers import Stack
from yardplanner.model.yard import Slot

PACKAGE = str(Path(yardplanner.__file__).parent)
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("YARDPLANNER_EXAMPLES", "60")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def places_only_by_the_notation(monkeypatch):
    """A place's own text has the shift's numbers, which a terminal may read as another place."""
    for kind in (Slot, Stack):

        def guarded(place, own_text=kind.__str__):
            is_ours = sys._getframe(1).f_code.co_filename.startswith(PACKAGE)
            assert not is_ours, "name a place with layout.notation.name(place)"
            return own_text(place)

        monkeypatch.setattr(kind, "__str__", guarded)


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    """No test touches the user's workspace, settings or log."""
    monkeypatch.setenv("YARDPLANNER_HOME", str(tmp_path / "home"))
