import { useState } from "preact/hooks";
import { asFailure } from "../api/client";
import type { Api } from "../api/types";
import { useChoices, useColumns } from "../api/use_query";
import { may, signer } from "../app/state";
import { count } from "../format/numbers";
import { Field, Form } from "../ui/form";
import { Loaded } from "../ui/notice";
import { CellField, differences, withLabels } from "./cell_field";
import type { Group } from "./column_groups";
import { questionFor, useHoldsFrom } from "./holds_from";

const keyColumns = ["asset", "point", "lot"];

interface Props {
  kind: "point" | "lot";
  groups: (columns: Api<"Column">[]) => Group[];
  /** None for a new row. */
  row?: Pick<Api<"PointTask">, "cells" | "earlier_settings">;
  submit: string;
  save: (edit: Api<"Edit">) => Promise<void>;
}

function Fields({ groups, row, submit, save, columns }: Props & { columns: Api<"Column">[] }) {
  const choices = useChoices();
  const [edits, setEdits] = useState<Api<"Cells">>({});
  const [faults, setFaults] = useState<Api<"Fault">[]>([]);
  const cells = row?.cells ?? {};
  const changes = differences(edits, cells);
  const holds = useHoldsFrom(row && questionFor(changes, row, columns));
  const pending = Object.keys(changes).length;
  const value = (name: string) => changes[name] ?? cells[name] ?? "";
  const set = (name: string, text: string) => setEdits((old) => ({ ...old, [name]: text }));
  const own = Object.keys(cells).filter((name) => !columns.some((column) => column.name === name));

  async function send() {
    setFaults([]);
    await save({ cells: changes, from: holds.from, by: signer() }).catch((error: unknown) => {
      setFaults(asFailure(error).faults);
      throw withLabels(error, columns);
    });
  }
  const beside = (
    <>
      {holds.fields}
      {pending > 0 && <span class="muted">{count(pending, "field")} changed</span>}
    </>
  );
  return (
    <div class="cells">
      <Form submit={submit} onSubmit={send} disabled={!pending} beside={beside}>
        {groups(columns).map((group) => (
          <fieldset key={group.title} disabled={!may("planner")}>
            <legend>{group.title}</legend>
            {group.columns.map((column) => (
              <CellField
                key={column.name}
                column={column}
                choices={choices}
                value={value(column.name)}
                readOnly={!!row && keyColumns.includes(column.name)}
                fault={faults.find((fault) => fault.column === column.name)?.message}
                onChange={(text) => set(column.name, text)}
              />
            ))}
          </fieldset>
        ))}
        {own.length > 0 && (
          <fieldset disabled={!may("planner")}>
            <legend>Your own columns</legend>
            {own.map((name) => (
              <Field
                key={name}
                label={name}
                value={value(name)}
                onInput={(event) => set(name, event.currentTarget.value)}
              />
            ))}
          </fieldset>
        )}
      </Form>
    </div>
  );
}

/** One row of the register or the stock list, as a form. */
export const CellsForm = (props: Props) => (
  <Loaded query={useColumns()}>
    {({ register, stock }) => <Fields {...props} columns={props.kind === "lot" ? stock : register} />}
  </Loaded>
);
