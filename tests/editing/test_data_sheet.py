import pytest

from yardplanner.editing.data_sheet import DataSheet, Drive


def test_a_drive_that_reaches_full_speed_and_one_that_does_not():
    drive = Drive(120, 0.5)  # 2 m/s after 4 s and 4 m
    assert [drive.seconds(metres) for metres in (2, 8, 20)] == pytest.approx([4, 8, 14])


@pytest.mark.parametrize("bays", [1, 6, 40])
def test_the_models_travel_is_never_shorter_than_the_cranes(bays):
    sheet = DataSheet()
    real_min = sheet.gantry.seconds(bays * sheet.bay_pitch_m) / 60
    spare_min = sheet.crane_times().travel_min(0, bays) - real_min
    assert -1e-3 < spare_min < (1e-3 if bays >= 6 else 0.1)
