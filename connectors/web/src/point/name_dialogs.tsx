import { useState } from "preact/hooks";
import { call, get } from "../api/client";
import type { Api, Body } from "../api/types";
import { usePreview } from "../api/use_preview";
import { go } from "../app/router";
import { changed, signer } from "../app/state";
import { FormDialog, openDialog } from "../ui/dialog";
import { Field, type Values } from "../ui/form";
import { tellNotes } from "../ui/notice";
import { saveCells } from "./save";

/** Something that has a name: a point or a lot, or what it has or belongs to. */
export interface Thing {
  noun: "asset" | "point" | "task" | "lot" | "sump" | "store";
  name: string;
  /** Its name with those of what it is part of. */
  fullName: string;
  /** How the server is told which one it is. */
  target: Omit<Body<"post", "/delete">, "by">;
}

function tellDone({ summary, notes }: Api<"Tidied">) {
  changed();
  tellNotes(summary, notes);
}

export function askRename({ noun, name, fullName, target }: Thing) {
  const rename = async (values: Values) =>
    tellDone(await call("post", "/rename", {}, { ...target, to: values("to"), by: signer() }));
  openDialog(
    <FormDialog title={`Rename this ${noun}`} about={fullName} submit="Rename" onSubmit={rename}>
      <Field label="New name" name="to" required defaultValue={name} />
      <p>Its history and open orders stay with it. Whatever uses the old name goes on working.</p>
    </FormDialog>,
  );
}

/** Names that a duplicate could be merged into, and the points of the asset that is typed. */
async function candidates({ noun }: Thing, q: string): Promise<{ names: string[]; points?: string[] }> {
  if (noun === "store") return { names: (await get("/choices")).stores };
  if (noun === "lot") return { names: (await get("/lots", { q, limit: 30 })).items.map(({ lot }) => lot) };
  const { items } = await get("/points", { q, limit: 30 });
  const names = items.map(({ asset, cells }) => (noun === "sump" ? (cells.sump ?? "") : asset));
  const points = items.filter(({ asset }) => asset === q).map(({ point }) => point);
  return { names: [...new Set(names)].filter(Boolean), points };
}

function Merge({ thing }: { thing: Thing }) {
  const { noun, fullName, target } = thing;
  const [into, setInto] = useState("");
  const found = usePreview(into, () => candidates(thing, into.trim())).data;
  async function merge(values: Values) {
    const real = { into: values("into"), into_point: values("into_point") || undefined };
    tellDone(await call("post", "/merge", {}, { ...target, ...real, by: signer() }));
  }
  return (
    <FormDialog title={`Merge this ${noun} into another`} about={fullName} submit="Merge" onSubmit={merge}>
      <Field
        label={`The real ${noun === "point" ? "asset" : noun}`}
        name="into"
        required
        value={into}
        suggestions={found?.names.filter((name) => noun === "point" || name !== target.name) ?? []}
        onInput={(event) => setInto(event.currentTarget.value)}
      />
      {noun === "point" && (
        <Field
          label="Its point"
          name="into_point"
          required
          defaultValue={thing.name}
          suggestions={found?.points ?? []}
        />
      )}
      <p>
        <b>{fullName}</b> is the duplicate. Its history moves to the real one, and its name then leads there. This
        cannot be undone.
      </p>
    </FormDialog>
  );
}
export const askMerge = (thing: Thing) => openDialog(<Merge thing={thing} />);

export function askDelete({ noun, fullName, target }: Thing, id: number) {
  async function remove() {
    const { summary, notes, point_ids } = await call("post", "/delete", {}, { ...target, by: signer() });
    tellNotes(summary, notes);
    if (point_ids.includes(id)) changed();
    go(point_ids.includes(id) ? `/points/${id}` : noun === "lot" ? "/store" : "/points");
  }
  const parts = noun === "asset" ? ", with all its points" : noun === "point" ? ", with all its tasks" : "";
  openDialog(
    <FormDialog title={`Delete this ${noun}`} about={fullName} submit={`Delete the ${noun}`} onSubmit={remove}>
      <p>
        This is for a mistake. <b>{fullName}</b> is removed{parts}, and its open orders are cancelled. This cannot be
        undone.
      </p>
    </FormDialog>,
  );
}

export function askRetire({ noun, fullName }: Thing, id: number, task_id: number) {
  const retire = () => saveCells(id, { cells: { status: "retired" }, by: signer() }, task_id);
  openDialog(
    <FormDialog title={`Retire this ${noun}`} about={fullName} submit={`Retire the ${noun}`} onSubmit={retire}>
      <p>
        It leaves the schedule, and its history stays. You can put it back in use later
        {noun === "task" && ", under Edit"}.
      </p>
    </FormDialog>,
  );
}
