-- Format 5: warnings about the installation are stored, and the fingerprints of requests are pruned. A reading's hold
-- may now be longer than 12 days, which an older release would misread.

-- `source` is empty for one that is not about a source of readings.
CREATE TABLE warnings (
  key TEXT PRIMARY KEY,
  source TEXT NOT NULL,
  text TEXT NOT NULL,
  at INTEGER NOT NULL,
  lasts_ms INTEGER NOT NULL
) WITHOUT ROWID;

-- The requests by MQTT that were accepted. `number` counts those of one kind.
CREATE TABLE requests (
  kind TEXT NOT NULL,
  fingerprint TEXT NOT NULL,
  number INTEGER NOT NULL,
  retained INTEGER NOT NULL,
  PRIMARY KEY (kind, fingerprint)
) WITHOUT ROWID;
CREATE INDEX requests_by_number ON requests (kind, number);

INSERT INTO requests
SELECT substr(key, 1, instr(key, ' ') - 1), substr(key, instr(key, ' ') + 1), 0, 0
FROM decoder_memory WHERE source = 'requests';
DELETE FROM decoder_memory WHERE source = 'requests';
