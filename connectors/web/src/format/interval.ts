import type { Api } from "../api/types";
import { hours } from "./numbers";
import { hourMs, span } from "./time";

/** Oil and spares age whether or not a machine runs. */
export const byCalendar = (task: Api<"Task">) => ["oil_change", "oil_sample", "storage"].includes(task);

/** Running time is read in hours, and calendar time in days, months or years. */
export const interval = ({ task, interval_h }: { task: Api<"Task">; interval_h: number }) =>
  byCalendar(task) ? span(interval_h * hourMs) : hours(interval_h);
