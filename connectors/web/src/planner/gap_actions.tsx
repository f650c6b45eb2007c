import { useState } from "preact/hooks";
import { call } from "../api/client";
import type { Api } from "../api/types";
import { useColumns } from "../api/use_query";
import { may, signer } from "../app/state";
import { count } from "../format/numbers";
import { joined, pointName } from "../format/words";
import { CellField } from "../point/cell_field";
import { FormDialog, openDialog } from "../ui/dialog";
import { Tick } from "../ui/form";
import { everyItem } from "../ui/list";
import { tellBulk } from "./bulk_result";
import { lacks, type Lack } from "./gap_summary";

type Gap = Api<"Gap">;

const columnsFor: Record<Lack, string[]> = {
  bearing: ["bearing", "frame"],
  speed: ["speed_rpm"],
  temperature: ["temp_c"],
  sensor: ["running_tag", "speed_tag", "hours_tag", "temp_tag", "vibration_tag"],
};
export const lacksOf = (gap: Gap) => lacks.filter((lack) => gap[`lacks_${lack}`]);

const fill = (ids: number[], cells: Api<"Cells">) => call("post", "/gaps/fill", {}, { ids, cells, by: signer() });

/** Gives each point only the cells that it lacks. The list is read again, as it may have changed since the ticks. */
async function fillLacking(ids: number[], cells: Api<"Cells">) {
  const wanted = new Set(ids);
  const batches = new Map<string, { ids: number[]; cells: Api<"Cells"> }>();
  for (const gap of await everyItem("/gaps", {})) {
    const lacking = lacksOf(gap).flatMap((lack) => columnsFor[lack]);
    const given = Object.entries(cells).filter(([name]) => lacking.includes(name));
    if (!wanted.has(gap.point_id) || !given.length) continue;
    const key = given.map(([name]) => name).join();
    const batch = batches.get(key) ?? { ids: [], cells: Object.fromEntries(given) };
    batch.ids.push(gap.point_id);
    batches.set(key, batch);
  }
  if (!batches.size) throw new Error("None of these points lacks that. Tick “Replace” to change what they have.");
  const results = [];
  for (const batch of batches.values()) results.push(await fill(batch.ids, batch.cells));
  return results;
}

/** With `one`, it asks only for what that point lacks. */
function FillDialog({ ids, one, done }: { ids: number[]; one?: Gap; done?: () => void }) {
  const register = useColumns().data?.register ?? [];
  const [typed, setTyped] = useState<Api<"Cells">>({});
  const [replace, setReplace] = useState(false);
  const cells = Object.fromEntries(Object.entries(typed).filter(([, text]) => text.trim()));
  const asked = one ? lacksOf(one) : lacks;

  async function onSubmit() {
    tellBulk(one || replace ? [await fill(ids, cells)] : await fillLacking(ids, cells), "filled in");
    done?.();
  }
  const fields = (lack: Lack) =>
    columnsFor[lack]
      .flatMap((name) => register.find((column) => column.name === name) ?? [])
      .map((column) => (
        <CellField
          key={column.name}
          column={column}
          value={typed[column.name] ?? ""}
          placeholder={column.example && `e.g. ${column.example}`}
          help={
            lack === "sensor"
              ? ""
              : column.name === "bearing" && one?.bearing
                ? `zerk does not know “${one.bearing}”`
                : undefined
          }
          onChange={(text) => setTyped((old) => ({ ...old, [column.name]: text }))}
        />
      ));
  return (
    <FormDialog
      title={`Fill in ${one ? pointName(one) : count(ids.length, "point")}`}
      about={one ? joined(one.description, one.area) : "Each gets the same values. Empty fields change nothing."}
      submit="Save"
      disabled={!Object.keys(cells).length}
      onSubmit={onSubmit}
    >
      <div class="pairs">{asked.filter((lack) => lack !== "sensor").flatMap(fields)}</div>
      {asked.includes("sensor") && (
        <details open={asked.length === 1}>
          <summary>SCADA tags</summary>
          <div class="pairs">{fields("sensor")}</div>
        </details>
      )}
      {!one && (
        <Tick label="Replace what a point already has" checked={replace} onChange={() => setReplace(!replace)} />
      )}
    </FormDialog>
  );
}

function askKeep(ids: number[], done: () => void) {
  async function keep() {
    tellBulk([await fill(ids, { method: "fixed" })], "kept on the plant's interval");
    done();
  }
  openDialog(
    <FormDialog title="Keep the plant's interval" about={count(ids.length, "point")} submit="Keep it" onSubmit={keep}>
      <p>
        This is for points with no rolling bearing, such as chains, couplings and slides. zerk computes no interval for
        them, and they leave this list.
      </p>
      <p class="muted">To change your mind, clear the method on the point's Edit tab.</p>
    </FormDialog>,
  );
}

export const FillButton = ({ gap }: { gap: Gap }) =>
  may("planner") ? (
    <button
      aria-label={`Fill in ${pointName(gap)}`}
      onClick={() => openDialog(<FillDialog ids={[gap.point_id]} one={gap} />)}
    >
      Fill in…
    </button>
  ) : null;

/** Lets a planner tick points, and settle them together. */
export function gapActions() {
  if (!may("planner")) return undefined;
  const actions = (ids: number[], done: () => void) => (
    <>
      <button onClick={() => openDialog(<FillDialog ids={ids} done={done} />)}>Fill in…</button>
      <button onClick={() => askKeep(ids, done)}>Keep the plant's interval…</button>
    </>
  );
  return { id: (gap: Gap) => gap.point_id, name: pointName, actions };
}
