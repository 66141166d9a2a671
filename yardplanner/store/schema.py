"""The workspace's tables. A released migration never changes: add another below it."""

from sqlite_utils import Database, Migrations

APPLICATION_ID = int.from_bytes(b"YRDP")

migrations = Migrations("yardplanner")


@migrations()
def first_tables(db: Database) -> None:
    # AUTOINCREMENT, so that an id which another window still holds is never given out again.
    db.executescript(f"""
        PRAGMA application_id = {APPLICATION_ID};

        CREATE TABLE snapshots (
            id INTEGER PRIMARY KEY,
            digest TEXT NOT NULL UNIQUE,
            start TEXT,
            job_count INTEGER NOT NULL,
            details TEXT NOT NULL
        );
        CREATE TABLE stock (
            snapshot_id INTEGER NOT NULL REFERENCES snapshots ON DELETE CASCADE,
            block TEXT NOT NULL,
            bay INTEGER NOT NULL,
            containers INTEGER NOT NULL,
            PRIMARY KEY (snapshot_id, block, bay)
        ) WITHOUT ROWID;
        CREATE TABLE jobs (
            snapshot_id INTEGER NOT NULL REFERENCES snapshots ON DELETE CASCADE,
            position INTEGER NOT NULL,
            id TEXT NOT NULL,
            kind TEXT NOT NULL,
            ready_min REAL NOT NULL,
            block TEXT,
            bay INTEGER,
            to_bay INTEGER,
            container TEXT,
            truck TEXT,
            length_ft INTEGER NOT NULL,
            type TEXT NOT NULL,
            due_min REAL,
            after_job TEXT,
            in_zone INTEGER NOT NULL,
            listed_block TEXT,
            listed_bay INTEGER,
            note TEXT NOT NULL,
            PRIMARY KEY (snapshot_id, position)
        ) WITHOUT ROWID;
        CREATE TABLE shifts (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            name TEXT NOT NULL,
            snapshot_id INTEGER NOT NULL REFERENCES snapshots,
            revision INTEGER NOT NULL,
            created_at TEXT NOT NULL,
            changed_at TEXT NOT NULL
        );

        CREATE TABLE runs (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            shift_id INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE,
            snapshot_id INTEGER NOT NULL REFERENCES snapshots,
            name TEXT NOT NULL,
            planned_as TEXT NOT NULL,
            created_at TEXT NOT NULL,
            version TEXT NOT NULL,
            method TEXT NOT NULL,
            rules TEXT NOT NULL,
            seed INTEGER NOT NULL,
            seconds REAL NOT NULL,
            stopped INTEGER NOT NULL,
            lower_bound REAL NOT NULL,
            objective REAL NOT NULL,
            makespan_min REAL NOT NULL,
            truck_wait_min REAL NOT NULL,
            outbound_delay_min REAL NOT NULL,
            imbalance REAL NOT NULL,
            relay_delay_min REAL NOT NULL,
            lateness_min REAL NOT NULL,
            empty_travel_min REAL NOT NULL,
            settings TEXT NOT NULL,
            details TEXT NOT NULL
        );
        CREATE INDEX runs_of_shift ON runs (shift_id);
        CREATE INDEX runs_of_snapshot ON runs (snapshot_id);
        CREATE TABLE moves (
            run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
            position INTEGER NOT NULL,
            job TEXT NOT NULL,
            block TEXT NOT NULL,
            crane TEXT NOT NULL,
            from_bay REAL NOT NULL,
            to_bay REAL NOT NULL,
            pick_min REAL NOT NULL,
            drop_min REAL NOT NULL,
            PRIMARY KEY (run_id, position)
        ) WITHOUT ROWID;
        CREATE TABLE convergence (
            run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
            position INTEGER NOT NULL,
            seconds REAL NOT NULL,
            iteration INTEGER NOT NULL,
            objective REAL NOT NULL,
            PRIMARY KEY (run_id, position)
        ) WITHOUT ROWID;
        CREATE TABLE edits (
            run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
            position INTEGER NOT NULL,
            action TEXT NOT NULL,
            description TEXT NOT NULL,
            made_at TEXT NOT NULL,
            token TEXT NOT NULL,
            difference TEXT,
            PRIMARY KEY (run_id, position)
        );

        CREATE TABLE yards (
            name TEXT PRIMARY KEY,
            layout TEXT NOT NULL,
            crane TEXT NOT NULL,
            changed_at TEXT NOT NULL
        );
    """)


