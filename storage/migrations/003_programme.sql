-- Format 3: things have ids, a point has any number of tasks, and pending work is stored.
-- name_key() and case_folded() are zerk's own SQL functions. No table, index, trigger or view uses them.

-- Assets, lots, sumps and stores. `name_key` is equal for names that differ only in case or punctuation.
CREATE TABLE entities (
  id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT NOT NULL, name TEXT NOT NULL, name_key TEXT NOT NULL
);
CREATE UNIQUE INDEX entities_by_name ON entities (kind, name_key, name);
CREATE INDEX names_with_areas ON entities (name) WHERE name GLOB '* (*)';
INSERT INTO entities (kind, name, name_key)
SELECT kind, name, name_key(name) FROM (
  SELECT iif(kind = 'lot', 'lot', 'asset') AS kind, asset AS name FROM subjects
  UNION SELECT 'sump', sump FROM subjects WHERE sump != ''
  UNION SELECT 'store', store FROM subjects WHERE store != ''
  UNION SELECT 'store', name FROM series WHERE origin = 'store'
  UNION SELECT substr(scope, 1, instr(scope, ':') - 1), substr(scope, instr(scope, ':') + 1)
        FROM orders WHERE scope != '');
CREATE TEMP TABLE ids (label TEXT PRIMARY KEY, id INTEGER NOT NULL);
INSERT INTO ids SELECT kind || ':' || name, id FROM entities;

-- `parent` is the asset of a point, the point of a task, and otherwise 0.
CREATE TABLE former_names (
  kind TEXT NOT NULL, parent INTEGER NOT NULL, name TEXT NOT NULL, id INTEGER NOT NULL, PRIMARY KEY (kind, parent, name)
) WITHOUT ROWID;
CREATE INDEX former_names_by_id ON former_names (kind, id);
CREATE TABLE merged_subjects (id INTEGER PRIMARY KEY, into_id INTEGER NOT NULL);

-- Orders and work name their task. `task_id` is 0 for whatever comes from the point's own row.
DROP INDEX one_open_order;
DROP INDEX one_open_shared_order;
DROP INDEX orders_by_scope;
ALTER TABLE orders ADD COLUMN scope_id INTEGER NOT NULL DEFAULT 0;
ALTER TABLE orders ADD COLUMN task_id INTEGER NOT NULL DEFAULT 0;
ALTER TABLE orders ADD COLUMN title TEXT NOT NULL DEFAULT '';
ALTER TABLE orders ADD COLUMN count INTEGER NOT NULL DEFAULT 1;
ALTER TABLE orders ADD COLUMN minutes REAL NOT NULL DEFAULT 0;
ALTER TABLE orders ADD COLUMN minutes_assumed INTEGER NOT NULL DEFAULT 1;
ALTER TABLE orders ADD COLUMN machine_state TEXT NOT NULL DEFAULT 'any';
ALTER TABLE orders ADD COLUMN covered_by INTEGER;
CREATE INDEX covered_orders ON orders (covered_by) WHERE covered_by IS NOT NULL;
CREATE TEMP TABLE usual_minutes (task TEXT PRIMARY KEY, minutes REAL NOT NULL);
INSERT INTO usual_minutes VALUES
  ('grease', 5), ('refill', 10), ('oil_change', 60), ('oil_sample', 15), ('replace', 240), ('storage', 15),
  ('inspect', 15);
UPDATE orders SET scope_id = coalesce((SELECT id FROM ids WHERE label = scope), 0),
                  minutes = (SELECT minutes FROM usual_minutes WHERE task = orders.task);
ALTER TABLE orders DROP COLUMN scope;
CREATE UNIQUE INDEX one_open_order ON orders (subject, task, task_id) WHERE closed IS NULL;
CREATE INDEX orders_by_scope ON orders (scope_id) WHERE scope_id != 0;
ALTER TABLE services ADD COLUMN task_id INTEGER NOT NULL DEFAULT 0;
ALTER TABLE services ADD COLUMN title TEXT NOT NULL DEFAULT '';
ALTER TABLE services ADD COLUMN count INTEGER NOT NULL DEFAULT 1;
UPDATE alarms SET owner = 'store:' || (SELECT id FROM ids WHERE label = owner) WHERE owner IN (SELECT label FROM ids);

