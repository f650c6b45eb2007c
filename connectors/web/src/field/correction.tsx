import { signer } from "../app/state";
import { pointName } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { askNameplate } from "./nameplate";
import { unplanned } from "./plan";
import { isOneOff } from "./progress";
import { discard, photosOf, update, type Deed, type Entry } from "./queue";
import { askReadings } from "./readings";
import { sendWaiting } from "./sender";
import { askProblem, askSkip } from "./stop_dialogs";
import { askWork } from "./work_dialog";

/** Where only its undo was refused, the server has the record itself. */
export const mayCorrect = ({ state, undo, deed }: Entry) => state === "refused" && !undo && deed.kind !== "photo";

export const mayRecordAlone = (entry: Entry) =>
  mayCorrect(entry) && entry.deed.kind === "done" && entry.target.order_id !== null && !isOneOff(entry.target);

export function retry({ id, sentMs }: Entry) {
  update(id, { state: sentMs === undefined ? "waiting" : "sent", refusal: undefined });
  void sendWaiting();
}

/** The grease went in, whatever became of the order meanwhile. */
export function recordAlone(entry: Entry) {
  update(entry.id, { target: { ...entry.target, order_id: null } });
  retry(entry);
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
