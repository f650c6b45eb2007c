import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { minutes, takesLubricant, taskKey, taskName, whichTask } from "../format/task";
import { pointName } from "../format/words";
import { Clearance } from "../mounting/clearance";
import {
  asTyped,
  clearanceDoubts,
  draftAt,
  isGauged,
  noReadings,
  readClearances,
  setDraft,
} from "../mounting/readings";
import { savedCard, useMounting } from "../mounting/saved";
import { FormDialog, openDialog, stayOpen } from "../ui/dialog";
import { Choice, EarlierTime, Field, readTime, TextArea, Tick, type Values } from "../ui/form";
import { doubtsAbout } from "./amounts";
import { Cautions } from "./cautions";
import { useDoubts } from "./doubts";
import { FindingFields, readFinding } from "./finding_fields";
import { LubricantFields, readLubricant } from "./lubricant_fields";
import { usePhotos } from "./photo_field";
import type { Plan } from "./plan";

type Work = Api<"Work">;

const labResults = Object.entries({ "": "Not back yet", pass: "Pass", fail: "Fail: the oil must be changed" });

function LabField({ earlier }: { earlier: Work }) {
  const [result, setResult] = useState<string>(earlier.lab_result ?? "");
  return (
    <Choice label="Laboratory result" name="lab_result" options={labResults} value={result} onChange={setResult} />
  );
}

function SpareFields({ earlier }: { earlier: Work }) {
  const [none, setNone] = useState(!!earlier.no_spare);
  const help = "Leave empty for the oldest lot that fits.";
  return (
    <>
      <Tick
        label="The bearing did not come from the store"
        name="no_spare"
        checked={none}
        onChange={() => setNone(!none)}
      />
      {!none && <Field label="Lot" name="lot" help={help} defaultValue={earlier.lot} />}
    </>
  );
}

/** Readings that were typed stay in view though the card has gone: they must not be sent unseen. */
function ClearanceFields({ point }: { point: number }) {
  const card = useMounting(point).data?.mounting;
  return isGauged(card) || draftAt(point) ? <Clearance point={point} card={card} /> : null;
}

const mostMinutes = 7 * 24 * 60;

function readMinutes(text: string) {
  if (!text) return undefined;
  if (Number(text) > 0 && Number(text) <= mostMinutes) return Number(text);
  throw new Error("The time taken must be more than 0 minutes, and at most a week. Check the number.");
}

const MinutesField = ({ plan, earlier }: { plan: Plan; earlier: Work }) => (
  <Field
    label="Time taken (min)"
    name="minutes"
    type="number"
    inputMode="decimal"
    step="any"
    help={plan.minutes ? `For the whole stop. Leave empty for ${minutes(plan.minutes)}, as planned.` : ""}
    defaultValue={earlier.minutes?.toString()}
  />
);

interface Options {
  /** The user chooses among these tasks, and the work says which it was. */
  all?: Plan[];
  /** The record that is being corrected. */
  earlier?: Work;
  /** The dialog offers to add photos to a finding, which `save` must then queue. */
  withPhotos?: boolean;
}
/** `photos` are keys of the photo store. */
type Save = (work: Work, photos: string[]) => unknown;

function WorkDialog({ first, save, all = [], earlier = {}, withPhotos }: Options & { first: Plan; save: Save }) {
  const [key, setKey] = useState(taskKey(first));
  const plan = all.find((each) => taskKey(each) === key) ?? first;
  const inspection = plan.task === "inspect";
  const replacement = plan.task === "replace";
  const doubts = useDoubts(replacement ? "Yes, that is what the gauge read" : "Yes, that is what went in");
  const photos = usePhotos();

  async function onSubmit(values: Values, data: FormData) {
    const work: Work = {
      ...(all.length > 0 && whichTask(plan)),
      ...(inspection ? readFinding(values, data) : readLubricant(values)),
      ...(replacement && readClearances(draftAt(plan.point_id) ?? noReadings)),
      lab_result: (["pass", "fail"] as const).find((result) => result === values("lab_result")),
      lot: values("lot") || undefined,
      no_spare: data.has("no_spare") || undefined,
      minutes: readMinutes(values("minutes")),
      note: values("note") || undefined,
      at: readTime(values, earlier.at),
    };
    const found = [...doubtsAbout(plan, work), ...clearanceDoubts(savedCard(plan.point_id), work)];
    if (doubts.raise(found)) return stayOpen;
    await (inspection ? photos.saveWith((keys) => save(work, keys)) : save(work, []));
    if (replacement) setDraft(plan.point_id, noReadings);
    return undefined;
  }
  return (
    <FormDialog
      title={inspection ? "Record the finding" : "Record work"}
      about={`${taskName(plan)}: ${pointName(plan)}`}
      submit={earlier.at ? "Send again" : "Record as done"}
      onSubmit={onSubmit}
    >
      <div class="fields" onInput={doubts.clear}>
        {all.length > 1 && (
          <Choice
            label="Task"
            value={key}
            onChange={setKey}
            options={all.map((each) => [taskKey(each), taskName(each)])}
          />
        )}
        <Cautions of={plan} />
        {takesLubricant(plan.task) && <LubricantFields key={key} plan={plan} earlier={earlier} />}
        {inspection && <FindingFields plan={plan} earlier={earlier} />}
        {inspection && withPhotos && photos.field}
        {plan.task === "oil_sample" && <LabField earlier={earlier} />}
        {replacement && <ClearanceFields point={plan.point_id} />}
        {replacement && <SpareFields earlier={earlier} />}
      </div>
      {(!inspection || earlier.note) && <TextArea label="Note" name="note" defaultValue={earlier.note} />}
      <MinutesField plan={plan} earlier={earlier} />
      <EarlierTime earlier={earlier.at} />
      {doubts.question}
    </FormDialog>
  );
}

export function askWork(plan: Plan, save: Save, options: Options = {}) {
  if (options.earlier?.clearance_before_mm !== undefined) setDraft(plan.point_id, asTyped(options.earlier));
  openDialog(<WorkDialog first={plan} save={save} {...options} />);
}
