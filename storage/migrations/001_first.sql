-- Tables are private; the views at the end are for users. Times are Unix milliseconds.

CREATE TABLE meta (key TEXT PRIMARY KEY, value) WITHOUT ROWID;

-- Points of the register and lots in store. `cells` holds each row as given; these columns repeat what lists need.
CREATE TABLE subjects (
  id INTEGER PRIMARY KEY,
  kind TEXT NOT NULL,
  asset TEXT NOT NULL,
  point TEXT NOT NULL,
  description TEXT NOT NULL,
  area TEXT NOT NULL,
  route TEXT NOT NULL,
  route_order REAL,
  crew TEXT NOT NULL,
  criticality TEXT NOT NULL,
  status TEXT NOT NULL,
  lubricant TEXT NOT NULL,
  sump TEXT NOT NULL,
  store TEXT NOT NULL,
  bearing TEXT NOT NULL,
  bearing_key TEXT NOT NULL,
  oil_l REAL,
  current_interval_days REAL,
  quantity REAL,
  started INTEGER,
  added INTEGER NOT NULL,
  issued REAL NOT NULL DEFAULT 0,
  first_due INTEGER,
  filled_with TEXT NOT NULL DEFAULT '',
  folded_until INTEGER,
  UNIQUE (kind, asset, point)
);
CREATE INDEX subjects_by_sump ON subjects (sump) WHERE sump != '';
CREATE INDEX subjects_by_store ON subjects (store) WHERE store != '';
CREATE INDEX lots_by_bearing ON subjects (bearing_key, started) WHERE kind = 'lot';

-- What lists filter and search by, once more: rows this narrow are quick to scan. `words` is in lower case.
CREATE TABLE finder (
  subject INTEGER PRIMARY KEY,
  area TEXT NOT NULL,
  route TEXT NOT NULL,
  crew TEXT NOT NULL,
  criticality TEXT NOT NULL,
  status TEXT NOT NULL,
  words TEXT NOT NULL
);
CREATE TABLE cells (subject INTEGER PRIMARY KEY, json TEXT NOT NULL);
CREATE TABLE tags (
  tag TEXT NOT NULL, subject INTEGER NOT NULL, signal TEXT NOT NULL, PRIMARY KEY (tag, subject, signal)
) WITHOUT ROWID;
CREATE INDEX tags_by_subject ON tags (subject);
CREATE TABLE lay_ups (
  subject INTEGER NOT NULL, began INTEGER NOT NULL, ended INTEGER, PRIMARY KEY (subject, began)
) WITHOUT ROWID;

-- What a command has changed, for the daemon to notice.
CREATE TABLE changes (subject INTEGER PRIMARY KEY, serial INTEGER NOT NULL);
CREATE INDEX changes_by_serial ON changes (serial);

CREATE TABLE schedule (
  subject INTEGER NOT NULL,
  task TEXT NOT NULL,
  used REAL NOT NULL,
  run_hours REAL NOT NULL,
  measured REAL NOT NULL,
  interval_h REAL NOT NULL,
  due INTEGER NOT NULL,  -- The year 2200 where no life is being used.
  cycle_h REAL NOT NULL,
  quantity_g REAL,
  strokes REAL,
  since INTEGER,
  scope TEXT NOT NULL,
  as_of INTEGER NOT NULL,
  PRIMARY KEY (subject, task)
) WITHOUT ROWID;
CREATE INDEX schedule_by_due ON schedule (due);

