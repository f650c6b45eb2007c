import { useEffect, useState } from "preact/hooks";
import { asFailure, call } from "../api/client";
import type { Api } from "../api/types";
import { usePreview } from "../api/use_preview";
import { recall, remember } from "../app/device";
import { changed, signer } from "../app/state";
import { count, figure } from "../format/numbers";
import { words } from "../format/words";
import { useHoldsFrom } from "../point/holds_from";
import { named } from "../ui/filters";
import { Choice, Field, Form, Tick } from "../ui/form";
import { Loaded, Notice } from "../ui/notice";
import { Card, Stat } from "../ui/page";
import { forThisPage } from "./advice";
import { Changes, Faults, Headings, Notes, OldFileWarning, type Matches } from "./findings";

export type Kind = "register" | "stock" | "telemetry";
export interface Upload {
  name: string;
  bytes: Blob;
}
type Result = Api<"ImportResult">;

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
export function Preview({ kind, upload, close }: { kind: Kind; upload: Upload; close: (outcome: string) => void }) {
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
  const [skipBad, setSkipBad] = useState(false);
  const holds = useHoldsFrom(kind === "telemetry" ? undefined : { usual: "mixed" }, "Each change");
  const params = { ...reading, kind, from: holds.from, name: upload.name, map: matches.map((pair) => pair.join("=")) };
  const preview = usePreview(JSON.stringify(params), () =>
    call("post", "/imports/{kind}", { ...params, dry_run: true }, upload.bytes).catch((error: unknown) => {
      throw new Error(forThisPage(asFailure(error).message));
    }),
  );
  const result = preview.data;
  const noun = kind === "telemetry" ? "reading" : "row";

  // Next month's file has the same headings, and is matched as this one was.
  const layout = result && `zerk.headings.${kind}.${JSON.stringify(result.headings.map(({ heading }) => heading))}`;
  useEffect(() => {
    const earlier = layout && (recall(layout) as Matches | undefined);
    if (earlier) setMatches((chosen) => (chosen.length ? chosen : earlier));
  }, [layout]);

  async function apply() {
    const done = await call(
      "post",
      "/imports/{kind}",
      { ...params, skip_bad_rows: skipBad, by: signer() },
      upload.bytes,
    );
    if (!done.applied) throw new Error(`Nothing was imported: ${done.errors[0]?.message ?? "the file was refused"}`);
    if (layout && matches.length) remember(layout, matches);
    changed();
    const skipped = done.bad_rows ? `, ${figure(done.bad_rows)} left out` : "";
    const rows = `${count(done.added, noun)} added, ${figure(done.changed)} changed${skipped}`;
    const withdrawn = done.withdrawn ? ` ${count(done.withdrawn, "open order")} withdrawn.` : "";
    close(`${upload.name} is imported: ${rows}.${withdrawn}`);
  }

  const good = result ? result.added + result.changed : 0;
  const blocked = !!result?.errors.length && !skipBad;
  const choose = (name: keyof typeof reading) => ({
    value: reading[name],
    onChange(value: string) {
      setReading({ ...reading, [name]: value });
      if (name === "sheet") setMatches([]);
    },
  });
  return (
    <>
      <Card title={upload.name} actions={<button onClick={() => close("")}>Choose another file</button>}>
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
            {preview.failure && matches.length > 0 && (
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
            {found.errors.length > 0 && good + found.unchanged + found.bad_rows === 0 ? (
              <Notice tone="warn">The rows can be read once the faults below are settled.</Notice>
            ) : (
              <Counts of={found} noun={noun} />
            )}
            {!good && !found.errors.length && <Notice tone="good">zerk already has everything in this file.</Notice>}
            <div class="split even">
              <Headings result={found} matches={matches} onChange={setMatches} />
              <div class="stack">
                <Faults faults={found.errors} />
                <Changes result={found} />
                <Notes notes={found.notes} />
              </div>
            </div>
          </div>
        )}
      </Loaded>
    </>
  );
}
