-- Gives an imported plant five years of history: the newest 3.5 million jobs of its own intervals, each with its closed
-- order and its audit trail. `luck` is a number that is fixed for each job, so every run makes the same history.

-- Each kind of task takes its texts from an order that zerk itself has raised.
CREATE TEMP TABLE texts (task TEXT PRIMARY KEY, reason, instructions) WITHOUT ROWID;
INSERT INTO texts SELECT task, reason, instructions FROM orders GROUP BY task;

CREATE TEMP TABLE people (id INTEGER PRIMARY KEY, name);
INSERT INTO people
SELECT given.key * 10 + family.key, given.value || ' ' || family.value
FROM json_each('["Ana","Kim","Lee","Omar","José","Mia","Ivan","Tom","Sara","Wei"]') AS given,
     json_each('["Anderson","Berg","Costa","Díaz","Evans","Fischer","Gupta","Hall","Ito","Jones"]') AS family;

CREATE TEMP TABLE remarks (id INTEGER PRIMARY KEY, remark);
INSERT INTO remarks SELECT key, value FROM json_each('["Old grease was dark","Nipple blocked, cleared it","Guard is loose",
  "Slight leak at the seal","Ran warm afterwards","Needed a ladder","Water in the housing"]');

-- Two people share each route. Each year they move on, and a tenth of all the people are new.
CREATE TEMP TABLE past (id INTEGER PRIMARY KEY, job, at, luck, person);
INSERT INTO past
WITH RECURSIVE cycles (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM cycles WHERE n < 260),
  jobs AS (SELECT id, subject, since - CAST(n * cycle_h * 3600000 AS INTEGER) - id * 7919 % 3600000 AS at,
                  (id * 7919 + n * 104729) * 48271 % 2147483647 AS luck
           FROM schedule CROSS JOIN cycles WHERE leads AND n * cycle_h < 5 * 8766)
SELECT NULL, id, at, luck, (subject / 100 * 2 + luck / 7 % 2) % 50 + (unixepoch() - at / 1000) / 31557600 % 6 * 10
FROM (SELECT * FROM jobs ORDER BY at DESC LIMIT 3500000) ORDER BY at;

-- The open orders and their events stay the newest.
UPDATE orders SET id = id + 4000000;
UPDATE schedule SET order_id = order_id + 4000000 WHERE order_id IS NOT NULL;
UPDATE events SET id = id + 20000000, order_id = order_id + 4000000;
UPDATE sqlite_sequence SET seq = seq + iif(name = 'orders', 4000000, 20000000) WHERE name IN ('orders', 'events');
DELETE FROM outbox;

-- One job in eight is late, and one in fifty has a remark.
CREATE TEMP VIEW done AS
SELECT past.id, at, luck, name, subject, schedule.task, task_id, asset, point, description, area, route, crew, lubricant,
       quantity_g, oil_l, title, count, minutes, machine_state, sump, reason, instructions,
       at + iif(luck % 8 = 0, -1 - luck / 8 % 9, 1) * 86400000 AS due,
       iif(luck % 50 = 1, (SELECT remark FROM remarks WHERE id = luck / 50 % 7) || ' (' || (luck % 997) || ')', '') AS remark
FROM past CROSS JOIN schedule ON schedule.id = job CROSS JOIN texts USING (task) CROSS JOIN people ON people.id = person;

INSERT INTO orders (id, subject, task, task_id, cause, asset, point, description, area, route, crew, priority, quantity_g,
                    oil_l, lubricant, reason, instructions, title, count, minutes, machine_state, status, assignee, raised,
                    due, planned, closed, closed_by, note, lateness_told)
SELECT id, subject, task, task_id, 'schedule', asset, point, description, area, route, crew,
       iif(due < at, 'high', 'normal'), quantity_g, oil_l, lubricant, reason, instructions, title, count, minutes,
       machine_state, 'completed', name, due - 604800000, due, date(due / 1000 - 86400, 'unixepoch'), at, name, remark,
       due < at
FROM done;

-- One job in sixty was skipped once before it was done.
INSERT INTO orders (id, subject, task, task_id, cause, asset, point, description, area, route, crew, priority, lubricant,
                    reason, instructions, title, minutes, status, assignee, raised, due, closed, closed_by, note,
                    lateness_told)
SELECT 3500000 + id / 60, subject, task, task_id, cause, asset, point, description, area, route, crew, priority,
       lubricant, reason, instructions, title, minutes, 'skipped', assignee, raised - 604800000, due, raised, assignee,
       'No access', 0
FROM orders WHERE id IN (SELECT id FROM past WHERE id % 60 = 0);

INSERT INTO services (id, subject, task, task_id, at, order_id, done_by, quantity_g, oil_l, lubricant, note, finding,
                      warning, allowance, on_time, right_lubricant, right_amount, title, count, minutes, crew)
SELECT id, subject, task, task_id, at, id, name, quantity_g * iif(luck % 301 = 2, 2.5, 1), oil_l, lubricant,
       iif(luck % 3 != 0, remark, ''), iif(luck % 3 = 0, remark, ''),
       iif(luck % 301 = 2 AND quantity_g, round(quantity_g * 2.5, 1) || ' g went in, but the plan is less.', ''), 1,
       due > at, iif(task IN ('grease', 'oil_change'), luck % 503 != 3, NULL),
       iif(quantity_g, luck % 301 != 2, NULL), title, count, minutes, crew
FROM done;

-- A sump's other point follows the leading one in the register.
INSERT INTO services (subject, task, at, order_id, done_by, oil_l, lubricant, note, allowance, copy_of, minutes, crew)
SELECT subject + 1, task, at, order_id, done_by, oil_l, lubricant, note, 1, id, minutes, crew
FROM services WHERE task = 'oil_change';

INSERT INTO events
SELECT orders.id * 4 + step.id, iif(step.id < 2, raised, closed), subject, iif(step.id < 3, orders.id, NULL),
       CASE step.id WHEN 0 THEN 'raised' WHEN 1 THEN 'assigned' WHEN 2 THEN status
                    ELSE iif(orders.id % 3 = 0, 'reported', 'alarm') END,
       iif(step.id = 0, 'zerk', assignee),
       CASE step.id WHEN 0 THEN reason WHEN 1 THEN assignee WHEN 2 THEN task || ' at ' || planned || ' 09:30, ' || lubricant
                    ELSE 'It runs at 96 °C, which is above its limit of 90 °C.' END
FROM (SELECT id, subject, task, status, assignee, raised, closed, reason, lubricant, ifnull(planned, '') AS planned
      FROM orders WHERE closed IS NOT NULL) AS orders
CROSS JOIN people AS step WHERE step.id < 3 + (orders.id % 200 = 0);
