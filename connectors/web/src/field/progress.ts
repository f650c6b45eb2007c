import { taskKey } from "../format/task";
import type { Entry, Job, Target } from "./queue";

/** A stop, with what this device has recorded there. */
export interface Progress {
  stop: Job;
  /** What closed it, or was meant to. */
  closing?: Entry;
  problem?: Entry;
  nameplate?: Entry;
}

export const jobKey = (target: Target) => `${target.point_id} ${taskKey(target)}`;
export const isSettled = ({ closing }: Progress) => !!closing && closing.state !== "refused";
export const isPressing = (priority: Job["priority"]) => priority === "urgent" || priority === "high";
/** Work whose reason says what is wrong, and so what to look for. */
export const answersTrouble = ({ task }: Job) => task === "inspect" || task === "repair";

/** A stop that an earlier release saved on this device lacks these. */
const plainTask = { title: "", task_id: 0, count: 1, minutes: 0, machine_state: "any" } as const;

/** The server's answer of `askedMs` cannot know of the entry. */
const isNewer = ({ sentMs }: Entry, askedMs: number) => sentMs === undefined || sentMs >= askedMs;

/** An order that the server still lists after it had the entry is new work, or has been reopened. */
function covers(entry: Entry, stop: Job, askedMs: number) {
  if (jobKey(entry.target) !== jobKey(stop)) return false;
  return isNewer(entry, askedMs) || stop.order_id === null;
}

/** Only an inspection that was done ends a hold: one that was skipped has found nothing out. */
function endsHold(entry: Entry, stop: Job, askedMs: number) {
  const { target, deed, state } = entry;
  return deed.kind === "done" && state !== "refused" && target.order_id === stop.held_by && isNewer(entry, askedMs);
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
    closing: closings.findLast((entry) => covers(entry, stop, askedMs)),
  }));

  const keys = new Set(listed.map(jobKey));
  const gone = new Map(closings.filter(belongs).map((entry) => [jobKey(entry.target), entry]));
  const position = (entry: Entry) => entry.seen?.position ?? 0;
  for (const closing of [...gone.values()].sort((a, b) => position(a) - position(b))) {
    if (closing.seen && !keys.has(jobKey(closing.target)))
      rows.splice(position(closing), 0, { stop: closing.seen.stop, closing });
  }

  for (const row of rows) {
    row.stop = { ...plainTask, ...row.stop };
    if (row.stop.held_by && closings.some((entry) => endsHold(entry, row.stop, askedMs))) row.stop.held_by = null;
    const atPoint = standing.filter(({ target }) => target.point_id === row.stop.point_id);
    row.problem = atPoint.findLast(({ deed }) => deed.kind === "problem");
    row.nameplate = atPoint.findLast(({ deed }) => deed.kind === "nameplate");
  }
  return rows;
}