CREATE TABLE orders (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  subject INTEGER NOT NULL,
  scope TEXT NOT NULL,
  task TEXT NOT NULL,
  cause TEXT NOT NULL,
  asset TEXT NOT NULL,
  point TEXT NOT NULL,
  description TEXT NOT NULL,
  area TEXT NOT NULL,
  route TEXT NOT NULL,
  crew TEXT NOT NULL,
  priority TEXT NOT NULL,
  quantity_g REAL,
  strokes REAL,
  lubricant TEXT NOT NULL,
  reason TEXT NOT NULL,
  instructions TEXT NOT NULL,
  status TEXT NOT NULL,
  assignee TEXT NOT NULL,
  raised INTEGER NOT NULL,
  due INTEGER NOT NULL,
  deferred_until INTEGER,
  closed INTEGER,
  closed_by TEXT NOT NULL,
  note TEXT NOT NULL,
  quiet_until INTEGER,
  lateness_told INTEGER NOT NULL,
  CHECK ((closed IS NULL) = (status IN ('open', 'assigned', 'started', 'deferred')))
);
CREATE UNIQUE INDEX one_open_order ON orders (subject, task) WHERE closed IS NULL;
CREATE UNIQUE INDEX one_open_shared_order ON orders (scope, task) WHERE closed IS NULL AND scope != '';
CREATE INDEX open_orders_by_due ON orders (due) WHERE closed IS NULL;
CREATE INDEX skipped_orders ON orders (closed) WHERE status = 'skipped';
CREATE INDEX open_replacements ON orders (id, subject) WHERE closed IS NULL AND task = 'replace';
CREATE INDEX orders_by_subject ON orders (subject, task);
CREATE INDEX orders_by_scope ON orders (scope, task) WHERE scope != '';

-- Work on a shared sump is recorded for each member; `copy_of` leads to the first of those rows.
CREATE TABLE services (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  subject INTEGER NOT NULL,
  task TEXT NOT NULL,
  at INTEGER NOT NULL,
  order_id INTEGER,
  done_by TEXT NOT NULL,
  quantity_g REAL,
  lubricant TEXT NOT NULL,
  note TEXT NOT NULL,
  allowance REAL NOT NULL,
  lot INTEGER,
  copy_of INTEGER,
  on_time INTEGER,
  right_lubricant INTEGER,
  right_amount INTEGER,
  undone INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX services_by_subject ON services (subject, at);
CREATE INDEX services_by_time ON services (at);
CREATE INDEX services_by_order ON services (order_id) WHERE order_id IS NOT NULL;
CREATE INDEX services_by_original ON services (copy_of) WHERE copy_of IS NOT NULL;

CREATE TABLE events (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  at INTEGER NOT NULL,
  subject INTEGER NOT NULL,
  order_id INTEGER,
  action TEXT NOT NULL,
  done_by TEXT NOT NULL,
  detail TEXT NOT NULL
);
CREATE INDEX events_by_subject ON events (subject);
CREATE INDEX events_by_order ON events (order_id) WHERE order_id IS NOT NULL;

-- Messages that the broker has not acknowledged yet. `topic` is what follows zerk/<site>/.
CREATE TABLE outbox (
  id INTEGER PRIMARY KEY AUTOINCREMENT, queued INTEGER NOT NULL, topic TEXT NOT NULL, payload TEXT NOT NULL
);

-- `owner` is a subject's id, or the scope of a store, whose lots share their alarms.
CREATE TABLE alarms (
  owner TEXT NOT NULL,
  kind TEXT NOT NULL,
  signal TEXT NOT NULL,
  subject INTEGER NOT NULL,
  sensor INTEGER NOT NULL,
  since INTEGER NOT NULL,
  detail TEXT NOT NULL,
  PRIMARY KEY (owner, kind, signal)
) WITHOUT ROWID;
CREATE TABLE watches (subject INTEGER PRIMARY KEY, state BLOB NOT NULL);

CREATE TABLE accounts (
  name TEXT PRIMARY KEY COLLATE NOCASE, role TEXT NOT NULL, password_hash TEXT NOT NULL, added INTEGER NOT NULL
) WITHOUT ROWID;
-- Sessions and API tokens. Only a digest of each secret is kept.
CREATE TABLE passes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  digest TEXT NOT NULL UNIQUE,
  kind TEXT NOT NULL,
  account TEXT NOT NULL COLLATE NOCASE,
  role TEXT NOT NULL,
  label TEXT NOT NULL,
  issued INTEGER NOT NULL,
  expires INTEGER,
  last_used INTEGER
);

