"""The workspace's file: recognised, brought up to date, and used one transaction at a time."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path

from sqlite_utils import Database

from yardplanner.files.atomic import written_whole
from yardplanner.model.errors import SaveError
from yardplanner.store import schema
from yardplanner.store.errors import Trouble, WorkspaceError, decoding, in_plain_words

PATIENCE_S = 5.0  # with another program's lock


class DatabaseFile:
    """Each transaction has a connection of its own, so any thread may start one.

    SQLite's rollback journal is used, not WAL: between saves the workspace is one file, which
    people can copy about.
    """

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        with closing(Database(memory=True, execute_plugins=False)) as empty:
            self._known = {migration.name for migration in schema.migrations.pending(empty)}
        with in_plain_words(self.path):
            if not self.path.exists():
                self.path.parent.mkdir(parents=True, exist_ok=True)
                self.path.touch()
            elif not self.path.is_file():
                raise WorkspaceError(Trouble.UNREACHABLE, "it is not an ordinary file")
            self._refuse_foreign()
        with self.reading() as db:
            is_behind = bool(schema.migrations.pending(db))
        if is_behind:
            self._migrate()

    @contextmanager
    def reading(self) -> Iterator[Database]:
        with self._transaction("BEGIN") as db, decoding("a table"):
            yield db

    @contextmanager
    def writing(self) -> Iterator[Database]:
        """The lock is taken first, so that what is read inside still holds at the commit."""
        with self._transaction("PRAGMA foreign_keys = ON", "BEGIN IMMEDIATE") as db:
            yield db

    def copy_to(self, path: Path) -> None:
        if os.path.lexists(path):
            raise SaveError("is there already; choose a new name for the copy", str(path))
        with self.reading() as db:
            # A copy is made page by page, and would carry any damage over.
            (verdict,) = db.execute("PRAGMA quick_check(1)").fetchone()
            if verdict != "ok":
                raise WorkspaceError(Trouble.DAMAGED, verdict.splitlines()[-1])
            with (
                written_whole(path) as draft,
                in_plain_words(path),
                closing(sqlite3.connect(draft)) as copy,
            ):
                db.conn.backup(copy)

    def _connect(self, options: str) -> sqlite3.Connection:
        # With an empty authority, a Windows share's name is read as part of the path.
        address = self.path.as_uri().removeprefix("file:")
        address = address if address.startswith("///") else f"//{address}"
        return sqlite3.connect(f"file:{address}?{options}", timeout=PATIENCE_S, uri=True)

    @contextmanager
    def _transaction(self, *opening: str) -> Iterator[Database]:
        """Closing the connection rolls back whatever was not committed."""
        with in_plain_words(self.path), closing(self._connect("mode=rw")) as connection:
            db = Database(connection, execute_plugins=False)
            for statement in opening:
                connection.execute(statement)
            self._require_known(db)
            yield db
            connection.commit()

    def _require_known(self, db: Database) -> None:
        """Asked each time, since a newer version may have migrated the file meanwhile."""
        if not _is_ours(db.conn):
            if db.table_names():  # with none, it is a workspace about to be made
                raise WorkspaceError(Trouble.FOREIGN)
            return
        with decoding("its version"):
            applied = {migration.name for migration in schema.migrations.applied(db)}
            if not applied:
                raise ValueError("it states none")
        if applied - self._known:
            raise WorkspaceError(Trouble.NEWER)

    def _refuse_foreign(self) -> None:
        """Look without locking: an ordinary connection would tidy another program's journal."""
        if not self.path.stat().st_size:
            return
        with closing(self._connect("mode=ro&immutable=1")) as connection:
            try:
                is_foreign = not _is_ours(connection)
            except sqlite3.DatabaseError as error:
                # Anything else may be a save that was cut short, which opening will roll back.
                is_foreign = error.sqlite_errorcode == sqlite3.SQLITE_NOTADB
        if is_foreign and self.path.stat().st_size:
            raise WorkspaceError(Trouble.FOREIGN)

    def _migrate(self) -> None:
        """All that are due, or none. Foreign keys are off, so that a table can be rebuilt."""
        with self._transaction("BEGIN IMMEDIATE") as db:
            due = schema.migrations.pending(db)  # another window may have been quicker
            if due and schema.migrations.applied(db):
                self.copy_to(self._backup_path(due[0].name))
            schema.migrations.apply(db)

    def _backup_path(self, migration: str) -> Path:
        stem = f"{self.path.stem}.before-{migration}"
        paths = (self.path.with_stem(f"{stem}-{number}") for number in count(1))
        return next(path for path in paths if not os.path.lexists(path))


def _is_ours(connection: sqlite3.Connection) -> bool:
    return connection.execute("PRAGMA application_id").fetchall() == [(schema.APPLICATION_ID,)]
