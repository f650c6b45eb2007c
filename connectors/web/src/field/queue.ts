import { signal } from "@preact/signals";
import type { Api } from "../api/types";
import { forget, recall, recallAll, remember } from "../app/device";
import { nowMs, session, signer } from "../app/state";
import type { NamedTask } from "../format/task";
import { dropPhoto } from "./photo_store";
import type { Plan } from "./plan";
import type { Readings } from "./reading_checks";

/** A stop that an earlier release saved on this device does not have these. */
type Newer = "lacks_bearing" | "lacks_speed" | "held_by" | "caution" | "purge" | "oil_l" | "alarm" | "stopped_now";

/** A stop of a round, or a task at a point that was scanned, which may have no date. */
export interface Job extends Omit<Api<"Stop">, "due" | Newer>, Partial<Pick<Api<"Stop">, Newer>>, Pick<Plan, "recent"> {
  due: string | null;
  put_off_until?: string | null;
  /** The day of its round. */
  day?: string | null;
}

/** What work is recorded against: an order, or a point that has none. */
export type Target = Pick<Job, "point_id" | "order_id" | "asset" | "point"> & NamedTask;

/** What the server keeps a photo with. */
export type PhotoOwner = { order_id: number } | { service_id: number };

export type Deed =
  | { kind: "done"; work: Api<"Work"> }
  | { kind: "skipped"; reason: string }
  | { kind: "problem"; note: string; urgent: boolean }
  | { kind: "nameplate"; plate: Api<"Nameplate"> }
  | { kind: "readings"; readings: Readings }
  /** `key` finds it in the photo store. `of` is the entry that it was taken for, whose answer gives it its `owner`. */
  | { kind: "photo"; key: string; of?: string; owner?: PhotoOwner };

/** One thing done in the field. It is stored before it is sent, and keeps its time, which makes a repeat harmless. */
export interface Entry {
  id: string;
  target: Target;
  deed: Deed;
  at: string;
  by: string;
  /** The account that made it: only that account sends it. */
  user: string | null;
  /** The stop as it was, so that it keeps its place in its round once the server no longer lists it. */
  seen?: { round: string; position: number; stop: Job };
  state: "waiting" | "sent" | "refused";
  /** It may have reached the server, though no answer came. */
  tried?: boolean;
  /** By the device's clock. */
  sentMs?: number;
  undo?: boolean;
  service_id?: number;
  /** Why it is still waiting. */
  held?: string;
  refusal?: string;
  /** What the server said when it took the entry. */
  notes?: string[];
  /** What the server questions in work that it took. */
  warning?: string;
}

// One key to an entry, so that two tabs never overwrite each other's work.
const prefix = "zerk.work.";
// A tab that still runs an earlier release would send a kind that it does not know as finished work.
const newerPrefix = "zerk.more.";
const newerKinds = ["readings", "photo"];
const prefixes = [prefix, newerPrefix];
const shiftMs = 12 * 3_600_000;
const readAll = () => (prefixes.flatMap(recallAll) as Entry[]).sort((a, b) => a.id.localeCompare(b.id));

/** Oldest first. */
export const entries = signal(readAll());
addEventListener("storage", ({ key }) => {
  if (key === null || prefixes.some((each) => key.startsWith(each))) entries.value = readAll();
});

export const current = (id: string) => (recall(prefix + id) ?? recall(newerPrefix + id)) as Entry | undefined;

function save(entry: Entry) {
  const key = (newerKinds.includes(entry.deed.kind) ? newerPrefix : prefix) + entry.id;
  if (!remember(key, entry)) throw new Error("Not recorded: this browser lets zerk store nothing.");
  entries.value = readAll();
}

export function update(id: string, change: Partial<Entry>) {
  const entry = current(id);
  if (entry) save({ ...entry, ...change });
}

export const photosOf = (id: string) => entries.value.filter(({ deed }) => deed.kind === "photo" && deed.of === id);

function remove(id: string) {
  const deed = current(id)?.deed;
  for (const each of prefixes) forget(each + id);
  if (deed?.kind === "photo") dropPhoto(deed.key);
  entries.value = readAll();
}

/** A record's photos go with it. */
export function discard(id: string) {
  for (const photo of photosOf(id)) remove(photo.id);
  remove(id);
}

/** Gives the new entry's id. */
export function enqueue(target: Target, deed: Deed, seen?: Entry["seen"]): string {
  const { point_id, order_id, asset, point, task, task_id, title } = target;
  const now = new Date(nowMs()).toISOString();
  // The count keeps entries of one millisecond in their order.
  const id = `${now}.${String(entries.peek().length).padStart(6, "0")}${Math.random().toString(36).slice(2)}`;
  save({
    id,
    target: { point_id, order_id, asset, point, task, task_id, title },
    deed,
    at: (deed.kind === "done" && deed.work.at) || now,
    by: signer(),
    user: session.peek()?.user ?? null,
    seen,
    state: "waiting",
  });
  return id;
}

export const isPending = (entry: Entry) => entry.state === "waiting" || (entry.state === "sent" && !!entry.undo);

/** Sent work stays ticked for a shift. Anything else stays until it is sent or the user discards it. */
export function forgetOld() {
  for (const entry of entries.peek()) {
    if (entry.state === "sent" && !entry.undo && nowMs() - Date.parse(entry.at) > shiftMs) remove(entry.id);
  }
}
