import { useState } from "preact/hooks";
import { apiUrl, asFailure, call } from "../api/client";
import type { Api, Params } from "../api/types";
import { usePreview } from "../api/use_preview";
import { useColumns } from "../api/use_query";
import { changed, signer } from "../app/state";
import { count, figure } from "../format/numbers";
import { words } from "../format/words";
import { useHoldsFrom } from "../point/holds_from";
import { named } from "../ui/filters";
import { Choice, Field, Form, Tick } from "../ui/form";
import { Loaded, Notice } from "../ui/notice";
import { Card, Stat } from "../ui/page";
import { forThisPage } from "./advice";
import { Causes, FileNotes } from "./causes";
import { Changes, OldFileWarning, PurgeWarning } from "./findings";
import { Headings } from "./headings";
import { LeftOutButton } from "./left_out";
import { useRemembered, type Matches } from "./matches";
import { Mends, withMend, type Mend } from "./mends";

export type Kind = "register" | "stock" | "telemetry";
export interface Upload {
  name: string;
  bytes: Blob;
}
type Result = Api<"ImportResult">;
export interface Imported {
  name: string;
  result: Result;
  mends: number;
}

export const nounFor = (kind: Kind) => (kind === "telemetry" ? "reading" : "row");

/** Mends travel in the address. zerk takes a request head of 16 KiB, but a proxy before it often only a line of 8. */
const longestUrl = 7800;
const tooManyMends =
  "No more mends fit in one import. Correct the rest in your file, or import the good rows and download those left out.";

const dateOrders = Object.entries({ "": "From the file", dmy: "Day first (31/12)", mdy: "Month first (12/31)" });
const decimals = Object.entries({ "": "From the file", point: "Point (1.5)", comma: "Comma (1,5)" });

const encodings = ["utf-8", "utf-16le", "windows-1250", "windows-1251", "windows-1252", "gb18030", "shift_jis"];
const owners = ["asset", "point", "store"] as const;

const Counts = ({ of, noun }: { of: Result; noun: string }) => (
  <div class="stats">
    <Stat label="To add" value={figure(of.added)} note={`${noun}s`} />
    <Stat label="To change" value={figure(of.changed)} note={`${noun}s`} />
    <Stat label="Unchanged" value={figure(of.unchanged)} note={`${noun}s`} />
    <Stat label="With faults" value={figure(of.bad_rows)} note="rows" alert={of.bad_rows > 0} />
    {of.undated > 0 && <Stat label="With no date" value={figure(of.undated)} note="rows, which are kept" />}
    {of.withdrawn > 0 && <Stat label="To withdraw" value={figure(of.withdrawn)} note="open orders" alert />}
  </div>
);

