import { signal } from "@preact/signals";
import type { Api } from "../api/types";
import { forget, recall, recallAll, remember } from "../app/device";
import { nowMs, session, signer } from "../app/state";
import type { NamedTask } from "../format/task";
import type { Plan } from "./plan";

/** A stop that an earlier release saved on this device does not have these. */
type Newer = "lacks_bearing" | "lacks_speed" | "held_by" | "caution" | "purge" | "oil_l" | "alarm" | "stopped_now";

/** A stop of a round, or a task at a point that was scanned, which may have no date. */
export interface Job extends Omit<Api<"Stop">, "due" | Newer>, Partial<Pick<Api<"Stop">, Newer>>, Pick<Plan, "recent"> {
  due: string | null;
  put_off_until?: string | null;
}

/** What work is recorded against: an order, or a point that has none. */
export type Target = Pick<Job, "point_id" | "order_id" | "asset" | "point"> & NamedTask;

export type Deed =
  | { kind: "done"; work: Api<"Work"> }
  | { kind: "skipped"; reason: string }
  | { kind: "problem"; note: string; urgent: boolean }
  | { kind: "nameplate"; plate: Api<"Nameplate"> };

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
const shiftMs = 12 * 3_600_000;
const readAll = () => (recallAll(prefix) as Entry[]).sort((a, b) => a.id.localeCompare(b.id));

/** Oldest first. */
export const entries = signal(readAll());
addEventListener("storage", ({ key }) => {
  if (key === null || key.startsWith(prefix)) entries.value = readAll();
});

export const current = (id: string) => recall(prefix + id) as Entry | undefined;

function save(entry: Entry) {
  if (!remember(prefix + entry.id, entry)) throw new Error("Not recorded: this browser lets zerk store nothing.");
  entries.value = readAll();
}

export function update(id: string, change: Partial<Entry>) {
  const entry = current(id);
  if (entry) save({ ...entry, ...change });
}

export function discard(id: string) {
  forget(prefix + id);
  entries.value = readAll();
}

export function enqueue(target: Target, deed: Deed, seen?: Entry["seen"]) {
  const { point_id, order_id, asset, point, task, task_id, title } = target;
  const now = new Date(nowMs()).toISOString();
  save({
    id: `${now}.${Math.random().toString(36).slice(2)}`,
    target: { point_id, order_id, asset, point, task, task_id, title },
    deed,
    at: (deed.kind === "done" && deed.work.at) || now,
    by: signer(),
    user: session.peek()?.user ?? null,
    seen,
    state: "waiting",
  });
}

export const isPending = (entry: Entry) => entry.state === "waiting" || (entry.state === "sent" && !!entry.undo);

/** Sent work stays ticked for a shift. Anything else stays until it is sent or the user discards it. */
export function forgetOld() {
  for (const entry of entries.peek()) {
    if (entry.state === "sent" && !entry.undo && nowMs() - Date.parse(entry.at) > shiftMs) discard(entry.id);
  }
}
