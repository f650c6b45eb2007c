-- Reading history that is still changing is kept apart from `chunks`: see docs/architecture.md.

-- The last chunk of each series. `oldest` is the time of the first sample that the series has in any table.
CREATE TABLE tails (series INTEGER PRIMARY KEY, oldest INTEGER NOT NULL, first INTEGER NOT NULL, samples BLOB NOT NULL);
INSERT INTO tails
SELECT series, (SELECT min(first) FROM chunks AS own WHERE own.series = chunks.series), max(first), samples
FROM chunks GROUP BY series;
DELETE FROM chunks WHERE (series, first) IN (SELECT series, first FROM tails);

CREATE TABLE late_chunks (
  series INTEGER NOT NULL, first INTEGER NOT NULL, samples BLOB NOT NULL, PRIMARY KEY (series, first)
) WITHOUT ROWID;

-- It changes with any subject, so that lists can keep what they search in memory.
INSERT INTO meta VALUES ('subjects_stamp', random());
