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

-- Until when the readings that show the point stopped, or running, are in force.
ALTER TABLE schedule ADD COLUMN stopped_until INTEGER;
ALTER TABLE schedule ADD COLUMN running_until INTEGER;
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

-- Records of work that differ only in their time, point, amount and remarks form a group. Lists count and choose
-- groups, where they would otherwise read years of records. `earliest` and `latest` are bounds, which never close in.
CREATE TABLE work_groups (
  id INTEGER PRIMARY KEY,
  done_by TEXT NOT NULL,
  task TEXT NOT NULL,
  title TEXT NOT NULL,
  lubricant TEXT NOT NULL,
  crew TEXT NOT NULL,
  questioned INTEGER NOT NULL,
  on_time INTEGER,
  right_lubricant INTEGER,
  right_amount INTEGER,
  records INTEGER NOT NULL,
  earliest INTEGER NOT NULL,
  latest INTEGER NOT NULL
);
CREATE UNIQUE INDEX one_work_group ON work_groups (
  done_by, task, title, lubricant, crew, questioned, ifnull(on_time, 2), ifnull(right_lubricant, 2), ifnull(right_amount, 2)
);
INSERT INTO work_groups
SELECT NULL, done_by, task, title, lubricant, crew, warning != '', on_time, right_lubricant, right_amount,
       count(*), min(at), max(at)
FROM services WHERE copy_of IS NULL AND NOT undone GROUP BY 2, 3, 4, 5, 6, 7, 8, 9, 10;

-- Null for work that is undone, and for a sump's copies.
ALTER TABLE services ADD COLUMN work_group INTEGER;
UPDATE services SET work_group = (
  SELECT id FROM work_groups
  WHERE (done_by, task, title, lubricant, crew, questioned, on_time, right_lubricant, right_amount)
     IS (services.done_by, services.task, services.title, services.lubricant, services.crew, services.warning != '',
         services.on_time, services.right_lubricant, services.right_amount))
WHERE copy_of IS NULL AND NOT undone;

CREATE TRIGGER work_recorded AFTER INSERT ON services WHEN new.copy_of IS NULL AND NOT new.undone BEGIN
  INSERT INTO work_groups
  VALUES (NULL, new.done_by, new.task, new.title, new.lubricant, new.crew, new.warning != '', new.on_time,
          new.right_lubricant, new.right_amount, 1, new.at, new.at)
  ON CONFLICT DO UPDATE SET records = records + 1, earliest = min(earliest, new.at), latest = max(latest, new.at);
  UPDATE services SET work_group = (
    SELECT id FROM work_groups
    WHERE (done_by, task, title, lubricant, crew, questioned, on_time, right_lubricant, right_amount)
       IS (new.done_by, new.task, new.title, new.lubricant, new.crew, new.warning != '', new.on_time,
           new.right_lubricant, new.right_amount))
  WHERE id = new.id;
END;
CREATE TRIGGER work_undone AFTER UPDATE OF undone ON services WHEN new.undone BEGIN
  UPDATE work_groups SET records = records - 1 WHERE id = old.work_group;
  UPDATE services SET work_group = NULL WHERE id = new.id;
END;
CREATE TRIGGER work_redated AFTER UPDATE OF at ON services BEGIN
  UPDATE work_groups SET earliest = min(earliest, new.at), latest = max(latest, new.at) WHERE id = new.work_group;
END;
CREATE TRIGGER work_removed AFTER DELETE ON services BEGIN
  UPDATE work_groups SET records = records - 1 WHERE id = old.work_group;
END;

-- A search or a sort of work done reads only these indexes, until it has chosen its page.
CREATE INDEX services_by_group ON services (work_group, at) WHERE work_group IS NOT NULL;
CREATE INDEX services_by_quantity ON services (quantity_g, at, subject, work_group) WHERE work_group IS NOT NULL;
CREATE INDEX services_with_remarks ON services (at, subject, work_group, note, finding, warning)
  WHERE note != '' OR finding != '' OR warning != '';
DROP INDEX services_by_subject;
CREATE INDEX services_by_subject ON services (subject, at, work_group);
DROP INDEX services_by_order;
CREATE INDEX services_by_order ON services (order_id, at, subject, work_group);
CREATE INDEX subjects_by_asset ON subjects (asset COLLATE NOCASE, point);

-- The overview counts open orders from this alone.
DROP INDEX open_orders_by_due;
CREATE INDEX open_orders_by_due ON orders (due, id, deferred_until, priority, cause, assignee) WHERE closed IS NULL;
-- Planning reads open orders from this alone.
CREATE INDEX open_orders_by_id ON orders (id, due, deferred_until, priority, assignee, planned, work_order, closed)
  WHERE closed IS NULL;
CREATE INDEX open_inspections ON orders (subject) WHERE closed IS NULL AND task = 'inspect';
-- A list of orders is filtered, sorted and counted from this alone.
CREATE INDEX orders_by_due ON orders (due, id, closed, status, priority, task, crew, area, route, assignee, asset, quantity_g);
CREATE INDEX closed_orders_by_assignee ON orders (assignee) WHERE closed IS NOT NULL AND assignee != '';

DROP INDEX schedule_by_order;
CREATE INDEX schedule_by_order ON schedule (order_id, status, due) WHERE order_id IS NOT NULL;
-- Planning reads the schedule from this alone. Each review rewrites its rows here in any case.
DROP INDEX schedule_by_due;
CREATE INDEX schedule_by_due ON schedule (
  due, subject, task, task_id, criticality, crew, order_id, used, status, route, leads, cycle_h, not_before, minutes,
  lubricant, count, quantity_g, asset, area, since, minutes_assumed, machine_state
);
CREATE INDEX stopped_work ON schedule (due) WHERE machine_state = 'stopped' OR task = 'replace';
CREATE INDEX schedule_names ON schedule (route, area, crew, lubricant);
CREATE INDEX schedule_by_basis ON schedule (basis) WHERE status = 'active' AND basis IS NOT NULL;
-- A review rewrites its rows here. Points that have readings are reviewed most, but seldom lack anything.
CREATE INDEX schedule_gaps ON schedule (
  basis = 'computed', criticality, cycle_h, asset, point, basis, lacks_bearing, lacks_speed, lacks_temperature, lacks_tag,
  measured, status
) WHERE status = 'active' AND (lacks_bearing OR lacks_speed OR lacks_temperature OR lacks_tag);

-- For the monthly report.
CREATE INDEX orders_closed_late ON orders (closed, due) WHERE closed > due;
CREATE INDEX alarms_and_reports ON events (action, at) WHERE action = 'alarm' OR action = 'reported';
