-- A store as version 2 wrote it, at commit caa99fc. Never edit this file: every later release must open it.
-- The students, their sequences and their votes are simulated. Only two things were changed before the dump: the rooms
-- never expire, and the timer ran out long ago. A token is a number written as 32 hexadecimal digits.
--
-- Room    Key           Tokens    State
-- ABC234  key           0, 1      the room of classroom_1.sql, migrated
-- DEF234  finished-key  10 to 12  a die; two rounds, paper sheets and a show of hands; revealed, closed, names hidden
-- DEF567  voting-key    20 to 22  a die; a vote is on, with a timer; Jo has sent nothing, and token 23 asks for her seat
-- GHJ234  calls-key     30, 31    a biased coin; the grader's calls are showing
PRAGMA user_version = 2;
BEGIN TRANSACTION;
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
INSERT INTO "entries" VALUES(1,1,1,1,'fake','HTHTHTHTHTHTHTHTHTHT',1,NULL);
INSERT INTO "entries" VALUES(2,1,1,2,'real',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(3,2,1,3,'real','62123531345562614224',2,'fake');
INSERT INTO "entries" VALUES(4,2,1,4,'fake','24215355632466653312',5,NULL);
INSERT INTO "entries" VALUES(5,2,1,5,'real','23445665626623455131',1,NULL);
INSERT INTO "entries" VALUES(6,2,1,6,'real','62364536443344543623',4,NULL);
INSERT INTO "entries" VALUES(7,2,1,7,NULL,'36341533154354122141',3,NULL);
INSERT INTO "entries" VALUES(8,2,2,4,'fake','31234344443655146424',3,NULL);
INSERT INTO "entries" VALUES(9,2,2,6,'fake','13524613524613524613',2,NULL);
INSERT INTO "entries" VALUES(10,2,2,3,'fake','54155332623254111165',1,NULL);
INSERT INTO "entries" VALUES(11,2,2,5,'fake',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(12,2,2,7,'fake',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(13,2,2,NULL,'real','22662543263213144122',4,NULL);
INSERT INTO "entries" VALUES(14,2,2,NULL,'real','55522642665161566662',5,NULL);
INSERT INTO "entries" VALUES(15,3,1,8,'fake','12345612345612345612',1,NULL);
INSERT INTO "entries" VALUES(16,3,1,9,'real',NULL,NULL,NULL);
INSERT INTO "entries" VALUES(17,3,1,10,'real','11523625111231454151',2,NULL);
INSERT INTO "entries" VALUES(18,4,1,11,'fake','TTTTHHHHTTTTTTTHTHTH',1,NULL);
INSERT INTO "entries" VALUES(19,4,1,12,'real','TTTHHTHHTTTTHHTHTTTT',2,NULL);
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
, deadline REAL, hide_names INTEGER NOT NULL DEFAULT 0, alphabet TEXT NOT NULL DEFAULT 'HT');
INSERT INTO "rooms" VALUES(1,'ABC234','2c70e12b7a0646f92279f427c7b38e7334d8e5389cff167a1dc30e73f826b683',20,0.5,0,1,'voting',0,5,100000000000.0,NULL,0,'HT');
INSERT INTO "rooms" VALUES(2,'DEF234','93b8c1a5ad447abc2127e1bd409524bbd9d610c167d3a221ed5c55fbfa8c0b0d',20,0.5,1,2,'revealed',1,40,100000000000.0,NULL,1,'123456');
INSERT INTO "rooms" VALUES(3,'DEF567','b6e3936259adf6fe28b68b257983b55374d38c6b5e14b7f8d87cce7efad0134d',20,0.5,0,1,'voting',0,8,100000000000.0,1000000000.0,0,'123456');
INSERT INTO "rooms" VALUES(4,'GHJ234','1f519c32242ee4572cd2243ee39fd80e94efa3c2d5572f4dc57a6755d5988f79',20,0.3,0,1,'calls',0,6,100000000000.0,NULL,0,'HT');
CREATE TABLE students (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    room INTEGER NOT NULL REFERENCES rooms ON DELETE CASCADE,
    nickname TEXT NOT NULL,
    folded TEXT NOT NULL,
    origin TEXT NOT NULL,
    token_hash TEXT, claim_hash TEXT,
    UNIQUE (room, folded),
    UNIQUE (room, token_hash)
);
INSERT INTO "students" VALUES(1,1,'Ana','ana','phone','84e0c0eafaa95a34c293f278ac52e45ce537bab5e752a00e6959a13ae103b65a',NULL);
INSERT INTO "students" VALUES(2,1,'Bo','bo','phone','e0cca2965509df678c8064f5e0b9076016fa752f88a6c749768db83479450cc5',NULL);
INSERT INTO "students" VALUES(3,2,'Di','di','phone','a2bc4d47e9524a8b9a0a04bfdbb6202b94cd48dfda99756a35ef6fe0f1eb32c5',NULL);
INSERT INTO "students" VALUES(4,2,'Émile','émile','phone','5ef2077f964e00021a20543d64dc290f90a01b14feb04000f519270f0d4055f3',NULL);
INSERT INTO "students" VALUES(5,2,'Flo','flo','phone','f8072c1d58c5f5a1fc9299e5d06463dcc7b1f04e949614457d070f2e12076752',NULL);
INSERT INTO "students" VALUES(6,2,'Gus','gus','paper',NULL,NULL);
INSERT INTO "students" VALUES(7,2,'Hal','hal','paper',NULL,NULL);
INSERT INTO "students" VALUES(8,3,'Ida','ida','phone','4882e6eae8f53e603ac3d6056e0346882005f608f48ec94f62c94ea5164066a5',NULL);
INSERT INTO "students" VALUES(9,3,'Jo','jo','phone','0e85ff582123438c9ee889e18baf53f42c299481fd85a114099a195da87674c5','6d3a7fb37469ce42b1f2cc1d1994bba1c5456aa82763acc6165cef224aa1dbd1');
INSERT INTO "students" VALUES(10,3,'Kit','kit','phone','422d0e39fbbc6ba26c703a74767688a0126cfc39b6b2fd47d576da3c2c74ffa6',NULL);
INSERT INTO "students" VALUES(11,4,'Lu','lu','phone','17a4367f2a58093666e80ce07dbc409aa238bb9507916cd455f533b400f0eeff',NULL);
INSERT INTO "students" VALUES(12,4,'Max','max','phone','52da052ddcb8ab6b0dac9905034e5fc0cacf971f3eb894cab6e6b1bddce371b4',NULL);
CREATE TABLE votes (
    entry INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE,
    student INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    call TEXT NOT NULL,
    PRIMARY KEY (entry, student)
);
INSERT INTO "votes" VALUES(1,2,'fake');
INSERT INTO "votes" VALUES(5,3,'fake');
INSERT INTO "votes" VALUES(7,3,'fake');
INSERT INTO "votes" VALUES(6,3,'fake');
INSERT INTO "votes" VALUES(4,3,'real');
INSERT INTO "votes" VALUES(5,4,'real');
INSERT INTO "votes" VALUES(3,4,'fake');
INSERT INTO "votes" VALUES(7,4,'real');
INSERT INTO "votes" VALUES(6,4,'fake');
INSERT INTO "votes" VALUES(3,5,'real');
INSERT INTO "votes" VALUES(7,5,'real');
INSERT INTO "votes" VALUES(6,5,'fake');
INSERT INTO "votes" VALUES(4,5,'fake');
INSERT INTO "votes" VALUES(9,3,'fake');
INSERT INTO "votes" VALUES(8,3,'fake');
INSERT INTO "votes" VALUES(13,3,'fake');
INSERT INTO "votes" VALUES(14,3,'real');
INSERT INTO "votes" VALUES(10,4,'real');
INSERT INTO "votes" VALUES(9,4,'fake');
INSERT INTO "votes" VALUES(13,4,'fake');
INSERT INTO "votes" VALUES(14,4,'fake');
CREATE INDEX entries_by_round ON entries (room, round);
CREATE INDEX votes_by_student ON votes (student);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('rooms',4);
INSERT INTO "sqlite_sequence" VALUES('students',12);
INSERT INTO "sqlite_sequence" VALUES('entries',19);
COMMIT;
