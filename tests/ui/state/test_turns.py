from functools import partial

from PySide6.QtCore import QObject, QTimer

from yardplanner.ui.state.turns import Turns


def test_the_event_loop_runs_between_turns_and_repeated_work_is_done_once(qtbot):
    owner, done = QObject(), []
    turns = Turns(owner)

    def first():
        done.append("first")
        QTimer.singleShot(0, partial(done.append, "between"))

    last = partial(done.append, "last")
    for work in (last, first, last):
        turns.add(work)
    assert not done
    qtbot.waitUntil(lambda: turns.are_over)
    assert done == ["first", "between", "last"]


def test_a_turn_that_fails_does_not_hold_up_the_rest(qtbot):
    owner, done = QObject(), []
    turns = Turns(owner)
    with qtbot.captureExceptions() as failures:
        turns.add(lambda: 1 / 0)
        turns.add(partial(done.append, "next"))
        qtbot.waitUntil(lambda: done == ["next"])
    assert [kind for kind, *_ in failures] == [ZeroDivisionError]