@migrations()
def stacks(db: Database) -> None:
    db.executescript("""
        -- Snapshots that differ only in their jobs share one list of containers.
        CREATE TABLE container_lists (
            id INTEGER PRIMARY KEY,
            digest TEXT NOT NULL UNIQUE,
            container_count INTEGER NOT NULL
        );
        CREATE TABLE containers (
            list_id INTEGER NOT NULL REFERENCES container_lists ON DELETE CASCADE,
            position INTEGER NOT NULL,
            container TEXT NOT NULL,
            block TEXT NOT NULL,
            bay INTEGER NOT NULL,
            row INTEGER NOT NULL,
            tier INTEGER NOT NULL,
            half INTEGER,
            length_ft INTEGER NOT NULL,
            type TEXT NOT NULL,
            weight_kg REAL,
            leaves_min REAL,
            vessel TEXT,
            port TEXT,
            PRIMARY KEY (list_id, position)
        ) WITHOUT ROWID;
        ALTER TABLE snapshots ADD COLUMN list_id INTEGER REFERENCES container_lists;

        ALTER TABLE jobs ADD COLUMN window_min REAL;
        ALTER TABLE jobs ADD COLUMN to_row INTEGER;
        ALTER TABLE jobs ADD COLUMN weight_kg REAL;
        ALTER TABLE jobs ADD COLUMN leaves_min REAL;
        ALTER TABLE jobs ADD COLUMN vessel TEXT;
        ALTER TABLE jobs ADD COLUMN port TEXT;
        ALTER TABLE jobs ADD COLUMN worked_vessel TEXT;
        ALTER TABLE jobs ADD COLUMN arrived_min REAL;

        ALTER TABLE runs ADD COLUMN reshuffles REAL NOT NULL DEFAULT 0;
        ALTER TABLE runs ADD COLUMN blockers REAL NOT NULL DEFAULT 0;

        -- A reshuffle has no job, and only a new table can drop a NOT NULL.
        CREATE TABLE new_moves (
            run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
            position INTEGER NOT NULL,
            job TEXT,
            block TEXT NOT NULL,
            crane TEXT NOT NULL,
            from_bay REAL NOT NULL,
            to_bay REAL NOT NULL,
            pick_min REAL NOT NULL,
            drop_min REAL NOT NULL,
            container TEXT,
            from_row INTEGER,
            from_tier INTEGER,
            from_half INTEGER,
            to_row INTEGER,
            to_tier INTEGER,
            to_half INTEGER,
            PRIMARY KEY (run_id, position)
        ) WITHOUT ROWID;
        INSERT INTO new_moves
            (run_id, position, job, block, crane, from_bay, to_bay, pick_min, drop_min)
            SELECT * FROM moves;
        DROP TABLE moves;
        PRAGMA legacy_alter_table = ON;  -- else an analyst's view of `moves` stops the renaming
        ALTER TABLE new_moves RENAME TO moves;
        PRAGMA legacy_alter_table = OFF;
    """)


@migrations()
def shifts_in_force(db: Database) -> None:
    db.executescript("""
        CREATE TABLE in_force (
            shift_id INTEGER PRIMARY KEY REFERENCES shifts ON DELETE CASCADE,
            run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
            present_min REAL NOT NULL,
            follows_clock INTEGER NOT NULL
        );
        -- Each has a run of its own: a copy of the plan as it was issued.
        CREATE TABLE revisions (
            shift_id INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE,
            number INTEGER NOT NULL,
            run_id INTEGER NOT NULL UNIQUE REFERENCES runs ON DELETE CASCADE,
            at_min REAL NOT NULL,
            issued_at TEXT NOT NULL,
            slots TEXT NOT NULL,
            PRIMARY KEY (shift_id, number)
        );
        -- The digest of the run's shift as its edits have left it.
        ALTER TABLE runs ADD COLUMN edited_digest TEXT;
    """)


@migrations()
def terminals(db: Database) -> None:
    db.executescript("""
        -- JSON with the fields that have no column of their own, if any is stated.
        ALTER TABLE jobs ADD COLUMN details TEXT;
        ALTER TABLE containers ADD COLUMN details TEXT;
    """)


@migrations()
def later_jobs(db: Database) -> None:
    db.executescript("""
        -- The jobs past a shift's horizon. Snapshots share a list, as they do their containers.
        CREATE TABLE later_lists (
            id INTEGER PRIMARY KEY,
            digest TEXT NOT NULL UNIQUE,
            job_count INTEGER NOT NULL
        );
        CREATE TABLE later_jobs (
            list_id INTEGER NOT NULL REFERENCES later_lists ON DELETE CASCADE,
            position INTEGER NOT NULL,
            id TEXT NOT NULL,
            kind TEXT NOT NULL,
            ready_min REAL NOT NULL,
            block TEXT,
            bay INTEGER,
            to_bay INTEGER,
            container TEXT,
            truck TEXT,
            length_ft INTEGER NOT NULL,
            type TEXT NOT NULL,
            due_min REAL,
            after_job TEXT,
            in_zone INTEGER NOT NULL,
            listed_block TEXT,
            listed_bay INTEGER,
            note TEXT NOT NULL,
            window_min REAL,
            to_row INTEGER,
            weight_kg REAL,
            leaves_min REAL,
            vessel TEXT,
            port TEXT,
            worked_vessel TEXT,
            arrived_min REAL,
            details TEXT,
            PRIMARY KEY (list_id, position)
        ) WITHOUT ROWID;
        ALTER TABLE snapshots ADD COLUMN later_id INTEGER REFERENCES later_lists;
    """)
