import type { Api } from "../api/types";
import { taskKey } from "../format/task";

/** One task of a point, with all that the point's answer says of it. */
export interface Task extends Pick<Api<"PointTask">, "task" | "task_id" | "title"> {
  /** Its row in the register. A bearing's fatigue has none. */
  row?: Api<"PointTask">;
  /** Its row in the schedule. A retired task has none. */
  status?: Api<"ScheduleRow">;
}

export function tasksOf({ tasks, schedule }: Api<"PointDetail">): Task[] {
  const byKey = new Map([...tasks, ...schedule].map((each) => [taskKey(each), each]));
  return [...byKey].map(([key, { task, task_id, title }]) => ({
    ...{ task, task_id, title },
    row: tasks.find((row) => taskKey(row) === key),
    status: schedule.find((status) => taskKey(status) === key),
  }));
}

/** The assessment knows whether the interval goes by the calendar, which a row of the schedule does not say. */
export const timing = (status: Api<"ScheduleRow">, { row }: Task) => ({
  ...status,
  method: row?.assessment?.method,
  calendar_limit_h: row?.assessment?.calendar_limit_h,
});
