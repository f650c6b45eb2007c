import type { Answer } from "../api/types";
import { amount, figure } from "../format/numbers";

export type Week = Answer<"get", "/week">;

export const sum = <Row>(rows: Row[], of: (row: Row) => number) => rows.reduce((total, row) => total + of(row), 0);

const decimals = (hours: number) => (hours >= 100 ? 0 : 1);
/** A little work must not read as none. */
const visible = (hours: number) => (hours > 0 ? Math.max(hours, 0.1) : hours);
export const hoursFigure = (hours: number) => figure(visible(hours), decimals(hours));
export const labourHours = (hours: number) => amount(visible(hours), "h", decimals(hours));

export interface Booked {
  hours: number;
  done_hours: number;
  available_hours: number | null;
}

/** Work that is done has used the crew's hours too. Less than 3 minutes over is not worth an alert. */
export function hoursOver({ hours, done_hours, available_hours }: Booked): number {
  const over = hours + done_hours - (available_hours ?? Infinity);
  return over >= 0.05 ? over : 0;
}

/** The whole week's figures, or one crew's. */
export function totals({ crews }: Week, crew?: string) {
  const chosen = crews.filter((each) => !crew || each.crew === crew);
  const of = (name: "jobs" | "hours" | "done_jobs" | "unreleased" | "unassigned") => sum(chosen, (each) => each[name]);
  return {
    jobs: of("jobs"),
    hours: of("hours"),
    done: of("done_jobs"),
    unreleased: of("unreleased"),
    unassigned: of("unassigned"),
    overloaded: chosen.filter((each) => each.days.some(hoursOver)).map((each) => each.crew),
  };
}
