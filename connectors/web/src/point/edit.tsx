import { useState } from "preact/hooks";
import { asFailure, call } from "../api/client";
import type { Api } from "../api/types";
import { useChoices, useColumns } from "../api/use_query";
import { go } from "../app/router";
import { changed, may, signer } from "../app/state";
import { count } from "../format/numbers";
import { pointName } from "../format/words";
import { Field, Form } from "../ui/form";
import { Loaded, tell } from "../ui/notice";
import { Page } from "../ui/page";
import { CellField, differences } from "./cell_field";

type Cells = Api<"Cells">;

/** Each group runs from its first column to the next group's, so a new column finds its place by itself. */
const groupStarts: Record<string, Partial<Record<string, string>>> = {
  point: {
    asset: "Machine",
    bearing: "Bearing",
    load_kn: "Duty",
    lubrication: "Lubrication",
    method: "Interval",
    last_service: "Service",
    speed_tag: "SCADA tags",
  },
  lot: { lot: "Lot", store: "Storage", temp_tag: "SCADA tags" },
};
const keyColumns = ["asset", "point", "lot"];

function grouped(kind: string, columns: Api<"Column">[]) {
  const groups: { title?: string; columns: Api<"Column">[] }[] = [];
  for (const column of columns) {
    const title = groupStarts[kind]?.[column.name];
    if (title || !groups.length) groups.push({ title, columns: [] });
    groups.at(-1)?.columns.push(column);
  }
  return groups;
}

interface Props {
  kind: "point" | "lot";
  /** None for a new row. */
  cells?: Cells;
  submit: string;
  save: (cells: Cells) => Promise<void>;
}

function CellsForm({ kind, cells, submit, save, columns }: Props & { columns: Api<"Column">[] }) {
  const choices = useChoices();
  const [edits, setEdits] = useState<Cells>({});
  const [faults, setFaults] = useState<Api<"Fault">[]>([]);
  const changes = differences(edits, cells ?? {});
  const pending = Object.keys(changes).length;
  const value = (name: string) => changes[name] ?? cells?.[name] ?? "";
  const set = (name: string, text: string) => setEdits((old) => ({ ...old, [name]: text }));
  const own = Object.keys(cells ?? {}).filter((name) => !columns.some((column) => column.name === name));

  async function send() {
    setFaults([]);
    await save(changes).catch((error: unknown) => {
      setFaults(asFailure(error).faults);
      throw error;
    });
  }
  return (
    <div class="cells">
      <Form
        submit={submit}
        onSubmit={send}
        disabled={!pending}
        beside={pending > 0 && <span class="muted">{count(pending, "field")} changed</span>}
      >
        {grouped(kind, columns).map((group) => (
          <fieldset key={group.title} disabled={!may("planner")}>
            <legend>{group.title}</legend>
            {group.columns.map((column) => (
              <CellField
                key={column.name}
                column={column}
                choices={choices}
                value={value(column.name)}
                readOnly={!!cells && keyColumns.includes(column.name)}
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
                value={edits[name] ?? cells?.[name]}
                onInput={(event) => set(name, event.currentTarget.value)}
              />
            ))}
          </fieldset>
        )}
      </Form>
    </div>
  );
}

const Editor = (props: Props) => (
  <Loaded query={useColumns()}>
    {({ register, stock }) => <CellsForm {...props} columns={props.kind === "lot" ? stock : register} />}
  </Loaded>
);

export async function saveCells(id: number, cells: Cells) {
  await call("patch", "/points/{id}", { id }, { cells, by: signer() });
  changed();
  tell("Saved.");
  go(`/points/${id}`);
}

export const EditPoint = ({ point: { id, kind, cells } }: { point: Api<"PointDetail"> }) => (
  <Editor kind={kind} cells={cells} submit="Save" save={(changes) => saveCells(id, changes)} />
);

const adding = (path: "/points" | "/lots") => async (cells: Cells) => {
  const added = await call("post", path, {}, { cells, by: signer() });
  tell(`${pointName(added)} added.`);
  go(`/points/${added.id}`);
};

export const NewPoint = () => (
  <Page
    title="Add a point"
    about="An asset is enough, with a bearing and its speed, or an interval, or oil lubrication."
    back={["/points", "Register"]}
  >
    <Editor kind="point" submit="Add the point" save={adding("/points")} />
  </Page>
);

export const NewLot = () => (
  <Page title="Receive a lot" about="Storage time counts from the packing date on the box." back={["/store", "Store"]}>
    <Editor kind="lot" submit="Receive the lot" save={adding("/lots")} />
  </Page>
);
