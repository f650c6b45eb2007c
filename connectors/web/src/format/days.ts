// Days of the site's calendar, written 2026-03-09. They have no time of day, so no time zone applies to them.
import { nowMs } from "../app/state";
import { dayMs, fromWall, toWall } from "./time";

export const isDay = (text?: string): text is string =>
  /^[1-9]\d{3}-\d\d-\d\d$/.test(text ?? "") && !Number.isNaN(Date.parse(text ?? ""));
export const dayOf = (moment: string | number) => toWall(moment).slice(0, 10);
export const today = () => dayOf(nowMs());
export const addDays = (day: string, days: number) =>
  new Date(Date.parse(day) + days * dayMs).toISOString().slice(0, 10);
export const mondayOf = (day: string) => addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
export const startOf = (day: string) => fromWall(`${day}T00:00`);

const weekdays = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const weekdayOf = (day: string) => weekdays[new Date(day).getUTCDay()] ?? "";
const months = "January February March April May June July August September October November December".split(" ");
const monthOf = (day: string) => months[Number(day.slice(5, 7)) - 1] ?? "";

/** "9 Mar" */
export const shortDay = (day: string) => `${Number(day.slice(8))} ${monthOf(day).slice(0, 3)}`;
/** "Mon 9 Mar" */
export const dayName = (day: string) => `${weekdayOf(day).slice(0, 3)} ${shortDay(day)}`;
/** "Monday 9 Mar" */
export const longDay = (day: string) => `${weekdayOf(day)} ${shortDay(day)}`;
export const fullDay = (day: string) => `${dayName(day)} ${day.slice(0, 4)}`;
export const weekName = (monday: string) => `Week of ${shortDay(monday)} ${monday.slice(0, 4)}`;
/** "March 2026", for 2026-03. */
export const monthName = (month: string) => `${monthOf(month)} ${month.slice(0, 4)}`;

/** "this week", "next week" or "in the week of 9 Mar". */
export function whichWeek(monday: string): string {
  if (monday === mondayOf(today())) return "this week";
  return monday === addDays(mondayOf(today()), 7) ? "next week" : `in the week of ${shortDay(monday)}`;
}
