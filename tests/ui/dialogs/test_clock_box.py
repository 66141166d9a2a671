from datetime import datetime

import pytest

from yardplanner.ui.dialogs.clock_box import minute_of

NIGHT = datetime(2026, 3, 1, 22, 0)


@pytest.mark.parametrize(
    ("text", "start", "minute"),
    [
        ("23:30", NIGHT, 90),
        ("01:15", NIGHT, 195),
        (" 1.15:30 ", NIGHT, 195.5),
        ("26:10", None, 1570),
        ("26:10", NIGHT, None),
        ("1:75", NIGHT, None),
        ("soon", None, None),
    ],
)
def test_a_time_of_day_is_read_across_midnight(text, start, minute):
    assert minute_of(text, start, near=60) == minute