-- Tables are copied aside, not renamed: SQLite would make users' own views follow the new name.
CREATE TEMP TABLE old_subjects AS SELECT * FROM subjects;
CREATE TEMP TABLE old_schedule AS SELECT * FROM schedule;
CREATE TEMP TABLE old_series AS SELECT * FROM series;
DROP VIEW v_schedule;
DROP VIEW v_work_orders;
DROP TABLE subjects;
DROP TABLE schedule;
DROP TABLE series;

-- Points and lots. From `description` on, the columns repeat what lists and look-ups need of the rows.
CREATE TABLE subjects (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  asset TEXT NOT NULL,
  point TEXT NOT NULL,
  asset_id INTEGER NOT NULL,
  sump_id INTEGER NOT NULL,
  store_id INTEGER NOT NULL,
  has_own_job INTEGER NOT NULL,
  issued REAL NOT NULL,
  rolled_up_until INTEGER NOT NULL,
  description TEXT NOT NULL,
  area TEXT NOT NULL,
  route TEXT NOT NULL,
  route_order REAL,
  crew TEXT NOT NULL,
  status TEXT NOT NULL,
  lubricant TEXT NOT NULL,
  bearing TEXT NOT NULL,
  bearing_key TEXT NOT NULL,
  oil_l REAL,
  quantity REAL,
  started INTEGER,  -- The row's last oil change, or a lot's packing date.
  words TEXT NOT NULL,
  UNIQUE (kind, asset, point)
);
INSERT INTO subjects
SELECT old.id, kind, asset, point, (SELECT id FROM ids WHERE label = iif(kind = 'lot', 'lot:', 'asset:') || asset),
       coalesce((SELECT id FROM ids WHERE label = 'sump:' || sump), 0),
       coalesce((SELECT id FROM ids WHERE label = 'store:' || store), 0),
       1, issued, coalesce(folded_until, -2208988800000), description, old.area, old.route, route_order, old.crew,
       old.status, lubricant, bearing, bearing_key, oil_l, quantity, iif(kind = 'lot' OR sump != '', started, NULL),
       case_folded(words)
FROM old_subjects AS old JOIN finder ON subject = old.id;
CREATE INDEX subjects_by_sump ON subjects (sump_id) WHERE sump_id != 0;
CREATE INDEX lots_by_bearing ON subjects (bearing_key, started) WHERE kind = 'lot';
CREATE INDEX retired_subjects ON subjects (id) WHERE status = 'retired';

-- The rows as given: each subject's own, and one for each of its other tasks, whose id is the task's.
-- `cells` is a JSON object of texts. `earlier` is a JSON list of [until, column, value], or empty.
CREATE TABLE rows (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  subject INTEGER NOT NULL,
  own INTEGER NOT NULL,
  cells TEXT NOT NULL,
  earlier TEXT NOT NULL,
  added INTEGER NOT NULL,
  first_due INTEGER,
  filled_with TEXT NOT NULL
);
-- A plant's own column may have the very name of a new one of zerk's, and is then kept as "count (own)". Later imports
-- go on reading all its other headings as its own, since a "Component" read as the point would double every row.
CREATE TEMP TABLE new_columns (name TEXT PRIMARY KEY);
INSERT INTO new_columns VALUES ('task'), ('task_kind'), ('count'), ('strokes'), ('first_interval_h'), ('interval_note'),
                               ('next_due'), ('minutes'), ('machine_state'), ('frame'), ('adopted'), ('remarks');
