import type { Api } from "../api/types";
import { nowMs } from "../app/state";
import { byCalendar } from "../format/interval";
import { hours, percent } from "../format/numbers";
import { date, hourMs, span } from "../format/time";

type Row = Api<"ScheduleRow">;

function coverage({ measured }: Row): string {
  const share = Math.round(100 * measured) / 100;
  if (share === 0) return "Nothing was measured in that time, so the register's figures stand in.";
  if (share === 1) return "Readings cover all of that time.";
  return `Readings cover ${percent(share)} of that time; the register's figures stand in for the rest.`;
}

function outlook({ task, due, used, last_service }: Row, calendarLimitH: number | null): string {
  if (due === null) return "No life is being used, so there is no due date.";
  const past = Date.parse(due) <= nowMs() && used >= 1;
  if (calendarLimitH && last_service && !byCalendar(task)) {
    const limitMs = calendarLimitH * hourMs;
    // The calendar sets the date where the two agree to within the hour.
    if (Math.abs(Date.parse(due) - Date.parse(last_service) - limitMs) < hourMs)
      return `The calendar limit of ${span(limitMs)} ${past ? "ended" : "ends"} first, on ${date(due)}.`;
  }
  return `${past ? "It reached" : "At the recent rate it reaches"} ${percent(1)} on ${date(due)}.`;
}

/** Where the count began, how far it has come, how well that is known, and where it ends. */
export function story(row: Row, calendarLimitH: number | null): string {
  const start = row.task === "storage" ? "packing" : row.task === "replace" ? "fitting" : "the last service";
  const since = row.last_service && !row.estimated ? `${start} on ${date(row.last_service)}` : start;
  const running = row.run_hours >= 1 && !byCalendar(row.task) ? `, in ${hours(row.run_hours)} of running` : "";
  return [
    `${percent(row.used)} of the life has been used since ${since}${running}.`,
    ...(row.estimated ? [`The date of ${start} is not known, so this is an estimate.`] : []),
    coverage(row),
    outlook(row, calendarLimitH),
  ].join(" ");
}
