import { asFailure, call, Failure } from "../api/client";
import type { Api } from "../api/types";
import { changed, online, session } from "../app/state";
import { whichTask } from "../format/task";
import { dateTime } from "../format/time";
import { jobKey } from "./progress";
import { current, discard, enqueue, entries, forgetOld, isPending, update, type Entry } from "./queue";

/** Answers that say the entry itself is at fault, so that sending it again cannot help. */
const refusals = [400, 403, 404, 409, 413];

function accepted({ items: [order], refused: [refusal] }: Api<"ActionResult">) {
  if (refusal) throw new Failure(refusal.message, 409);
  return order;
}

/** The server takes a second completion as a repeat of the first, and keeps nothing of it. */
function requireOwn(order: Api<"Order"> | undefined, at: string) {
  if (!order?.closed || Math.abs(Date.parse(order.closed) - Date.parse(at)) < 1000) return;
  const other = `${order.by || "Someone"} has recorded this order already, as done on ${dateTime(order.closed)}.`;
  throw new Failure(`${other} If you did the work too, record it without the order. If not, discard this.`, 409);
}

async function deliver({ target, deed, at, by }: Entry): Promise<Partial<Entry>> {
  const { point_id: id, order_id } = target;
  if (deed.kind === "problem") {
    await call("post", "/points/{id}/problems", { id }, { note: deed.note, urgent: deed.urgent, at, by });
  } else if (deed.kind === "nameplate") {
    return { notes: (await call("post", "/points/{id}/nameplate", { id }, { ...deed.plate, by })).notes };
  } else if (deed.kind === "skipped") {
    if (order_id !== null)
      accepted(await call("post", "/orders/skip", {}, { ids: [order_id], reason: deed.reason, at, by }));
  } else if (order_id !== null) {
    const order = accepted(await call("post", "/orders/complete", {}, { ...deed.work, ids: [order_id], at, by }));
    requireOwn(order, at);
    return { warning: order?.warning };
  } else {
    const work = { ...deed.work, ...whichTask(target), at, by };
    const service = await call("post", "/points/{id}/services", { id }, work);
    return { service_id: service.id, warning: service.warning };
  }
  return {};
}

async function takeBack({ target: { order_id }, service_id, by }: Entry) {
  if (service_id !== undefined) await call("post", "/services/{id}/undo", { id: service_id }, { by });
  else if (order_id !== null) accepted(await call("post", "/orders/undo", {}, { ids: [order_id], by }));
}

/** False where the server should be left alone for now. */
async function advance(entry: Entry): Promise<boolean> {
  try {
    if (entry.state === "waiting") {
      update(entry.id, { tried: true });
      update(entry.id, { ...(await deliver(entry)), state: "sent", sentMs: Date.now() });
    }
    const sent = current(entry.id);
    if (sent?.undo) {
      await takeBack(sent);
      discard(entry.id);
    }
  } catch (error) {
    const { status, message } = asFailure(error);
    if (!refusals.includes(status)) {
      update(entry.id, { held: message });
      // A fault of the server's with one entry must not hold up the rest.
      return status === 500;
    }
    const { state, undo } = current(entry.id) ?? {};
    // What the server never took needs no taking back.
    if (undo && state === "waiting") discard(entry.id);
    else update(entry.id, { state: "refused", refusal: message });
  }
  changed();
  return true;
}

let sending = false;

/** Sends what waits, oldest first. */
export async function sendWaiting() {
  forgetOld();
  if (sending || !online.peek()) return;
  sending = true;
  try {
    // Entries for one job go in order: an undo that came late would take back the wrong work.
    const stuck = new Set<string>();
    for (;;) {
      const { user, accounts } = session.peek() ?? {};
      const mine = (entry: Entry) => !accounts || entry.user === null || entry.user === user;
      const next = entries.peek().find((entry) => isPending(entry) && mine(entry) && !stuck.has(jobKey(entry.target)));
      if (!next || !(await advance(next))) return;
      const after = current(next.id);
      if (after && isPending(after)) stuck.add(jobKey(next.target));
    }
  } finally {
    sending = false;
  }
}

export function record(...what: Parameters<typeof enqueue>) {
  enqueue(...what);
  void sendWaiting();
}

/** An entry that may have arrived is sent to the end and then taken back: only so is its fate known. */
export function undo(entry: Entry) {
  if (!current(entry.id)?.tried) discard(entry.id);
  else update(entry.id, { undo: true });
  void sendWaiting();
}