CREATE TABLE own_headings (heading TEXT PRIMARY KEY, like_new_column INTEGER NOT NULL) WITHOUT ROWID;
INSERT INTO own_headings
SELECT key, EXISTS (SELECT 1 FROM new_columns WHERE instr(name_key(key), name_key(name)) = 1)
FROM (SELECT DISTINCT key FROM cells, json_each(cells.json)
      WHERE subject IN (SELECT id FROM subjects WHERE kind = 'point') AND json_valid(cells.json))
WHERE key NOT IN new_columns;
-- So would a "DE/NDE" or a "6314 / 6213" that later imports took apart.
CREATE TABLE whole_cells (text TEXT PRIMARY KEY) WITHOUT ROWID;
INSERT INTO whole_cells
SELECT point FROM subjects WHERE kind = 'point' AND (point GLOB '*[/+;&,(]*' OR point GLOB '* * *')
UNION SELECT bearing FROM subjects WHERE kind = 'point' AND (bearing GLOB '*[/+;&,(]*' OR bearing GLOB '* * *');
UPDATE cells SET json = (
  SELECT json_group_object(iif(key IN new_columns, key || ' (own)', key), value) FROM json_each(cells.json))
WHERE subject IN (SELECT id FROM subjects WHERE kind = 'point') AND json_valid(json)
  AND EXISTS (SELECT 1 FROM json_each(cells.json) WHERE key IN new_columns);
INSERT INTO rows
SELECT NULL, subject, 1, json, '', added, first_due, filled_with FROM old_subjects JOIN cells ON subject = id;
CREATE INDEX rows_by_subject ON rows (subject);
DROP TABLE cells;
DROP TABLE finder;

-- `until` is set for a tag that the row no longer names, and for a store that the lot has left.
ALTER TABLE tags ADD COLUMN until INTEGER;
CREATE TABLE lots_in_stores (
  store INTEGER NOT NULL, subject INTEGER NOT NULL, until INTEGER, PRIMARY KEY (store, subject)
) WITHOUT ROWID;
INSERT INTO lots_in_stores SELECT store_id, id, NULL FROM subjects WHERE store_id != 0;

-- `owner` is the id of a point, an asset or a store, or 0 for a tag. After a merge, an owner has several for one signal.
CREATE TABLE series (
  id INTEGER PRIMARY KEY,
  origin TEXT NOT NULL,
  owner INTEGER NOT NULL,
  tag TEXT NOT NULL,
  signal TEXT NOT NULL,
  longest_hold_s INTEGER NOT NULL
);
INSERT INTO series
SELECT id, origin,
       coalesce(iif(origin = 'point',
                    (SELECT id FROM subjects WHERE kind = 'point' AND asset = name AND point = old_series.point),
                    (SELECT id FROM ids WHERE label = origin || ':' || name)), 0),
       iif(origin = 'tag', name, ''), signal, longest_hold_s
FROM old_series;
CREATE INDEX series_by_owner ON series (owner, tag, origin, signal);

-- Pending work, stored in the transaction that causes it.
CREATE TABLE reviews (subject INTEGER PRIMARY KEY, corrected INTEGER NOT NULL);
INSERT INTO reviews SELECT id, 0 FROM subjects;
CREATE TABLE late_readings (subject INTEGER PRIMARY KEY, began INTEGER NOT NULL, ended INTEGER NOT NULL);
CREATE TABLE imports (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  done_by TEXT NOT NULL,
  at INTEGER NOT NULL,
  horizon INTEGER NOT NULL,
  holds_from INTEGER,
  always INTEGER NOT NULL,
  ready INTEGER NOT NULL,
  last_step INTEGER NOT NULL
);
CREATE TABLE import_rows (id INTEGER PRIMARY KEY, import INTEGER NOT NULL, packed BLOB NOT NULL);
CREATE INDEX import_rows_by_import ON import_rows (import);

