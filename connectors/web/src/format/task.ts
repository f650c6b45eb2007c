import type { Api } from "../api/types";
import { amount, count, doseWeight, gunStrokes, litres } from "./numbers";

export const kindNames: Record<Api<"Task">, string> = {
  grease: "Grease",
  refill: "Refill lubricator",
  oil_change: "Change oil",
  oil_sample: "Sample oil",
  top_up: "Top up",
  check: "Check",
  filter: "Change filter",
  clean: "Clean",
  turn: "Turn shaft",
  replace: "Replace bearing",
  storage: "Check stored lot",
  inspect: "Inspect",
  repair: "Repair",
  other: "Other work",
};

/** Records that an earlier release left on a phone have only the kind. */
export interface NamedTask {
  task: Api<"Task">;
  task_id?: number;
  title?: string;
}

export const taskName = ({ task, title }: NamedTask) => title || kindNames[task];

/** Tells one point's tasks apart. Those that come from the point's own row share the id 0, and differ in kind. */
export const taskKey = ({ task, task_id }: NamedTask) => (task_id ? String(task_id) : task);

/** Names a task to the server. A merge gives a task a new id, and its title then still finds it. */
export const whichTask = ({ task, task_id, title }: NamedTask) => ({ task: (task_id && title) || task, task_id });

export const takesLubricant = (task: Api<"Task">) => ["grease", "refill", "oil_change", "top_up"].includes(task);

export interface Dosed {
  task: Api<"Task">;
  quantity_g: number | null;
  strokes?: number | null;
  oil_l?: number | null;
  count: number;
}

/** What one fitting gets: in grams, or else in strokes or litres. */
export const eachGets = ({ quantity_g, strokes, oil_l }: Omit<Dosed, "task" | "count">) =>
  doseWeight(quantity_g) || gunStrokes(strokes) || litres(oil_l);
/** The strokes, where `eachGets` does not say them. */
export const alsoStrokes = ({ quantity_g, strokes }: Dosed) => (quantity_g === null ? "" : gunStrokes(strokes));
export const fittings = (job: Dosed) =>
  job.count > 1 ? count(job.count, takesLubricant(job.task) ? "fitting" : "place") : "";

/** "12 fittings × 5 g each (4 strokes)", with what does not apply left out. */
export function dose(job: Dosed): string {
  const [many, each, strokes] = [fittings(job), eachGets(job), alsoStrokes(job)];
  return (many && each ? `${many} × ${each} each` : many || each) + (strokes && ` (${strokes})`);
}

export const minutes = (value: number) =>
  value < 120 ? amount(value, "min", value < 1 ? 1 : 0) : amount(value / 60, "h", 1);

export const labour = (job: { minutes: number; minutes_assumed?: boolean }) =>
  minutes(job.minutes) + (job.minutes_assumed ? " (assumed)" : "");

export const putOffText = "This only puts the work off. It comes back, and sooner on worse news, such as an alarm.";

export const machineStates = { any: "", running: "Must be running", stopped: "Must be stopped" };
