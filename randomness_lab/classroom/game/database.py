"""The SQLite file: where it is, its schema, and transactions that are on disk when they end."""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from platformdirs import user_data_path

from .errors import StoreError

MIGRATIONS = [
    """
    CREATE TABLE rooms (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        code TEXT NOT NULL UNIQUE,
        key_hash TEXT NOT NULL UNIQUE,
        length INTEGER NOT NULL,
        bias REAL NOT NULL,
        all_fake INTEGER NOT NULL,
        round INTEGER NOT NULL DEFAULT 1,
        phase TEXT NOT NULL DEFAULT 'collecting',
        closed INTEGER NOT NULL DEFAULT 0,
        revision INTEGER NOT NULL DEFAULT 0,
        expires REAL NOT NULL
    );
    CREATE TABLE students (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
        nickname TEXT NOT NULL,
        folded TEXT NOT NULL,
        origin TEXT NOT NULL,
        token_hash TEXT,
        UNIQUE (room, folded),
        UNIQUE (room, token_hash)
    );
    CREATE TABLE entries (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
        round INTEGER NOT NULL,
        student INTEGER REFERENCES students ON DELETE CASCADE,
        truth TEXT,
        flips TEXT,
        number INTEGER,
        hands TEXT,
        UNIQUE (student, round)
    );
    CREATE INDEX entries_by_round ON entries (room, round);
    CREATE TABLE votes (
        entry INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE,
        student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
        call TEXT NOT NULL,
        PRIMARY KEY (entry, student)
    );
    CREATE INDEX votes_by_student ON votes (student)
    """,
    """
    ALTER TABLE rooms ADD deadline REAL;
    ALTER TABLE rooms ADD hide_names INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE rooms ADD alphabet TEXT NOT NULL DEFAULT 'HT';
    ALTER TABLE students ADD claim_hash TEXT
    """,
    """
    ALTER TABLE rooms ADD last_number INTEGER NOT NULL DEFAULT 0;
    UPDATE rooms SET last_number =
        (SELECT coalesce(max(number), 0) FROM entries WHERE entries.room = rooms.id AND entries.round = rooms.round)
    """,
]
"""Step i takes the schema from version i to i + 1. Append new steps; never edit a released one."""

PATIENCE = 3.0  # seconds
_WRITER = threading.Lock()  # SQLite's own waiting is by polling, which starves some writers in a rush
_CAUSES = {"SQLITE_BUSY": "is locked", "SQLITE_READONLY": "is read-only", "SQLITE_FULL": "is full"}


def database_path() -> Path:
    folder = os.environ.get("RANDOMNESS_LAB_DATA")
    return (Path(folder) if folder else user_data_path("randomness-lab", appauthor=False)) / "classrooms.sqlite3"


@contextmanager
def transaction(*, write: bool = False) -> Iterator[sqlite3.Connection]:
    """All or nothing."""
    if write and not _WRITER.acquire(timeout=2 * PATIENCE):
        raise _unusable("is busy")
    try:
        with closing(_connect()) as db, db:
            _migrate(db)
            db.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            yield db
    except (sqlite3.IntegrityError, sqlite3.ProgrammingError):
        raise
    except (sqlite3.DatabaseError, OSError) as error:
        name = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        raise _unusable(_CAUSES.get(name, "cannot be read or written")) from error
    finally:
        if write:
            _WRITER.release()


def _unusable(cause: str) -> StoreError:
    return StoreError(f"The classroom store {cause}, so nothing was saved. Try again, or tell whoever runs the app.")


def _connect() -> sqlite3.Connection:
    path = database_path()
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    db = sqlite3.connect(path, timeout=PATIENCE, isolation_level=None)
    db.row_factory = sqlite3.Row
    # A commit is the deletion of the journal, which only EXTRA syncs. On macOS only fullfsync reaches the disk.
    for setting in ("foreign_keys = ON", "synchronous = EXTRA", "fullfsync = ON", "secure_delete = ON"):
        db.execute(f"PRAGMA {setting}")
    return db


def _version(db: sqlite3.Connection) -> int:
    if (version := db.execute("PRAGMA user_version").fetchone()[0]) > len(MIGRATIONS):
        raise StoreError("The classroom store was written by a newer Randomness Lab. Upgrade to open it.")
    return version


def _migrate(db: sqlite3.Connection) -> None:
    if _version(db) < len(MIGRATIONS):
        with db:
            db.execute("BEGIN IMMEDIATE")
            for step in MIGRATIONS[_version(db) :]:  # read again: another process may have got here first
                for statement in step.split(";"):
                    db.execute(statement)
            db.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")
