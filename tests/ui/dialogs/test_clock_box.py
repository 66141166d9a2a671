from datetime import datetime

import pytest

from yardplanner.ui.dialogs.clock_box import ClockBox

NIGHT = datetime(2026, 3, 1, 22, 0)


@pytest.mark.parametrize(
    ("text", "start", "minute"),
    [
        ("23:30", NIGHT, 90),
        ("01:15", NIGHT, 195),
        ("1.15", NIGHT, 195),
        ("26:10", None, 1570),
        ("2310", NIGHT, 70),
        ("26:10", NIGHT, 60),
        ("21:00", NIGHT, 60),
        ("soon", None, 60),
    ],
)
def test_a_time_is_read_across_midnight_and_nonsense_changes_nothing(qtbot, text, start, minute):
    qtbot.addWidget(box := ClockBox(start, 60))
    box.selectAll()
    qtbot.keyClicks(box, text)
    box.interpretText()
    assert box.value() == minute
