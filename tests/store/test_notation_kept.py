import pytest

from tests.notations import NOTATIONS, spelt
from tests.stacked_run import stacked_run
from yardplanner import Workspace


@pytest.mark.parametrize("kind", ["a block apart", "letters", "pairs named by the second"])
def test_a_yard_keeps_its_notation(tmp_path, kind):
    shift, workspace = spelt(stacked_run().shift, NOTATIONS[kind]), Workspace(tmp_path / "w.sqlite")
    workspace.save_yard("ours", shift.layout, shift.crane)
    layout, _ = workspace.load_yard("ours")
    assert layout.notation == NOTATIONS[kind]
