import os
import random
import sqlite3
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from sqlite_utils import Migrations

from benchmarks.kills import survives_kills
from tests.shifts import quick_run, sample
from tests.test_old_files import FIRST
from yardplanner import BrokenPlanError, SaveError
from yardplanner.store import database, schema
from yardplanner.store.errors import Trouble, WorkspaceError
from yardplanner.store.workspace import Workspace


@contextmanager
def raises(trouble, words):
    with pytest.raises(WorkspaceError, match=words) as caught:
        yield
    assert caught.value.trouble is trouble
    assert Path(caught.value.source).is_absolute()


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def run_sql(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def test_a_kill_in_mid_save_loses_no_finished_save(tmp_path):
    assert survives_kills(tmp_path, kills=3).losses == []


def test_a_full_disk_keeps_what_was_saved_and_the_rest_goes_elsewhere(
    workspace, run, tmp_path, monkeypatch
):
    first, large = workspace.add_run(run), quick_run(sample("paper-1"), "rule")
    connect = sqlite3.connect

    def cramped(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute("PRAGMA max_page_count = 1")  # as large as it is, and no larger
        return connection

    with monkeypatch.context() as patch, raises(Trouble.FULL, "disk is full"):
        patch.setattr(sqlite3, "connect", cramped)
        workspace.add_run(large)
    assert [entry.name for entry in workspace.shifts()] == ["tiny-1"]

    elsewhere = workspace.copy_to(tmp_path / "elsewhere.sqlite")
    assert elsewhere.load_run(elsewhere.add_run(large)) == large
    assert elsewhere.load_run(first) == run
    with pytest.raises(SaveError, match="is there already"):
        workspace.copy_to(elsewhere.path)


def test_edits_made_under_a_lock_are_saved_once_it_is_gone(workspace, run, monkeypatch):
    monkeypatch.setattr(database, "PATIENCE_S", 0.01)
    run_id = workspace.add_run(run)
    copy = workspace.open_run(run_id).edited(run, "first")
    with closing(sqlite3.connect(workspace.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with raises(Trouble.LOCKED, "locked by another program"):
            workspace.save_edits(run_id, copy)
    workspace.save_edits(run_id, copy := copy.edited(run, "second"))
    assert workspace.open_run(run_id) == copy


@contextmanager
def as_an_ordinary_user():
    """Root may write anywhere."""
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if is_root:
        os.seteuid(65534)
    try:
        yield
    finally:
        if is_root:
            os.seteuid(0)


@pytest.mark.skipif(os.name != "posix", reason="uses POSIX permissions")
@pytest.mark.parametrize(("file_mode", "folder_mode"), [(0o444, 0o777), (0o666, 0o555)])
def test_a_read_only_workspace_can_be_read(run, file_mode, folder_mode):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "workspace.sqlite")
        Workspace(path).add_run(run)
        path.chmod(file_mode)
        path.parent.chmod(folder_mode)
        with as_an_ordinary_user():
            workspace = Workspace(path)
            assert workspace.load_run(1) == run
            with raises(Trouble.READ_ONLY, "read-only"):
                workspace.add_run(run)


@pytest.mark.parametrize(
    "script",
    [
        "CREATE TABLE runs (id)",
        "PRAGMA application_id = 7",
        "PRAGMA journal_mode = WAL; CREATE TABLE songs (title)",
        None,
    ],
)
def test_another_program_s_file_is_left_untouched(tmp_path, script):
    path = tmp_path / "theirs.db"
    if script:
        run_sql(path, script)
    else:
        path.write_text("a letter")
    before = contents(tmp_path)
    with raises(Trouble.FOREIGN, "not a Yardplanner workspace"):
        Workspace(path)
    assert contents(tmp_path) == before


def test_another_program_s_unfinished_log_is_left_untouched(tmp_path):
    (crashed := tmp_path / "crashed").mkdir()
    with closing(sqlite3.connect(tmp_path / "theirs.db")) as connection:
        connection.executescript("PRAGMA journal_mode = WAL; CREATE TABLE songs (title)")
        for name, content in contents(tmp_path).items():
            (crashed / name).write_bytes(content)
    before = contents(crashed)
    with raises(Trouble.FOREIGN, "not a Yardplanner workspace"):
        Workspace(crashed / "theirs.db")
    assert contents(crashed) == before


def test_a_file_that_has_gone_is_not_made_anew(workspace, run):
    workspace.path.unlink()
    with raises(Trouble.UNREACHABLE, "cannot be used"):
        workspace.add_run(run)
    assert not workspace.path.exists()
    with raises(Trouble.UNREACHABLE, "not an ordinary file"):
        Workspace(workspace.path.parent)


@pytest.mark.parametrize(
    "script",
    [
        "DROP TABLE moves",
        "DELETE FROM jobs WHERE position = 3",
        "UPDATE jobs SET kind = 'sideways'",
        "UPDATE runs SET details = '{'",
        "INSERT INTO edits VALUES (1, 0, 'undo', '', '2026-01-01', '', NULL)",
    ],
)
def test_rows_that_make_no_sense_are_damage(workspace, run, script):
    workspace.add_run(run)
    run_sql(workspace.path, script)
    with raises(Trouble.DAMAGED, "is damaged"):
        workspace.open_run(1)


def test_a_file_cut_short_is_damaged(workspace, run):
    workspace.add_run(run)
    os.truncate(workspace.path, 10_000)
    with raises(Trouble.DAMAGED, "is damaged"):
        Workspace(workspace.path).load_run(1)


def test_damage_is_not_copied_into_a_new_workspace(workspace, run, tmp_path):
    workspace.add_run(run)
    workspace.path.write_bytes(workspace.path.read_bytes()[:-4096] + b"x" * 4096)
    with raises(Trouble.DAMAGED, "is damaged"):
        workspace.copy_to(tmp_path / "copy.sqlite")
    assert not (tmp_path / "copy.sqlite").exists()


def test_random_damage_gives_only_clear_errors(tmp_path):
    """A stored file, since a new one holds the time and random tokens, and so differs each run."""
    whole, rng = (FIRST / "workspace.sqlite").read_bytes(), random.Random(1)
    run, outcomes = quick_run(sample("tiny-1"), "rule"), set()
    in_use = [at for at, byte in enumerate(whole) if byte]
    for trial in range(3 * int(os.environ.get("YARDPLANNER_EXAMPLES", "60"))):
        damaged = bytearray(whole)
        for at in rng.sample(in_use, 3):
            damaged[at] = rng.randrange(256)
        (path := tmp_path / f"{trial}.sqlite").write_bytes(damaged)
        try:
            again = Workspace(path)
            again.shifts(), again.runs(), again.open_run(1), again.add_run(run)
            outcomes.add("opened")
        except (WorkspaceError, BrokenPlanError):
            outcomes.add("refused")
    assert outcomes == {"opened", "refused"}


@pytest.fixture
def later_version(monkeypatch):
    """Call it with a function to become a version that has that migration too."""

    def become(*more):
        migrations = Migrations(schema.migrations.name)
        for migration in (*(known.fn for known in schema.migrations._migrations), *more):
            migrations()(migration)
        monkeypatch.setattr(schema, "migrations", migrations)

    return become


def add_vessels(db):
    db.table("runs").add_column("vessel", str)


def test_a_migration_is_backed_up_and_the_old_version_keeps_out(
    workspace, run, tmp_path, later_version, monkeypatch
):
    workspace.add_run(run)
    later_version(add_vessels)
    assert Workspace(workspace.path).load_run(1) == run
    Workspace(workspace.path)
    (backup,) = tmp_path.glob("*.before-add_vessels-*")

    monkeypatch.undo()
    assert Workspace(backup).load_run(1) == run
    before = contents(tmp_path)
    for attempt in (lambda: Workspace(workspace.path), lambda: workspace.delete_run(1)):
        with raises(Trouble.NEWER, "from a newer Yardplanner"):
            attempt()
    assert contents(tmp_path) == before


def test_a_failed_migration_changes_nothing(workspace, run, later_version):
    def fail(db):
        raise OSError(28, "No space left on device")

    workspace.add_run(run)
    before = workspace.path.read_bytes()
    later_version(add_vessels, fail)
    with raises(Trouble.FULL, "disk is full"):
        Workspace(workspace.path)
    assert workspace.path.read_bytes() == before


def test_a_workspace_that_may_not_grow_says_so(workspace, run):
    resource = pytest.importorskip("resource")
    first, large = workspace.add_run(run), quick_run(sample("paper-1"), "rule")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (workspace.path.stat().st_size, before[1]))
    try:
        with raises(Trouble.CANNOT_GROW, "cannot grow.*Make room, or save elsewhere"):
            workspace.add_run(large)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert workspace.load_run(first) == run
