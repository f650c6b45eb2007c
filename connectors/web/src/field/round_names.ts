import { addDays, longDay, today } from "../format/days";
import { largestPage } from "../ui/list";

export const stopsParams = (round: string, assignee?: string) => ({ round, assignee, limit: largestPage });
export const placeName = (name: string) => name || "No route or area";

export const noDay = "Not planned for a day";

/** "Tomorrow, Monday 4 Jan". */
export function dayFromNow(day: string): string {
  if (day === today()) return `Today, ${longDay(day)}`;
  return day === addDays(today(), 1) ? `Tomorrow, ${longDay(day)}` : longDay(day);
}
