import { useState } from "preact/hooks";
import { call } from "../api/client";
import type { Api } from "../api/types";
import { useColumns } from "../api/use_query";
import { may, signer } from "../app/state";
import { exampleText } from "../format/cells";
import { count } from "../format/numbers";
import { joined, pointName } from "../format/words";
import { CellField, withLabels } from "../point/cell_field";
import { FormDialog, openDialog } from "../ui/dialog";
import { Tick } from "../ui/form";
import { tellBulk } from "./bulk_result";
import { lacks, type Lack } from "./gap_summary";

type Gap = Api<"Gap">;

const columnsFor: Record<Lack, string[]> = {
  bearing: ["bearing", "frame"],
  speed: ["speed_rpm"],
  temperature: ["temp_c"],
  sensor: ["running_tag", "speed_tag", "hours_tag", "temp_tag", "vibration_tag"],
};

const fill = (body: Api<"Fill">) => call("post", "/gaps/fill", {}, { ...body, by: signer() });

/** With `one`, it asks only for what that point lacks. */
function FillDialog({ ids, one, done }: { ids: number[]; one?: Gap; done?: () => void }) {
  const register = useColumns().data?.register ?? [];
  const [typed, setTyped] = useState<Api<"Cells">>({});
  const [replace, setReplace] = useState(false);
  const cells = Object.fromEntries(Object.entries(typed).filter(([, text]) => text.trim()));
  // A greased point gets an interval without its temperature, but a better one with it.
  const asked = lacks.filter(
    (lack) => !one || one[`lacks_${lack}`] || (lack === "temperature" && one.basis !== "computed"),
  );

  async function onSubmit() {
    const result = await fill({ ids, cells, only_empty: !replace }).catch((error: unknown) => {
      throw withLabels(error, register);
    });
    tellBulk(ids, result, "filled in");
    done?.();
  }
  function helpFor({ name, help }: Api<"Column">) {
    if (name === "bearing" && one?.bearing) return `zerk does not know “${one.bearing}”`;
    return columnsFor.sensor.includes(name) ? "" : help;
  }
  const fields = (lack: Lack) =>
    columnsFor[lack]
      .flatMap((name) => register.find((column) => column.name === name) ?? [])
      .map((column) => (
        <CellField
          key={column.name}
          column={column}
          value={typed[column.name] ?? ""}
          placeholder={column.example && `e.g. ${exampleText(column.example)}`}
          help={helpFor(column)}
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
    tellBulk(ids, await fill({ ids, cells: { method: "fixed" } }), "kept on the plant's interval");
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