-- A row for each task, as it was last reviewed.
CREATE TABLE schedule (
  id INTEGER PRIMARY KEY,
  subject INTEGER NOT NULL,
  task TEXT NOT NULL,
  task_id INTEGER NOT NULL,
  -- Each review writes these.
  due INTEGER NOT NULL,  -- The year 2200 where it has no date.
  used REAL NOT NULL,
  run_hours REAL NOT NULL,
  measured REAL NOT NULL,
  interval_h REAL,
  cycle_h REAL,
  since INTEGER,
  as_of INTEGER NOT NULL,
  order_id INTEGER,
  not_before INTEGER,  -- The end of the quiet time after a skip.
  leads INTEGER NOT NULL,  -- Of the rows that share one job on a sump, one leads.
  -- These change only with the register or the settings.
  asset TEXT NOT NULL,
  point TEXT NOT NULL,
  area TEXT NOT NULL,
  route TEXT NOT NULL,
  crew TEXT NOT NULL,
  criticality TEXT NOT NULL,
  status TEXT NOT NULL,
  lubricant TEXT NOT NULL,
  description TEXT NOT NULL,
  sump TEXT NOT NULL,
  quantity_g REAL,
  strokes REAL,
  title TEXT NOT NULL,
  count INTEGER NOT NULL,
  minutes REAL NOT NULL,
  minutes_assumed INTEGER NOT NULL,
  machine_state TEXT NOT NULL,
  route_order REAL,
  bearing TEXT NOT NULL,
  bearing_key TEXT NOT NULL,
  oil_l REAL,
  current_interval_days REAL,
  why_undated TEXT,  -- Null for a task that has an interval.
  method TEXT NOT NULL,
  calendar_limit_h REAL,
  words TEXT NOT NULL,
  -- These are null except for a point's own greasing, lubricator or oil change.
  basis TEXT,
  lacks_bearing INTEGER,
  lacks_speed INTEGER,
  lacks_temperature INTEGER,
  lacks_tag INTEGER,
  own_days REAL,
  method_days REAL,
  adopted INTEGER,
  UNIQUE (subject, task, task_id)
);
INSERT INTO schedule
SELECT NULL, subject, task, 0, due, used, run_hours, measured, interval_h, cycle_h, since, as_of,
       (SELECT max(id) FROM orders WHERE closed IS NULL AND task = job.task AND subject = job.subject), NULL,
       scope = '' OR subject IS (SELECT id FROM subjects AS member
                                 WHERE sump_id = point.sump_id AND sump_id != 0 AND status != 'retired'
                                 ORDER BY status != 'active', id LIMIT 1),
       old.asset, old.point, old.area, old.route, old.crew, criticality, old.status, old.lubricant, old.description,
       sump, quantity_g, strokes, '', 1, (SELECT minutes FROM usual_minutes WHERE task = job.task), 1, 'any',
       old.route_order, old.bearing, old.bearing_key, old.oil_l, current_interval_days, NULL, '', NULL,
       task || ' ' || words, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL
FROM old_schedule AS job JOIN old_subjects AS old ON old.id = subject JOIN subjects AS point ON point.id = subject
ORDER BY subject, task;
UPDATE schedule SET order_id = (
  SELECT max(orders.id) FROM orders
  WHERE closed IS NULL AND task = schedule.task AND scope_id != 0
    AND scope_id = (SELECT id FROM ids WHERE label = 'sump:' || schedule.sump))
WHERE sump != '' AND order_id IS NULL;
-- The columns after the key serve filters and sorts that would otherwise read the whole table.
CREATE INDEX schedule_by_due ON schedule (due, subject, task, task_id, criticality, crew, order_id, used, status, route);
-- With a function such as nullif() in it, SQLite would copy each page that a new row changes.
CREATE INDEX schedule_latest_first ON schedule (CASE WHEN due < 7258118400000 THEN due END);
CREATE INDEX schedule_by_asset ON schedule (asset COLLATE NOCASE);
CREATE INDEX schedule_by_area ON schedule (area COLLATE NOCASE);
CREATE INDEX schedule_by_sump ON schedule (sump) WHERE sump != '';
CREATE INDEX schedule_by_order ON schedule (order_id) WHERE order_id IS NOT NULL;
-- The rows that hold a common word are counted from this, in half the time that the table takes.
CREATE INDEX schedule_words ON schedule (id, words);

