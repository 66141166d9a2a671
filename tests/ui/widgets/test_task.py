import pytest
from PySide6.QtWidgets import QMessageBox, QWidget

from yardplanner.model.errors import InputError
from yardplanner.ui.widgets.task import end_tasks, run_with_progress


@pytest.fixture
def owner(qtbot):
    qtbot.addWidget(widget := QWidget())
    return widget


def test_a_result_is_handed_back(qtbot, owner):
    results = []
    run_with_progress(owner, "Adding", lambda task: task.report(0.5) or 4, results.append)
    qtbot.waitUntil(lambda: results == [4])


def test_an_error_is_shown_as_plain_text(qtbot, owner):
    def work(_):
        raise InputError("job <b>x</b> has no time")

    run_with_progress(owner, "Reading", work, pytest.fail)
    qtbot.waitUntil(lambda: owner.findChild(QMessageBox) is not None)
    assert owner.findChild(QMessageBox).text() == "job <b>x</b> has no time"


def test_a_cancelled_task_ends_without_a_result(qtbot, owner):
    def work(task):
        while True:
            task.stop.wait(0.01)
            task.report(0.1)

    results = []
    task = run_with_progress(owner, "Waiting", work, results.append)
    with qtbot.waitSignal(task.ended):
        end_tasks(owner)
    assert not results
