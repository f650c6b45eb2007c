import { call, get } from "../api/client";
import { signer } from "../app/state";
import { pointName } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { attempt } from "../ui/notice";
import { askNameplate } from "./nameplate";
import { unplanned } from "./plan";
import { isOneOff } from "./progress";
import { discard, photosOf, update, type Deed, type Entry } from "./queue";
import { askReadings } from "./readings";
import { accepted, sendWaiting } from "./sender";
import { askProblem, askSkip } from "./stop_dialogs";
import { askWork } from "./work_dialog";

/** Where only its undo was refused, the server has the record itself. */
export const mayCorrect = ({ state, undo, deed }: Entry) => state === "refused" && !undo && deed.kind !== "photo";

export function retry({ id, sentMs }: Entry) {
  update(id, { state: sentMs === undefined ? "waiting" : "sent", refusal: undefined });
  void sendWaiting();
}

/** The work was done, whatever became of its order meanwhile. */
async function recordAnyway(entry: Entry, id: number) {
  const { target, by } = entry;
  if (isOneOff(target)) {
    // It is for none of its point's tasks, so only its own order can take the record.
    const { status } = await get("/orders/{id}", { id });
    if (status === "completed") throw new Error("This order has been recorded as done already. Discard this record.");
    const order = accepted(await call("post", "/orders/undo", {}, { ids: [id], by }));
    if (order?.closed) throw new Error(`The order cannot be opened again. ${order.note}`);
  } else {
    update(entry.id, { target: { ...target, order_id: null } });
  }
  retry(entry);
}

export function RecordAnyway({ entry }: { entry: Entry }) {
  const { order_id } = entry.target;
  if (!mayCorrect(entry) || entry.deed.kind !== "done" || order_id === null) return null;
  return (
    <button onClick={() => attempt(() => recordAnyway(entry, order_id))}>
      {isOneOff(entry.target) ? "Reopen and record" : "Record without the order"}
    </button>
  );
}

export const askDiscard = ({ id, target }: Entry) =>
  openDialog(
    <FormDialog title="Discard this record?" about={pointName(target)} submit="Discard" onSubmit={() => discard(id)}>
      <p>
        The server has not accepted it, and this device will forget it{photosOf(id).length > 0 && " and its photos"}.
        That cannot be undone.
      </p>
    </FormDialog>,
  );

/** Opens a refused record's dialog with what was entered, and sends the result in its place. */
export function askCorrection(entry: Entry) {
  const { id, target, deed, at, by, seen } = entry;
  function resend(corrected: Deed, when = at) {
    update(id, {
      deed: corrected,
      at: when,
      by: by || signer(),
      state: "waiting",
      refusal: undefined,
      held: undefined,
    });
    void sendWaiting();
  }
  const plan = { ...unplanned(target, target.task), ...target, ...seen?.stop };
  if (deed.kind === "done") {
    askWork(plan, (work) => resend({ kind: "done", work }, work.at), { earlier: { ...deed.work, at, by } });
  } else if (deed.kind === "skipped") {
    askSkip(plan, (reason) => resend({ kind: "skipped", reason }), deed.reason);
  } else if (deed.kind === "problem") {
    askProblem(plan, (problem) => resend({ kind: "problem", ...problem }), { earlier: deed });
  } else if (deed.kind === "readings") {
    askReadings(plan, (readings) => resend({ kind: "readings", readings }), entry);
  } else if (deed.kind === "nameplate") {
    const { bearing, frame, speed_rpm } = deed.plate;
    const lacks = { lacks_bearing: !!(bearing ?? frame), lacks_speed: speed_rpm !== undefined };
    askNameplate({ ...target, ...lacks }, (plate) => resend({ kind: "nameplate", plate }), deed.plate);
  }
}
