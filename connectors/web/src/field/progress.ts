import type { Answer } from "../api/types";
import { dayOf, today } from "../format/days";
import { taskKey } from "../format/task";
import { sentence } from "../format/words";
import { nothingWrong, stepsOf } from "./cautions";
import type { Entry, Job, Target } from "./queue";
import { isAlarming, readingsText } from "./reading_checks";

/** A stop, with what this device has recorded there. */
export interface Progress {
  stop: Job;
  /** What closed it, or was meant to. */
  closing?: Entry;
  problem?: Entry;
  nameplate?: Entry;
  /** The last that were entered at this stop. */
  readings?: Entry;
}

export const jobKey = (target: Target) => `${target.point_id} ${taskKey(target)}`;
export const isSettled = ({ closing }: Progress) => !!closing && closing.state !== "refused";
export const isPressing = (priority: Job["priority"]) => priority === "urgent" || priority === "high";
/** Work whose reason says what is wrong, and so what to look for. */
export const answersTrouble = (job: Job) => (job.task === "inspect" || job.task === "repair") && !isOneOff(job);

export const inspectionsFirst = (jobs: Job[]) =>
  jobs.sort((a, b) => Number(b.task === "inspect") - Number(a.task === "inspect"));

export const jobsOf = ({ items, day }: Answer<"get", "/stops">) => items.map((stop): Job => ({ ...stop, day }));
/** It is on the round of a day that has not come. */
export const isAhead = ({ day }: Job) => !!day && day > today();
/** A job that comes round again within its week. It gets its order only on its day. */
export const isRepeat = ({ day, order_id }: Job) => !!day && order_id === null;

/** A planner's own order. The point has no such task, so it cannot be recorded without its order. */
export const isOneOff = ({ task_id = 0 }: Pick<Target, "task_id">) => task_id < 0;

/** A stop that an earlier release saved on this device lacks these. */
const plainTask = { title: "", task_id: 0, count: 1, minutes: 0, machine_state: "any" } as const;

/** The server's answer of `askedMs` cannot know of the entry. */
const isNewer = ({ sentMs }: Entry, askedMs: number) => sentMs === undefined || sentMs >= askedMs;

/** An order that the server still lists after it had the entry is new work, or has been reopened. */
function covers(entry: Entry, stop: Job, askedMs: number, onThisRound: boolean) {
  if (jobKey(entry.target) !== jobKey(stop)) return false;
  // Monday's tick does not do Thursday's repeat. But a round that is walked ahead of its day keeps its ticks, although
  // a short job is due again by then.
  if (isRepeat(stop)) return onThisRound || dayOf(entry.at) >= (stop.day ?? "");
  return isNewer(entry, askedMs) || stop.order_id === null;
}

/** What a greasing must heed, after the reports, readings and findings at its point that the server's answer does not have. */
function cautionAfter(news: Entry[], { held_by, caution }: Job): Pick<Job, "held_by" | "caution"> {
  for (const { target, deed } of news) {
    if (deed.kind === "problem") caution = `Add no grease until your report is looked into: ${sentence(deed.note)}`;
    if (deed.kind === "readings" && isAlarming(deed.readings))
      caution = `Add no grease until your readings are looked into: ${sentence(readingsText(deed.readings))}`;
    if (deed.kind !== "done" || target.task !== "inspect") continue;
    const { finding = nothingWrong } = deed.work;
    held_by = null;
    caution = finding === nothingWrong ? "" : `Your inspection found: ${sentence(finding)}`;
  }
  return { held_by, caution };
}

/**
 * Lays the device's entries over the stops that the server listed at `askedMs`. Stops that it no longer lists come
 * back where they were, if `belongs` says that they are of this list, so that nothing moves under a thumb.
 */
export function progress(listed: Job[], askedMs: number, entries: Entry[], belongs: (entry: Entry) => boolean) {
  const standing = entries.filter((entry) => !entry.undo || entry.state === "refused");
  const closings = standing.filter(({ deed }) => deed.kind === "done" || deed.kind === "skipped");
  const rows: Progress[] = listed.map((stop) => ({
    stop,
    closing: closings.findLast((entry) => covers(entry, stop, askedMs, belongs(entry))),
  }));

  const keys = new Set(listed.map(jobKey));
  const gone = new Map(closings.filter(belongs).map((entry) => [jobKey(entry.target), entry]));
  const position = (entry: Entry) => entry.seen?.position ?? 0;
  for (const closing of [...gone.values()].sort((a, b) => position(a) - position(b))) {
    if (closing.seen && !keys.has(jobKey(closing.target)))
      rows.splice(position(closing), 0, { stop: closing.seen.stop, closing });
  }

  for (const row of rows) {
    const atPoint = standing.filter(({ target }) => target.point_id === row.stop.point_id);
    const news = atPoint.filter((entry) => entry.state !== "refused" && isNewer(entry, askedMs));
    const caution = row.stop.task === "grease" && cautionAfter(news, row.stop);
    row.stop = { ...plainTask, ...row.stop, instructions: stepsOf(row.stop), ...caution };
    row.problem = atPoint.findLast(({ deed }) => deed.kind === "problem");
    row.nameplate = atPoint.findLast(({ deed }) => deed.kind === "nameplate");
    const readings = atPoint.findLast(({ deed }) => deed.kind === "readings");
    if (readings && jobKey(readings.target) === jobKey(row.stop)) row.readings = readings;
  }
  return rows;
}
