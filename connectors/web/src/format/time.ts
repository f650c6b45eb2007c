import { computed } from "@preact/signals";
import { nowMs, session } from "../app/state";

export const hourMs = 3_600_000;
export const dayMs = 24 * hourMs;
const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const clock = computed(() => {
  const fields = { year: "numeric", month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit" } as const;
  const inZone = (timeZone?: string) => new Intl.DateTimeFormat("en-GB", { ...fields, hourCycle: "h23", timeZone });
  try {
    return inZone(session.value?.time_zone ?? "UTC");
  } catch {
    // An old browser may not know a new zone. The menu names the one in use.
    return inZone("UTC");
  }
});
export const zoneName = () => clock.value.resolvedOptions().timeZone;

type Moment = string | number;

/** What the site's clocks show at that moment, as 2026-12-21T14:05: the form of a datetime-local field. */
export function toWall(moment: Moment): string {
  const parts = clock.value.formatToParts(new Date(moment));
  const part = (type: string) => parts.find((one) => one.type === type)?.value ?? "";
  return `${part("year").padStart(4, "0")}-${part("month")}-${part("day")}T${part("hour")}:${part("minute")}`;
}

/** The moment at which the site's clocks show `wall`. The second pass finds the offset beyond a change of the clocks. */
export function fromWall(wall: string): string {
  const wanted = Date.parse(`${wall}Z`);
  const correct = (guess: number) => guess + wanted - Date.parse(`${toWall(guess)}Z`);
  return new Date(correct(correct(wanted))).toISOString();
}

export function dayAndMonth(moment: Moment): string {
  const wall = toWall(moment);
  return `${Number(wall.slice(8, 10))} ${months[Number(wall.slice(5, 7)) - 1] ?? ""}`;
}
export const date = (moment: Moment | null) =>
  moment === null ? "" : `${dayAndMonth(moment)} ${toWall(moment).slice(0, 4)}`;
export const timeOfDay = (moment: Moment) => toWall(moment).slice(11);
export const dateTime = (moment: Moment | null) => (moment === null ? "" : `${date(moment)}, ${timeOfDay(moment)}`);

/** A length of time in the one unit that suits it. */
export function span(ms: number): string {
  const days = ms / dayMs;
  if (ms < 1.5 * hourMs) return `${Math.max(1, Math.round(ms / 60_000))} min`;
  if (days < 2) return `${Math.round(ms / hourMs)} h`;
  if (days < 100) return `${Math.round(days)} days`;
  return days < 730 ? `${Math.round(days / 30.44)} months` : `${(days / 365.25).toFixed(1)} years`;
}

/** The site's calendar day of a moment, as a count of days. */
const dayNumber = (moment: Moment) => Date.parse(toWall(moment).slice(0, 10)) / dayMs;

/** How far a moment is from now. Days are counted on the site's calendar, so that they agree with the date shown. */
export function distance(moment: string): string {
  const ms = Math.abs(Date.parse(moment) - nowMs());
  const days = Math.abs(dayNumber(moment) - dayNumber(nowMs()));
  return span(ms < 2 * dayMs || days < 2 ? ms : days * dayMs);
}

export function relative(moment: string): string {
  const aheadMs = Date.parse(moment) - nowMs();
  if (Math.abs(aheadMs) < 60_000) return "just now";
  return aheadMs > 0 ? `in ${distance(moment)}` : `${distance(moment)} ago`;
}

/** Whole minutes, so that a filter built on it does not change with every drawing of the page. */
export const daysFromNow = (days: number, round = Math.floor) =>
  new Date(round(nowMs() / 60_000) * 60_000 + days * dayMs).toISOString();
