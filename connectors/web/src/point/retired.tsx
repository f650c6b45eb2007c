import type { Api } from "../api/types";
import { may, signer } from "../app/state";
import { pointName } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { saveCells } from "./save";

type Point = Api<"PointDetail">;

/** A further task may have a status of its own, and then the point still has work. */
export const isRetired = ({ cells, schedule }: Point) => cells.status === "retired" && !schedule.length;

function askBack(point: Point) {
  const save = () => saveCells(point.id, { cells: { status: "active" }, by: signer() });
  openDialog(
    <FormDialog title="Put this point back in use" about={pointName(point)} submit="Put it back" onSubmit={save}>
      <p>Its tasks return to the schedule. Work that is overdue gets its order at once.</p>
    </FormDialog>,
  );
}

export const RetiredNotice = ({ point }: { point: Point }) => (
  <Notice tone="warn">
    <div class="actions">
      <span>
        <b>This point is retired.</b> It gets no work and no label. Its history stays.
      </span>
      {may("planner") && <button onClick={() => askBack(point)}>Put it back in use…</button>}
    </div>
  </Notice>
);
