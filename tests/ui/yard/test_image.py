import math
from dataclasses import replace

import pytest
from PySide6.QtGui import QImage

from tests.shifts import quick_run, random_shift, sample
from yardplanner.model.errors import BrokenPlanError, InputError
from yardplanner.ui.yard.image import save_yard_image


def test_the_picture_shows_the_minute_asked_for(tmp_path):
    run = quick_run(sample("tiny-1"), "rule")
    for name, minute in (("a", 2), ("b", 2), ("c", 9)):
        save_yard_image(run.shift, run.plan, tmp_path / f"{name}.png", minute)
    a, b, c = (QImage(tmp_path / f"{name}.png").copy(0, 40, 1600, 150) for name in "abc")
    assert a == b != c


@pytest.mark.parametrize("seed", range(8))
def test_any_yard_can_be_drawn(tmp_path, seed):
    run = quick_run(random_shift(seed), "rule", ("safe", "paper")[seed % 2])
    save_yard_image(run.shift, run.plan, tmp_path / "yard.png", 3)
    assert QImage(tmp_path / "yard.png").height() > 76 * len(run.shift.layout.blocks)


def test_a_broken_plan_or_a_senseless_minute_writes_nothing(tmp_path):
    run, path = quick_run(sample("tiny-1"), "rule"), tmp_path / "yard.png"
    with pytest.raises(BrokenPlanError):
        save_yard_image(run.shift, replace(run.plan, moves=run.plan.moves[1:]), path, 0)
    with pytest.raises(InputError, match="minute"):
        save_yard_image(run.shift, run.plan, path, math.nan)
    assert not path.exists()
