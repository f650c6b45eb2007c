-- Format 7: released weeks, planned stops, one-off orders, photos, and the labour that work took.

-- A released order has its day, and is kept while its task falls due by `released_until`.
ALTER TABLE orders ADD COLUMN planned TEXT;
ALTER TABLE orders ADD COLUMN released_until INTEGER;
ALTER TABLE orders ADD COLUMN external_id TEXT NOT NULL DEFAULT '';
ALTER TABLE orders ADD COLUMN work_order TEXT NOT NULL DEFAULT '';
CREATE INDEX orders_by_work_order ON orders (work_order) WHERE work_order != '';
CREATE INDEX numbered_orders_by_day ON orders (planned) WHERE work_order != '';

-- Released work that has no order yet.
CREATE TABLE bookings (
  subject INTEGER NOT NULL,
  task TEXT NOT NULL,
  task_id INTEGER NOT NULL,
  day TEXT NOT NULL,
  opens INTEGER NOT NULL,
  due_by INTEGER NOT NULL,
  assignee TEXT NOT NULL,
  done_by TEXT NOT NULL,
  work_order TEXT NOT NULL,
  PRIMARY KEY (subject, task, task_id, day)
) WITHOUT ROWID;
CREATE INDEX bookings_by_day ON bookings (day);
CREATE INDEX bookings_by_work_order ON bookings (work_order) WHERE work_order != '';

CREATE TABLE shutdowns (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  began INTEGER NOT NULL,
  ended INTEGER NOT NULL,
  area TEXT NOT NULL,
  note TEXT NOT NULL,
  done_by TEXT NOT NULL
);

-- Until when the readings that show the point stopped are in force.
ALTER TABLE schedule ADD COLUMN stopped_until INTEGER;
CREATE INDEX stopped_points ON schedule (stopped_until) WHERE stopped_until IS NOT NULL;

CREATE TABLE photos (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  subject INTEGER NOT NULL,
  order_id INTEGER,
  service_id INTEGER,
  at INTEGER NOT NULL,
  done_by TEXT NOT NULL,
  jpeg BLOB NOT NULL
);
CREATE INDEX photos_by_subject ON photos (subject);
CREATE INDEX photos_by_order ON photos (order_id) WHERE order_id IS NOT NULL;

-- Earlier work takes its order's minutes and crew, or else the usual minutes for its kind and its point's crew.
ALTER TABLE services ADD COLUMN minutes REAL NOT NULL DEFAULT 0;
ALTER TABLE services ADD COLUMN crew TEXT NOT NULL DEFAULT '';
UPDATE services SET
  minutes = coalesce((SELECT nullif(minutes, 0) FROM orders WHERE id = order_id), count * CASE task
    WHEN 'grease' THEN 5 WHEN 'turn' THEN 5 WHEN 'refill' THEN 10 WHEN 'top_up' THEN 10 WHEN 'check' THEN 3
    WHEN 'clean' THEN 20 WHEN 'oil_change' THEN 60 WHEN 'repair' THEN 60 WHEN 'replace' THEN 240 ELSE 15 END),
  crew = coalesce((SELECT crew FROM orders WHERE id = order_id), (SELECT crew FROM subjects WHERE id = subject), '');

DROP VIEW v_work_orders;
CREATE VIEW v_work_orders AS
SELECT id, asset, point, task, status, priority, crew,
       strftime('%Y-%m-%dT%H:%M:%SZ', raised / 1000, 'unixepoch') AS raised,
       strftime('%Y-%m-%dT%H:%M:%SZ', due / 1000, 'unixepoch') AS due,
       quantity_g, lubricant, reason, instructions, strokes, description, area, route, assignee,
       closed IS NULL AND strftime('%s', 'now') * 1000 > max(due, coalesce(deferred_until, due)) AS overdue,
       strftime('%Y-%m-%dT%H:%M:%SZ', deferred_until / 1000, 'unixepoch') AS deferred_until,
       strftime('%Y-%m-%dT%H:%M:%SZ', closed / 1000, 'unixepoch') AS closed,
       closed_by, note, title, count, minutes, machine_state, cause,
       strftime('%Y-%m-%dT%H:%M:%SZ',
                CASE WHEN closed IS NULL AND deferred_until > strftime('%s', 'now') * 1000 THEN deferred_until
                     WHEN status != 'completed' THEN quiet_until END / 1000, 'unixepoch') AS put_off_until,
       warning, planned, external_id, work_order
FROM orders;
