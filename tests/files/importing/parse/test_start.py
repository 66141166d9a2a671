from yardplanner.files.importing.parse.start import of_first_shift

HOUR_S, SHIFT_S = 3600, 8 * 3600


def jobs(from_hour, count):
    return [from_hour * HOUR_S + 60 * n for n in range(count)]


def test_lists_that_run_for_days_start_with_their_first_real_work():
    stray, quiet, busy = jobs(-500, 2), jobs(6, 30), jobs(54, 400)
    assert of_first_shift([*busy, *stray, *quiet], SHIFT_S) == quiet


def test_a_list_of_one_day_is_left_whole():
    times = [*jobs(6, 30), *jobs(15, 400)]
    assert of_first_shift(times, SHIFT_S) == times
