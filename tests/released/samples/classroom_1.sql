-- A store as version 1 wrote it. Never edit this file: every later release must open it.
PRAGMA user_version = 1;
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
CREATE INDEX votes_by_student ON votes (student);
INSERT INTO rooms VALUES (1, 'ABC234', '2c70e12b7a0646f92279f427c7b38e7334d8e5389cff167a1dc30e73f826b683', 20, 0.5, 0, 1, 'voting', 0, 5, 1e11);
INSERT INTO students VALUES (1, 1, 'Ana', 'ana', 'phone', '84e0c0eafaa95a34c293f278ac52e45ce537bab5e752a00e6959a13ae103b65a');
INSERT INTO students VALUES (2, 1, 'Bo', 'bo', 'phone', 'e0cca2965509df678c8064f5e0b9076016fa752f88a6c749768db83479450cc5');
INSERT INTO entries VALUES (1, 1, 1, 1, 'fake', 'HTHTHTHTHTHTHTHTHTHT', 1, NULL), (2, 1, 1, 2, 'real', NULL, NULL, NULL);
INSERT INTO votes VALUES (1, 2, 'fake');
