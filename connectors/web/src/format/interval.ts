import type { Api } from "../api/types";
import { count, hours } from "./numbers";
import { hourMs, span } from "./time";

interface Timed {
  task: Api<"Task">;
  task_id?: number;
  interval_h: number | null;
  method?: string;
  calendar_limit_h?: number | null;
}

/** Oil and spares age whether or not a machine runs. An interval that a row gives in hours is running time. */
const agesByCalendar = ({ task, task_id, method }: Timed) =>
  !task_id && method !== "fixed" && ["oil_change", "oil_sample", "storage"].includes(task);

const monthH = 730.5;

/** A whole number of the calendar's mean months or years, which nobody means as running hours. Otherwise nothing. */
export function calendarSpan(intervalH: number): string {
  const months = Math.round(intervalH / monthH);
  if (!months || Math.abs(intervalH - months * monthH) > 1e-6) return "";
  return months % 12 ? count(months, "month") : count(months / 12, "year");
}

/** Running time is read in hours, and calendar time in days, months or years. */
export function interval(of: Timed): string {
  if (of.interval_h === null) return "";
  if (calendarSpan(of.interval_h)) return calendarSpan(of.interval_h);
  const days = of.interval_h / 24;
  if (of.interval_h === of.calendar_limit_h && days < 730) return count(days, "day");
  return of.interval_h === of.calendar_limit_h || agesByCalendar(of)
    ? span(of.interval_h * hourMs)
    : hours(of.interval_h);
}

/** An interval that the server gives in days of the calendar. */
export const calendarDays = (days: number | null) =>
  days === null ? "" : calendarSpan(24 * days) || count(days, "day");

/** Whether a share of life used means anything: "0 %" of a task with no date would read as "all is well". */
export const countsLife = ({ interval_h, due, used }: Api<"ScheduleRow">) =>
  interval_h !== null && (due !== null || used >= 0.01);
