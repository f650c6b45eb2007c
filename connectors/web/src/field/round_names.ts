import { nowMs } from "../app/state";
import { dayMs, toWall } from "../format/time";
import { largestPage } from "../ui/list";

export const stopsParams = (round: string, assignee?: string) => ({ round, assignee, limit: largestPage });
export const placeName = (name: string) => name || "No route or area";

export const noDay = "Not planned for a day";

/** On the site's calendar, as the server writes a round's day. */
export const dayOf = (moment: string | number) => toWall(moment).slice(0, 10);
export const today = () => dayOf(nowMs());

const weekdays = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** "Monday 4 Jan". A day is not a moment, so no time zone may move it. */
export function dayName(day: string): string {
  const midnight = new Date(day);
  return `${weekdays[midnight.getUTCDay()] ?? ""} ${midnight.getUTCDate()} ${months[midnight.getUTCMonth()] ?? ""}`;
}

/** "Tomorrow, Monday 4 Jan". */
export function dayFromNow(day: string): string {
  const near = ["Today", "Tomorrow"][(Date.parse(day) - Date.parse(today())) / dayMs];
  return near ? `${near}, ${dayName(day)}` : dayName(day);
}