-- The search index. FTS5 is many times quicker when it takes all of a transaction's changes at once, so the triggers
-- only note them.
CREATE VIRTUAL TABLE schedule_search USING fts5 (
  words, content = schedule, content_rowid = id, tokenize = 'trigram case_sensitive 1', detail = none, columnsize = 0
);
INSERT INTO schedule_search (schedule_search) VALUES ('rebuild');
CREATE TABLE unindexed (id INTEGER PRIMARY KEY, indexed_words TEXT);
CREATE TRIGGER schedule_added AFTER INSERT ON schedule BEGIN
  INSERT INTO unindexed VALUES (new.id, NULL) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER schedule_reworded AFTER UPDATE OF words ON schedule WHEN new.words != old.words BEGIN
  INSERT INTO unindexed VALUES (old.id, old.words) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER schedule_removed AFTER DELETE ON schedule BEGIN
  INSERT INTO unindexed VALUES (old.id, old.words) ON CONFLICT DO NOTHING;
END;

-- These two blobs gain fields with each new signal.
ALTER TABLE summaries ADD COLUMN version INTEGER NOT NULL DEFAULT 1;
ALTER TABLE watches ADD COLUMN version INTEGER NOT NULL DEFAULT 1;

-- Format 2 could hold late readings that its daily summaries did not count yet. Those days are summed again.
DELETE FROM summaries WHERE EXISTS (SELECT 1 FROM recent_readings)
  AND began >= (SELECT rolled_up_until FROM subjects WHERE id = subject);
INSERT INTO meta SELECT 'summarised_until', max(began) + 86400000 FROM summaries HAVING count(*) > 0;
UPDATE meta SET key = 'rolled_up_until' WHERE key = 'folded_until';
UPDATE meta SET key = 'roll_up_from' WHERE key = 'fold_from';
DELETE FROM meta WHERE key IN ('subjects_stamp', 'readings_serial');

DROP TABLE ids;
DROP TABLE new_columns;
DROP TABLE usual_minutes;
DROP TABLE old_subjects;
DROP TABLE old_schedule;
DROP TABLE old_series;

CREATE VIEW v_work_orders AS
SELECT id, asset, point, task, status, priority, crew,
       strftime('%Y-%m-%dT%H:%M:%SZ', raised / 1000, 'unixepoch') AS raised,
       strftime('%Y-%m-%dT%H:%M:%SZ', due / 1000, 'unixepoch') AS due,
       quantity_g, lubricant, reason, instructions, strokes, description, area, route, assignee,
       closed IS NULL AND strftime('%s', 'now') * 1000 > max(due, coalesce(deferred_until, due)) AS overdue,
       strftime('%Y-%m-%dT%H:%M:%SZ', deferred_until / 1000, 'unixepoch') AS deferred_until,
       strftime('%Y-%m-%dT%H:%M:%SZ', closed / 1000, 'unixepoch') AS closed,
       closed_by, note, title, count, minutes, machine_state
FROM orders;

CREATE VIEW v_schedule AS
SELECT asset, point, task, used, run_hours, measured, interval_h,
       CASE WHEN due < 7258118400000 THEN strftime('%Y-%m-%dT%H:%M:%SZ', due / 1000, 'unixepoch') END AS due,
       quantity_g, lubricant, description, area, route, crew, criticality, status,
       strftime('%Y-%m-%dT%H:%M:%SZ', since / 1000, 'unixepoch') AS last_service,
       strftime('%Y-%m-%dT%H:%M:%SZ', as_of / 1000, 'unixepoch') AS as_of,
       title, count, minutes, machine_state,
       iif(due < 7258118400000, '', coalesce(why_undated, 'It has no date: at its present duty it uses no life.')) AS reason
FROM schedule
ORDER BY schedule.due;
