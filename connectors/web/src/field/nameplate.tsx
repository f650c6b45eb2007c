import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { amount } from "../format/numbers";
import { capital, joined, pointName } from "../format/words";
import { BearingField } from "../point/cell_field";
import { FormDialog, openDialog } from "../ui/dialog";
import { Field, type Values } from "../ui/form";
import { Notice } from "../ui/notice";
import type { Progress } from "./progress";
import { current, discard, type Job } from "./queue";
import { record } from "./sender";

type Plate = Api<"Nameplate">;

export const plateText = ({ bearing, frame, speed_rpm }: Plate) =>
  joined(bearing, frame && `Frame ${frame}`, amount(speed_rpm ?? null, "r/min"));

type Lacking = Pick<Job, "asset" | "point" | "lacks_bearing" | "lacks_speed"> & { description?: string };
type Save = (plate: Plate) => void;

function NameplateDialog({ stop, earlier = {}, save }: { stop: Lacking; earlier?: Plate; save: Save }) {
  const [bearing, setBearing] = useState(earlier.bearing ?? "");
  function onSubmit(values: Values) {
    const plate = {
      bearing: values("bearing") || undefined,
      frame: values("frame") || undefined,
      speed_rpm: values("speed_rpm") ? Number(values("speed_rpm")) : undefined,
    };
    if (!plateText(plate)) throw new Error("Fill in at least one field.");
    save(plate);
  }
  const capitals = { autocapitalize: "characters", spellcheck: false } as const;
  return (
    <FormDialog
      title="Read the nameplate"
      about={joined(pointName(stop), stop.description)}
      submit="Save"
      onSubmit={onSubmit}
    >
      {stop.lacks_bearing && (
        <>
          <BearingField
            {...capitals}
            label="Bearing"
            name="bearing"
            help="Such as 6309-2Z/C3. Where the plate names two, give the one at this point."
            value={bearing}
            onInput={(event) => setBearing(event.currentTarget.value)}
          />
          <Field
            {...capitals}
            label="Motor frame"
            name="frame"
            help="Such as 160M or 256T. It is enough where the plate names no bearing."
            defaultValue={earlier.frame}
          />
        </>
      )}
      {stop.lacks_speed && (
        <Field
          label="Speed (r/min)"
          name="speed_rpm"
          type="number"
          inputMode="decimal"
          step="any"
          min={0.01}
          help="Of this shaft. Behind a belt or a gearbox, that is not the motor's speed."
          defaultValue={earlier.speed_rpm?.toString()}
        />
      )}
    </FormDialog>
  );
}

export const askNameplate = (stop: Lacking, save: Save, earlier?: Plate) =>
  openDialog(<NameplateDialog {...{ stop, earlier, save }} />);

/** Asks for what the point lacks, and shows what was read. The stop's own work never waits for it. */
export function Nameplate({ row: { stop, nameplate } }: { row: Progress }) {
  const lacking = [stop.lacks_bearing && "bearing", stop.lacks_speed && "speed"].filter(Boolean).join(" or ");
  const plate = nameplate?.deed.kind === "nameplate" ? nameplate.deed.plate : undefined;
  if (!lacking && !plate) return null;

  function save(read: Plate) {
    // The server keeps the first value that it gets, so a reading that it does not have yet must make way.
    if (nameplate && current(nameplate.id)?.state !== "sent") discard(nameplate.id);
    record(stop, { kind: "nameplate", plate: read });
  }
  const ask = () => askNameplate(stop, save, plate);
  return (
    <>
      <div class="stop-extra nameplate">
        <small>{plate ? `Nameplate: ${plateText(plate)}` : `zerk does not know this point's ${lacking}.`}</small>
        {lacking && <button onClick={ask}>Read the nameplate…</button>}
      </div>
      {nameplate?.refusal && <Notice tone="bad">{capital(nameplate.refusal)}</Notice>}
      {nameplate?.notes?.map((note) => (
        <Notice key={note}>{capital(note)}</Notice>
      ))}
    </>
  );
}
