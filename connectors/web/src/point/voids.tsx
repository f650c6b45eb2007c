import { useState } from "preact/hooks";
import { call } from "../api/client";
import type { Api } from "../api/types";
import { changed, may, nowMs, signer } from "../app/state";
import { signals } from "../format/signals";
import { dateTime, fromWall, toWall } from "../format/time";
import { joined, pointName, sentence } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { Choice, Field, type Values } from "../ui/form";
import { TwoLines } from "../ui/marks";
import { attempt, tellNotes } from "../ui/notice";
import { Card } from "../ui/page";

type Point = Api<"PointDetail">;
type Signal = Api<"Signal">;
interface Chosen {
  signal: Signal;
  fromMs: number;
  toMs: number;
}

const signalsOf = ({ kind }: Point): Signal[] =>
  kind === "lot"
    ? ["temp_c", "humidity_pct"]
    : (Object.keys(signals) as Signal[]).filter((name) => name !== "humidity_pct");

function report({ summary, notes }: Api<"VoidResult">) {
  changed();
  tellNotes(sentence(summary), notes);
}

function VoidDialog({ point, chosen }: { point: Point; chosen?: Chosen }) {
  const [signal, setSignal] = useState<string>(chosen?.signal ?? "temp_c");
  const [openedMs] = useState(nowMs());
  async function onSubmit(values: Values) {
    const [from, lastMinute] = [fromWall(values("from")), fromWall(values("to"))];
    if (lastMinute < from) throw new Error("The end is before the start.");
    // The fields have no seconds, and the user means the whole of the last minute.
    const to = new Date(Math.min(Date.parse(lastMinute) + 59_999, nowMs())).toISOString();
    const body = { signal: signal as Signal, from, to, reason: values("reason"), by: signer() };
    report(await call("post", "/points/{id}/voids", { id: point.id }, body));
  }
  const time = { type: "datetime-local", required: true, max: toWall(nowMs()) } as const;
  return (
    <FormDialog title="Set readings aside" about={pointName(point)} submit="Set aside" onSubmit={onSubmit}>
      <p>Use this where a sensor gave false readings. The register's value then stands in for them. You can undo it.</p>
      <Choice
        label="Signal"
        value={signal}
        onChange={setSignal}
        options={signalsOf(point).map((name) => [name, signals[name].title])}
      />
      <Field label="From" name="from" {...time} defaultValue={chosen && toWall(chosen.fromMs)} />
      <Field label="To" name="to" {...time} defaultValue={toWall(chosen?.toMs ?? openedMs)} />
      <Field label="Reason" name="reason" required help="Such as a broken cable." />
    </FormDialog>
  );
}

export const askVoid = (point: Point, chosen?: Chosen) => openDialog(<VoidDialog point={point} chosen={chosen} />);

const undo = async (id: number) => report(await call("post", "/voids/{id}/undo", { id }, { by: signer() }));

/** The stretches of a point's readings that are set aside. */
export function Voids({ point }: { point: Point }) {
  const planner = may("planner");
  if (!planner && !point.voids.length) return null;
  return (
    <Card title="Readings set aside" actions={planner && <button onClick={() => askVoid(point)}>Set aside…</button>}>
      <ul class="rows">
        {point.voids.map(({ id, signal, from, to, reason, by }) => (
          <li key={id}>
            <span>
              <TwoLines below={joined(reason, by)}>
                <b>{signals[signal].title}</b>, {dateTime(from)} to {dateTime(to)}
              </TwoLines>
            </span>
            {planner && <button onClick={() => attempt(() => undo(id))}>Undo</button>}
          </li>
        ))}
        {!point.voids.length && (
          <li class="muted">None. If a sensor gave false readings, drag over them on its chart, or use the button.</li>
        )}
      </ul>
    </Card>
  );
}
