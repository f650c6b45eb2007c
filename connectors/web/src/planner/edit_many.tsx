import { useState } from "preact/hooks";
import { call } from "../api/client";
import type { Api } from "../api/types";
import { useChoices, useColumns } from "../api/use_query";
import { signer } from "../app/state";
import { count } from "../format/numbers";
import { capital } from "../format/words";
import { CellField, columnLabel } from "../point/cell_field";
import { questionFor, useHoldsFrom } from "../point/holds_from";
import { FormDialog, stayOpen } from "../ui/dialog";
import type { Options } from "../ui/filters";
import { Choice, Tick } from "../ui/form";
import { Icon } from "../ui/icon";
import { Notice } from "../ui/notice";
import { bulkWords, tellBulk } from "./bulk_result";

const usual = ["crew", "route", "area", "criticality", "minutes", "machine_state", "hours_per_day", "status"];
/** Names are changed by renaming, and a lubricant has its own dialog, which counts the purges. */
const notForMany = ["asset", "point", "task", "lubricant"];
/** These cause none of the server's notes, which are then about what the rows held already. */
const onlyOrganising = [
  "crew",
  "route",
  "route_order",
  "area",
  "description",
  "external_id",
  "criticality",
  "minutes",
  "machine_state",
  "lead_days",
];

function offered(all: Api<"Column">[], taken: Api<"Cells">) {
  const rank = ({ name }: Api<"Column">) => (usual.includes(name) ? usual.indexOf(name) : usual.length);
  return all
    .filter(({ name }) => !notForMany.includes(name) && !(name in taken))
    .sort((a, b) => rank(a) - rank(b) || a.label.localeCompare(b.label))
    .map(({ name }) => [name, columnLabel(all, name)] as const);
}

function Preview({ ids, result, cleared }: { ids: number[]; result: Api<"BulkResult">; cleared: string[] }) {
  const { summary, lines } = bulkWords(ids, result, "will change", "to be withdrawn");
  return (
    <Notice tone={result.refused.length || cleared.length ? "warn" : "info"}>
      <div class="fields" role="status">
        {cleared.length > 0 && <b>Left empty, and so cleared: {cleared.join(", ")}.</b>}
        <p>{summary}</p>
        {lines.map((line) => (
          <p key={line}>{capital(line)}</p>
        ))}
      </div>
    </Notice>
  );
}

/** Choosing and adding are two steps, since the arrow keys change a closed list's value at each press. */
function FieldPicker({ options, onPick }: { options: Options; onPick: (name: string) => void }) {
  const [picked, setPicked] = useState("");
  const name = (options.find(([each]) => each === picked) ?? options[0])?.[0] ?? "";
  return (
    <div class="removable">
      <Choice label="Field to change" options={options} value={name} onChange={setPicked} />
      <button type="button" disabled={!name} onClick={() => onPick(name)}>
        Add
      </button>
    </div>
  );
}

/** The first press shows what would happen, and the second does it. */
export function EditManyDialog({ ids, done }: { ids: number[]; done: () => void }) {
  const all = useColumns().data?.register ?? [];
  const choices = useChoices();
  const [cells, setCells] = useState<Api<"Cells">>({});
  const [onlyEmpty, setOnlyEmpty] = useState(false);
  const holds = useHoldsFrom(questionFor(cells, { cells: {} }, all));
  const change = { ids, cells, from: holds.from, only_empty: onlyEmpty };
  const key = JSON.stringify([cells, holds.from, onlyEmpty]);
  const [tried, setTried] = useState<{ key: string; result: Api<"BulkResult"> }>();
  const preview = tried?.key === key ? tried.result : undefined;
  const chosen = Object.keys(cells).flatMap((name) => all.find((column) => column.name === name) ?? []);
  const cleared = chosen.filter(({ name }) => !cells[name]?.trim()).map(({ name }) => columnLabel(all, name));

  async function onSubmit() {
    const answer = await call("post", "/gaps/fill", {}, { ...change, dry_run: !preview, by: signer() });
    const result = chosen.every(({ name }) => onlyOrganising.includes(name)) ? { ...answer, notes: [] } : answer;
    if (!preview) {
      setTried({ key, result });
      return stayOpen;
    }
    tellBulk(ids, result, "changed");
    done();
    return undefined;
  }
  const set = (name: string, text: string) => setCells((old) => ({ ...old, [name]: text }));
  const drop = (name: string) => setCells(Object.fromEntries(Object.entries(cells).filter(([each]) => each !== name)));
  return (
    <FormDialog
      title={`Edit ${count(ids.length, "point")}`}
      about="Each point's own row gets the same values. Its further tasks keep what they have of their own."
      submit={preview ? `Change ${count(preview.changed, "point")}` : "Preview"}
      disabled={!chosen.length || holds.incomplete || preview?.changed === 0}
      onSubmit={onSubmit}
    >
      {chosen.map((column) => (
        <div key={column.name} class="removable">
          <CellField
            column={column}
            choices={choices}
            value={cells[column.name] ?? ""}
            onChange={(text) => set(column.name, text)}
          />
          <button
            type="button"
            class="quiet"
            aria-label={`Leave alone: ${columnLabel(all, column.name)}`}
            onClick={() => drop(column.name)}
          >
            <Icon name="close" />
          </button>
        </div>
      ))}
      <FieldPicker options={offered(all, cells)} onPick={(name) => set(name, "")} />
      {holds.fields}
      {chosen.length > 0 && (
        <Tick
          label="Only where a point has no value yet"
          checked={onlyEmpty}
          onChange={() => setOnlyEmpty(!onlyEmpty)}
        />
      )}
      {preview && <Preview ids={ids} result={preview} cleared={onlyEmpty ? [] : cleared} />}
    </FormDialog>
  );
}
