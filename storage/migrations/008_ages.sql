-- For the monthly report.
CREATE INDEX orders_closed_late ON orders (closed, due) WHERE closed > due;
CREATE INDEX alarms_and_reports ON events (action, at) WHERE action = 'alarm' OR action = 'reported';
