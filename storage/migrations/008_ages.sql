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
CREATE INDEX orders_by_due ON orders (due);
CREATE INDEX closed_orders_by_assignee ON orders (assignee) WHERE closed IS NOT NULL AND assignee != '';

DROP INDEX schedule_by_order;
CREATE INDEX schedule_by_order ON schedule (order_id, status) WHERE order_id IS NOT NULL;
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
