import { asFailure, call, Failure } from "../api/client";
import type { Api } from "../api/types";
import { changed, online, session } from "../app/state";
import { whichTask } from "../format/task";
import { dateTime } from "../format/time";
import { dropPhoto, storedPhoto } from "./photo_store";
import { jobKey } from "./progress";
import { current, discard, enqueue, entries, forgetOld, isPending, photosOf, update } from "./queue";
import type { Deed, Entry, PhotoOwner, Target } from "./queue";

/** Answers that say the entry itself is at fault, so that sending it again cannot help. */
const refusals = [400, 403, 404, 409, 413];

export function accepted({ items: [order], refused: [refusal] }: Api<"ActionResult">) {
  if (refusal) throw new Failure(refusal.message, 409);
  return order;
}

/** The server takes a second completion as a repeat of the first, and keeps nothing of it. */
function requireOwn(order: Api<"Order"> | undefined, at: string) {
  if (!order?.closed || Math.abs(Date.parse(order.closed) - Date.parse(at)) < 1000) return;
  const other = `${order.by || "Someone"} has recorded this order already, as done on ${dateTime(order.closed)}.`;
  const alone =
    order.cause === "one_off" ? "" : " If you did the work too, record it without the order. If not, discard this.";
  throw new Failure(other + alone, 409);
}

/** A weak signal is slow with a photo, but one that hangs must not hold up the others for ever. */
const photoPatienceMs = 180_000;

async function sendPhoto({ target, at, by }: Entry, key: string, owner?: PhotoOwner) {
  const jpeg = await storedPhoto(key);
  if (!jpeg) throw new Failure("The browser has erased this photo. Take it again.", 404);
  await new Promise((resolve, reject) => {
    call("post", "/points/{id}/photos", { id: target.point_id, ...owner, at, by }, jpeg).then(resolve, reject);
    setTimeout(() => reject(new Failure("The signal is too weak for a photo.")), photoPatienceMs);
  });
}

/** Done before the record counts as sent: if the page closes in between, the record is sent again. */
function releasePhotos(entry: Entry, owner: PhotoOwner) {
  for (const { id, deed } of photosOf(entry.id)) if (deed.kind === "photo") update(id, { deed: { ...deed, owner } });
}

async function deliver(entry: Entry): Promise<Partial<Entry>> {
  const { target, deed, at, by } = entry;
  const { point_id: id, order_id } = target;
  if (deed.kind === "problem") {
    const order = await call("post", "/points/{id}/problems", { id }, { note: deed.note, urgent: deed.urgent, at, by });
    releasePhotos(entry, { order_id: order.id });
  } else if (deed.kind === "photo") {
    await sendPhoto(entry, deed.key, deed.owner);
  } else if (deed.kind === "readings") {
    return { notes: (await call("post", "/points/{id}/readings", { id }, { ...deed.readings, at, by })).notes };
  } else if (deed.kind === "nameplate") {
    return { notes: (await call("post", "/points/{id}/nameplate", { id }, { ...deed.plate, by })).notes };
  } else if (deed.kind === "skipped") {
    if (order_id !== null)
      accepted(await call("post", "/orders/skip", {}, { ids: [order_id], reason: deed.reason, at, by }));
  } else if (order_id !== null) {
    const order = accepted(await call("post", "/orders/complete", {}, { ...deed.work, ids: [order_id], at, by }));
    requireOwn(order, at);
    releasePhotos(entry, { order_id });
    return { warning: order?.warning };
  } else {
    const work = { ...deed.work, ...whichTask(target), at, by };
    const service = await call("post", "/points/{id}/services", { id }, work);
    releasePhotos(entry, { service_id: service.id });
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
      if (entry.deed.kind === "photo") dropPhoto(entry.deed.key);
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
    // Another tab may have sent it meanwhile.
    else if (undo || state !== "sent") update(entry.id, { state: "refused", refusal: message });
  }
  changed();
  return true;
}

/** Sends the pending entries that it `takes`, oldest first and one at a time. */
function lane(takes: (entry: Entry) => boolean, keyOf: (entry: Entry) => string) {
  let sending = false;
  return async () => {
    if (sending || !online.peek()) return;
    sending = true;
    try {
      const stuck = new Set<string>();
      for (;;) {
        const { user, accounts } = session.peek() ?? {};
        const mine = (entry: Entry) => !accounts || entry.user === null || entry.user === user;
        const next = entries
          .peek()
          .find((each) => isPending(each) && takes(each) && mine(each) && !stuck.has(keyOf(each)));
        if (!next || !(await advance(next))) return;
        const after = current(next.id);
        if (after && isPending(after)) stuck.add(keyOf(next));
      }
    } finally {
      sending = false;
    }
  };
}

// Entries for one job go in order: an undo that came late would take back the wrong work.
const sendRecords = lane(
  ({ deed }) => deed.kind !== "photo",
  ({ target }) => jobKey(target),
);
// Photos go apart, so that no record waits for one.
const sendPhotos = lane(
  ({ deed }) => deed.kind === "photo" && !!deed.owner,
  ({ id }) => id,
);

export async function sendWaiting() {
  forgetOld();
  await sendRecords();
  await sendPhotos();
}

/** `photos` are keys of the photo store. The record is queued with all of them, or not at all. */
export function record(
  target: Target,
  deed: Deed,
  { seen, photos = [] }: Pick<Entry, "seen"> & { photos?: string[] } = {},
) {
  const of = enqueue(target, deed, seen);
  try {
    for (const key of photos) enqueue(target, { kind: "photo", key, of });
  } catch (error) {
    discard(of);
    throw error;
  }
  void sendWaiting();
}

/** Queues the photos of a record that the server has already. */
export function attachPhotos(target: Target, photos: string[], owner: PhotoOwner) {
  for (const key of photos) enqueue(target, { kind: "photo", key, owner });
  void sendWaiting();
}

/** An entry that may have arrived is sent to the end and then taken back: only so is its fate known. */
export function undo(entry: Entry) {
  if (!current(entry.id)?.tried) discard(entry.id);
  else update(entry.id, { undo: true });
  void sendWaiting();
}