/** What a file would change, worked out again after every choice. `close` is told the outcome, if there is one. */
export function Preview({ kind, upload, close }: { kind: Kind; upload: Upload; close: (outcome?: Imported) => void }) {
  const [reading, setReading] = useState({
    sheet: "",
    date_order: "",
    decimal: "",
    encoding: "",
    asset: "",
    point: "",
    store: "",
  });
  const [matches, setMatches] = useState<Matches>([]);
  const [mends, setMends] = useState<Mend[]>([]);
  const [skipBad, setSkipBad] = useState(false);
  const holds = useHoldsFrom(kind === "telemetry" ? undefined : { usual: "mixed" }, "Each change");
  const paramsWith = (mended: Mend[]) => ({
    ...reading,
    kind,
    from: holds.from,
    name: upload.name,
    map: matches.map((pair) => pair.join("=")),
    mend: mended.map((mend) => JSON.stringify(mend)),
  });
  const send = (more: Params) =>
    call("post", "/imports/{kind}", { ...paramsWith(mends), ...more }, upload.bytes).catch((error: unknown) => {
      throw new Error(forThisPage(asFailure(error).message));
    });
  const preview = usePreview(JSON.stringify(paramsWith(mends)), () => send({ dry_run: true }));
  const result = preview.data;
  const noun = nounFor(kind);
  const hasRows = kind !== "telemetry";
  const columns = useColumns().data?.[kind === "stock" ? "stock" : "register"] ?? [];
  const rememberMatches = useRemembered(kind, result?.headings, (earlier) =>
    setMatches((chosen) => (chosen.length ? chosen : earlier)),
  );

  function mend(added: Mend) {
    const all = withMend(mends, added);
    if (apiUrl("/imports/{kind}", paramsWith(all)).length > longestUrl) throw new Error(tooManyMends);
    setMends(all);
  }

  async function apply() {
    const done = await send({ skip_bad_rows: skipBad, left_out: hasRows || undefined, by: signer() });
    if (!done.applied) throw new Error(`Nothing was imported: ${done.errors[0]?.message ?? "the file was refused"}`);
    rememberMatches(matches);
    changed();
    close({ name: upload.name, result: done, mends: mends.length });
  }

  const good = result ? result.added + result.changed : 0;
  const blocked = !!result?.errors.length && !skipBad;
  const choose = (name: keyof typeof reading) => ({
    value: reading[name],
    onChange(value: string) {
      setReading({ ...reading, [name]: value });
      if (name !== "sheet") return;
      setMatches([]);
      setMends([]);
    },
  });
  return (
    <>
      <Card title={upload.name} actions={<button onClick={() => close()}>Choose another file</button>}>
        <div class="padded import-options">
          <Form
            submit={good ? `Import ${count(good, noun)}` : "Import"}
            onSubmit={apply}
            disabled={!good || blocked || holds.incomplete || preview.outdated}
          >
            {result && result.sheets.length > 1 && (
              <Choice label="Sheet" {...choose("sheet")} options={[["", "Automatic"], ...named(result.sheets)]} />
            )}
            <Choice label="Dates" {...choose("date_order")} options={dateOrders} />
            <Choice label="Decimal mark" {...choose("decimal")} options={decimals} />
            {!result?.sheets.length && (
              <Choice label="Encoding" {...choose("encoding")} options={[["", "From the file"], ...named(encodings)]} />
            )}
            {kind === "telemetry" &&
              owners.map((name) => (
                <Field
                  key={name}
                  label={words(name)}
                  placeholder="From the file"
                  size={12}
                  value={reading[name]}
                  onInput={(event) => choose(name).onChange(event.currentTarget.value)}
                />
              ))}
            {(!!result?.changed || holds.from !== undefined) && holds.fields}
            {result && result.bad_rows > 0 && good > 0 && (
              <Tick
                label={`Leave out the ${count(result.bad_rows, "row")} with faults`}
                checked={skipBad}
                onChange={() => setSkipBad(!skipBad)}
              />
            )}
            {matches.length > 0 && (
              <button type="button" onClick={() => setMatches([])}>
                Forget my matches
              </button>
            )}
          </Form>
        </div>
      </Card>
      <Loaded query={preview}>
        {(found) => (
          <div class="stack" aria-busy={preview.outdated}>
            <OldFileWarning notes={found.notes} />
            <PurgeWarning causes={found.causes} />
            {found.errors.length > 0 && good + found.unchanged + found.bad_rows === 0 ? (
              <Notice tone="warn">The rows can be read once the faults below are settled.</Notice>
            ) : (
              <Counts of={found} noun={noun} />
            )}
            {!good && !found.errors.length && <Notice tone="good">zerk already has everything in this file.</Notice>}
            <div class="split even">
              <div class="stack">
                <Headings result={found} keepsOwn={hasRows} matches={matches} onChange={setMatches} />
                <FileNotes result={found} />
              </div>
              <div class="stack">
                <Causes level="fault" result={found} onMend={mend}>
                  {hasRows && found.bad_rows > 0 && (
                    <footer>
                      <LeftOutButton
                        file={upload.name}
                        rows={async () => (await send({ dry_run: true, left_out: true })).left_out}
                      />
                    </footer>
                  )}
                </Causes>
                <Mends mends={mends} onChange={setMends} />
                <Changes result={found} columns={columns} />
                <Causes level="note" result={found} onMend={mend} />
              </div>
            </div>
          </div>
        )}
      </Loaded>
      {preview.failure && <Mends mends={mends} onChange={setMends} />}
    </>
  );
}
