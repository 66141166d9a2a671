from yardplanner.files.importing.findings import Finding, Level, rows_in_words, summed_up


def late(row, minutes):
    return Finding(Level.LEFT_OUT, f"it is {minutes} min late", "a.csv", row, "ETA", f"t{row % 2}")


def test_many_of_one_kind_take_two_lines_and_hide_no_other():
    other = Finding(Level.LEFT_OUT, "it is cancelled", "a.csv", 5, "ETA", "t")
    findings = [*(late(row, row * 3) for row in (2, 3, 4)), other, late(9, 1)]
    assert [str(one) for one in summed_up(findings)] == [
        "a.csv, row 2, ETA is 't0': it is 6 min late",
        "a.csv: 3 more like it, on rows 3–4 and 9, where ETA is 't1' and 't0'",
        str(other),
    ]


def test_rows_are_cut_short():
    assert rows_in_words([7]) == "row 7"
    assert rows_in_words(range(0, 100, 2)) == "rows 0, 2, 4, 6, 8, 10, 12, 14 and others"
