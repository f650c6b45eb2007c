import type { Api } from "../api/types";
import { countsLife, interval } from "../format/interval";
import { hours, percent } from "../format/numbers";
import { alsoStrokes, eachGets, fittings, machineStates, minutes, taskName } from "../format/task";
import { date, relative } from "../format/time";
import { joined, words } from "../format/words";
import { measuredShare } from "../planner/schedule";
import { Stat } from "../ui/page";
import { timing, type Task } from "./tasks";

export function Figures({ task, status }: { task: Task; status: Api<"ScheduleRow"> }) {
  const timed = timing(status, task);
  const byCalendar = timed.interval_h === timed.calendar_limit_h;
  const basis = byCalendar ? "by the calendar" : timed.method === "fixed" ? "of running" : "at the register's duty";
  const first = task.row?.cells.first_interval_h;
  const [many, each] = [fittings(status), eachGets({ ...status, oil_l: task.row?.oil_l })];
  return (
    <div class="stats">
      <Stat
        label={`${taskName(status)}: ${status.used >= 1 ? "was due" : "due"}`}
        value={date(status.due) || "No date"}
        note={status.due ? relative(status.due) : status.status === "active" ? "" : words(status.status)}
        alert={status.used >= 1}
      />
      {countsLife(status) && (
        <Stat
          label="Life used"
          value={percent(status.used)}
          note={byCalendar ? "" : `${measuredShare(status)} measured`}
        />
      )}
      {status.interval_h !== null && (
        <Stat
          label="Interval"
          value={interval(timed)}
          note={joined(basis, first && `first service after ${hours(Number(first))}`)}
        />
      )}
      {each && (
        <Stat
          label={many ? `Amount, ${many}` : "Amount"}
          value={many ? `${each} each` : each}
          note={joined(alsoStrokes(status), status.lubricant)}
        />
      )}
      <Stat
        label="Labour"
        value={minutes(status.minutes)}
        note={joined(status.minutes_assumed && "assumed", !each && many, machineStates[status.machine_state])}
      />
    </div>
  );
}