-- The latest that each receiver of notifications has been told of an open order, or is waiting to be told.
CREATE TABLE notices (
  receiver TEXT NOT NULL,
  order_id INTEGER NOT NULL,
  news TEXT NOT NULL,
  immediate INTEGER NOT NULL,
  queued INTEGER NOT NULL,
  sent INTEGER NOT NULL,
  failed INTEGER NOT NULL,
  PRIMARY KEY (receiver, order_id)
) WITHOUT ROWID;
CREATE TABLE deliveries (
  receiver TEXT PRIMARY KEY, last_sent INTEGER, failures INTEGER NOT NULL, retry_at INTEGER, last_error TEXT NOT NULL
) WITHOUT ROWID;

-- Reading history: see docs/architecture.md.
CREATE TABLE series (
  id INTEGER PRIMARY KEY,
  origin TEXT NOT NULL,
  name TEXT NOT NULL,
  point TEXT NOT NULL,
  signal TEXT NOT NULL,
  longest_hold_s INTEGER NOT NULL DEFAULT 0,
  UNIQUE (name, point, origin, signal)
);
CREATE TABLE chunks (
  series INTEGER NOT NULL, first INTEGER NOT NULL, samples BLOB NOT NULL, PRIMARY KEY (series, first)
) WITHOUT ROWID;
CREATE TABLE recent_readings (id INTEGER PRIMARY KEY AUTOINCREMENT, samples BLOB NOT NULL);
CREATE TABLE summaries (
  subject INTEGER NOT NULL, began INTEGER NOT NULL, figures BLOB NOT NULL, PRIMARY KEY (subject, began)
) WITHOUT ROWID;

-- Intake.
CREATE TABLE rejections (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  at INTEGER NOT NULL,
  source TEXT NOT NULL,
  topic TEXT NOT NULL,
  reason TEXT NOT NULL,
  detail TEXT NOT NULL,
  payload TEXT NOT NULL
);
CREATE TABLE counters (
  source TEXT NOT NULL, name TEXT NOT NULL, count INTEGER NOT NULL, last INTEGER NOT NULL, PRIMARY KEY (source, name)
) WITHOUT ROWID;
CREATE TABLE unmatched_tags (
  tag TEXT PRIMARY KEY, source TEXT NOT NULL, last_seen INTEGER NOT NULL, last_value REAL, count INTEGER NOT NULL
) WITHOUT ROWID;
CREATE TABLE decoder_memory (
  source TEXT NOT NULL, key TEXT NOT NULL, value BLOB NOT NULL, PRIMARY KEY (source, key)
) WITHOUT ROWID;

CREATE VIEW v_work_orders AS
SELECT id, asset, point, task, status, priority, crew,
  strftime('%Y-%m-%dT%H:%M:%SZ', raised / 1000, 'unixepoch') AS raised,
  strftime('%Y-%m-%dT%H:%M:%SZ', due / 1000, 'unixepoch') AS due,
  quantity_g, lubricant, reason, instructions, strokes, description, area, route, assignee,
  closed IS NULL AND strftime('%s', 'now') * 1000 > max(due, coalesce(deferred_until, due)) AS overdue,
  strftime('%Y-%m-%dT%H:%M:%SZ', deferred_until / 1000, 'unixepoch') AS deferred_until,
  strftime('%Y-%m-%dT%H:%M:%SZ', closed / 1000, 'unixepoch') AS closed,
  closed_by, note
FROM orders;

CREATE VIEW v_schedule AS
SELECT asset, point, task, used, run_hours, measured, interval_h,
  CASE WHEN due < 7258118400000 THEN strftime('%Y-%m-%dT%H:%M:%SZ', due / 1000, 'unixepoch') END AS due,
  quantity_g, lubricant, description, area, route, crew, criticality, status,
  strftime('%Y-%m-%dT%H:%M:%SZ', since / 1000, 'unixepoch') AS last_service,
  strftime('%Y-%m-%dT%H:%M:%SZ', as_of / 1000, 'unixepoch') AS as_of
FROM schedule JOIN subjects ON subjects.id = subject
ORDER BY schedule.due;
