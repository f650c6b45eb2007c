import { useState } from "preact/hooks";
import { nowMs } from "../app/state";
import { hourMs, timeOfDay } from "../format/time";
import { fieldText, symbolFor } from "../format/units";
import { capital, pointName, sentence } from "../format/words";
import { FormDialog, openDialog, stayOpen } from "../ui/dialog";
import { Choice, Field, type Values } from "../ui/form";
import { Notice } from "../ui/notice";
import { useDoubts } from "./doubts";
import { useLubrication } from "./lubrication";
import type { Place } from "./plan";
import { gauges, oilLevels, readGauge, readingDoubts, readingsText, type Readings } from "./reading_checks";
import { current, discard, entries, type Entry, type Target } from "./queue";
import { record } from "./sender";

type Save = (readings: Readings) => void;
const readingsOf = (entry?: Entry) => (entry?.deed.kind === "readings" ? entry.deed.readings : undefined);
const readingsAt = (point: number) =>
  entries.value.filter(({ deed, target }) => deed.kind === "readings" && target.point_id === point);

function ReadingsDialog({ at, earlier, save }: { at: Place; earlier?: Entry; save: Save }) {
  const typed = readingsOf(earlier) ?? {};
  const { oiled } = useLubrication(at.point_id);
  const [level, setLevel] = useState<string>(typed.oil_level ?? "");
  const doubts = useDoubts("Yes, that is what I read");

  function onSubmit(values: Values) {
    const readings: Readings = { oil_level: (["low", "ok", "high"] as const).find((each) => each === level) };
    for (const gauge of gauges) readings[gauge.name] = readGauge(gauge, values(gauge.name), typed[gauge.name]);
    if (!readingsText(readings)) throw new Error("Fill in at least one reading.");
    const others = readingsAt(at.point_id).filter(({ id, state }) => id !== earlier?.id && state !== "refused");
    const before = others.map(readingsOf).findLast((other) => other?.hours !== undefined);
    if (doubts.raise(readingDoubts(readings, before))) return stayOpen;
    save(readings);
    return undefined;
  }
  return (
    <FormDialog title="Enter readings" about={pointName(at)} submit="Save" onSubmit={onSubmit}>
      <div class="fields" onInput={doubts.clear}>
        {gauges.map((gauge) => (
          <Field
            key={gauge.name}
            label={`${gauge.title} (${symbolFor(gauge.unit)})`}
            name={gauge.name}
            type="number"
            // An iPhone's decimal keys have no minus.
            inputMode={gauge.possible[0] < 0 ? undefined : "decimal"}
            step="any"
            help={gauge.help}
            defaultValue={fieldText(typed[gauge.name], gauge.unit)}
          />
        ))}
        {(oiled || level) && (
          <Choice
            label="Oil level"
            value={level}
            onChange={setLevel}
            options={[["", "Not read"], ...Object.entries(oilLevels)]}
            help="Low raises a top-up. High raises an inspection."
          />
        )}
      </div>
      {doubts.question}
    </FormDialog>
  );
}

export const askReadings = (at: Place, save: Save, earlier?: Entry) =>
  openDialog(<ReadingsDialog {...{ at, earlier, save }} />);

/** What the server made of a point's readings. */
export const ReadingNotes = ({ entry }: { entry?: Entry }) => (
  <>
    {entry?.refusal && <Notice tone="bad">The readings were not accepted. {capital(entry.refusal)}</Notice>}
    {!!entry?.notes?.length && (
      <Notice tone="warn">
        <b>After your readings:</b> {entry.notes.map(sentence).join(" ")}
      </Notice>
    )}
  </>
);

export const lastReadings = (point: number) => readingsAt(point).at(-1);

/** Offers to take readings, and shows the last. The stop's own work never waits for them. */
export function TakeReadings({ at }: { at: Target }) {
  const last = lastReadings(at.point_id);
  // Later than this, they are the readings of another visit, and must not take the place of the first.
  const fresh = last && nowMs() - Date.parse(last.at) < hourMs;
  const unsent = fresh && last.state !== "sent" ? last : undefined;
  function save(readings: Readings) {
    record(at, { kind: "readings", readings });
    if (unsent && current(unsent.id)?.state !== "sent") discard(unsent.id);
  }
  const waiting = last?.state === "waiting" ? ", waiting to send" : "";
  return (
    <div class="stop-extra readings">
      <small>
        {last
          ? `Read at ${timeOfDay(last.at)}${waiting}: ${readingsText(readingsOf(last) ?? {})}`
          : "Readings are optional."}
      </small>
      <button onClick={() => askReadings(at, save, unsent)}>{unsent ? "Edit the readings…" : "Enter readings…"}</button>
    </div>
  );
}
