import { useState } from "preact/hooks";
import { call } from "../api/client";
import type { Api } from "../api/types";
import { usePreview } from "../api/use_preview";
import { useChoices, useColumns } from "../api/use_query";
import { may, signer } from "../app/state";
import { cellText } from "../format/cells";
import { interval } from "../format/interval";
import { figure, doseWeight, hours, signed } from "../format/numbers";
import { FormDialog, openDialog } from "../ui/dialog";
import { Loaded } from "../ui/notice";
import { Card, Stat } from "../ui/page";
import { CellField, columnLabel, differences, withLabels } from "./cell_field";
import { questionFor, useHoldsFrom } from "./holds_from";
import { Factors, Points, Warnings } from "./reasons";
import { saveCells } from "./save";

const levers = {
  point: ["temp_c", "speed_rpm", "lubricant", "oil_type", "load_kn", "contamination", "vibration", "bearing", "method"],
  lot: ["store_temp_c", "store_humidity_pct"],
};

function Outcome({ now, then }: { now: Api<"Assessment"> | null; then: Api<"Assessment"> }) {
  const was = (text: string | null) => (text ? `now ${text}` : "");
  return (
    <>
      <div class="stats" role="status">
        <Stat label="Interval" value={interval(then)} note={was(now && interval(now))} />
        {now && (
          <Stat
            label="Change"
            value={`${signed(100 * (then.interval_h / now.interval_h - 1))} %`}
            note="of the interval"
          />
        )}
        {then.quantity_g !== null && (
          <Stat label="Amount" value={doseWeight(then.quantity_g)} note={was(doseWeight(now?.quantity_g ?? null))} />
        )}
        {then.grease_life_h !== null && (
          <Stat label="Grease life" value={hours(then.grease_life_h)} note={was(hours(now?.grease_life_h ?? null))} />
        )}
        {then.kappa !== null && (
          <Stat label="Viscosity ratio κ" value={figure(then.kappa)} note={was(figure(now?.kappa ?? null))} />
        )}
      </div>
      <Warnings assessment={then} />
      <Factors assessment={then} />
      <Points title="Assumptions" texts={then.assumptions} />
    </>
  );
}

function Save({ point, cells, columns }: { point: Api<"PointDetail">; cells: Api<"Cells">; columns: Api<"Column">[] }) {
  const { fields, from } = useHoldsFrom(questionFor(cells, point, columns));
  return (
    <FormDialog
      title="Save these values"
      about={Object.keys(cells)
        .map((name) => columnLabel(columns, name))
        .join(", ")}
      submit="Save"
      onSubmit={() => saveCells(point.id, { cells, from, by: signer() })}
    >
      {fields}
    </FormDialog>
  );
}

export function WhatIf({ point }: { point: Api<"PointDetail"> }) {
  const [edits, setEdits] = useState<Api<"Cells">>({});
  const choices = useChoices();
  const columns = useColumns().data?.[point.kind === "lot" ? "stock" : "register"] ?? [];
  const cells = differences(edits, point.cells);
  const greased = point.assessment?.task === "grease" || point.assessment?.task === "refill";
  const untouched = !Object.keys(cells).length;
  const trial = usePreview(JSON.stringify(cells), () => call("post", "/assess", {}, { cells, point_id: point.id }));
  const askSave = () => openDialog(<Save point={point} cells={cells} columns={columns} />);

  return (
    <div class="split reversed">
      <Card title="Try other conditions" actions={<small>Nothing is stored</small>}>
        <div class="padded levers">
          {levers[point.kind]
            .filter((name) => name !== "oil_type" || !greased)
            .flatMap((name) => columns.find((column) => column.name === name) ?? [])
            .map((column) => (
              <CellField
                key={column.name}
                column={column}
                choices={choices}
                value={edits[column.name] ?? point.cells[column.name] ?? ""}
                help={
                  column.name in cells ? `Now ${cellText(column, point.cells[column.name] ?? "") || "not given"}` : ""
                }
                fault={trial.failure?.faults.find((fault) => fault.column === column.name)?.message}
                onChange={(text) => setEdits({ ...edits, [column.name]: text })}
              />
            ))}
        </div>
        <footer class="actions padded">
          <button disabled={untouched} onClick={() => setEdits({})}>
            Reset
          </button>
          {may("planner") && (
            <button disabled={untouched || !!trial.failure} onClick={askSave}>
              Save these values…
            </button>
          )}
        </footer>
      </Card>
      <div class="stack" aria-busy={trial.outdated}>
        <Loaded query={{ ...trial, failure: trial.failure && withLabels(trial.failure, columns) }}>
          {(then) => <Outcome now={point.assessment} then={then} />}
        </Loaded>
      </div>
    </div>
  );
}
