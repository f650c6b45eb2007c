import { href } from "../app/router";
import { may, online } from "../app/state";
import { count } from "../format/numbers";
import { alsoStrokes, eachGets, fittings, minutes, taskName, type Dosed } from "../format/task";
import { date, timeOfDay } from "../format/time";
import { capital, joined, pointName, sentence } from "../format/words";
import { StopCard } from "../mounting/card";
import { Icon } from "../ui/icon";
import { Badge, DueIn, MachineState, pointHref, Priority } from "../ui/marks";
import { Notice } from "../ui/notice";
import { amountOf } from "./amounts";
import { Cautions, Questioned } from "./cautions";
import { Instructions } from "./instructions";
import { Nameplate } from "./nameplate";
import { Photos } from "./photos";
import { answersTrouble, isOneOff, isPressing, isRepeat, isSettled, type Progress } from "./progress";
import { photosOf, type Entry, type Job } from "./queue";
import { ReadingNotes, TakeReadings } from "./readings";
import { StopButtons } from "./stop_buttons";
import { isolateText } from "./stopped_now";

const deedNames = {
  done: "Done",
  skipped: "Skipped",
  problem: "Problem reported",
  nameplate: "Nameplate read",
  readings: "Readings taken",
  photo: "Photo taken",
};
const refusedNames: Partial<typeof deedNames> = {
  nameplate: "Nameplate not accepted",
  readings: "Readings not accepted",
  photo: "Photo not accepted",
};

/** What was recorded, and whether the server has it. */
export function EntryMark({ entry: { deed, at, state } }: { entry: Entry }) {
  const name = deedNames[deed.kind];
  if (state === "refused") {
    return (
      <Badge tone="bad" icon="warning">
        {refusedNames[deed.kind] ?? "Not accepted"}
      </Badge>
    );
  }
  return (
    <Badge tone={state === "sent" ? "good" : "info"} icon={state === "sent" ? "check" : "clock"}>
      {state === "sent" ? `${name} ${timeOfDay(at)}` : `${name}, waiting to send`}
    </Badge>
  );
}

/** The photos of a stop's records, as one mark that tells of the least safe of them. */
function PhotoMark({ row: { closing, problem } }: { row: Progress }) {
  const photos = [closing, problem].flatMap((entry) => (entry ? photosOf(entry.id) : []));
  const [refused, waiting] = ["refused", "waiting"].map(
    (wanted) => photos.filter(({ state }) => state === wanted).length,
  );
  if (refused)
    return (
      <Badge tone="bad" icon="warning">
        {count(refused, "photo")} not accepted
      </Badge>
    );
  if (waiting)
    return (
      <Badge tone="info" icon="clock">
        {count(waiting, "photo")} waiting to send
      </Badge>
    );
  return photos.length ? (
    <Badge tone="good" icon="check">
      {count(photos.length, "photo")} sent
    </Badge>
  ) : null;
}

/** With no signal it is not shown: the machine may run by now. */
const isStoppedNow = (stop: Job) => !!stop.stopped_now && online.value;

function dueWords(stop: Job) {
  if (stop.due === null) return "No date";
  if (stop.order_id !== null || stop.put_off_until) return "";
  if (isRepeat(stop)) return "Repeat: due ";
  return stop.recent ? "Due " : "Early: due ";
}

interface Props {
  row: Progress;
  round: string;
  position: number;
  open: boolean;
  setOpen: (open: boolean) => void;
}

function Dose({ of }: { of: Dosed }) {
  const [many, each] = [fittings(of), eachGets(of)];
  return (
    <span class="dose">
      {many && <span>{each ? `${many} ×` : many}</span>}
      {each && <b>{many ? `${each} each` : each}</b>}
      <small>{alsoStrokes(of)}</small>
    </span>
  );
}

/** What went in, once that is recorded, and else the plan. */
function dosed(row: Progress): Dosed {
  const { stop, closing } = row;
  const given = isSettled(row) && closing?.deed.kind === "done" && amountOf(closing.deed.work);
  return given ? { ...stop, quantity_g: null, strokes: null, oil_l: null, [given.unit]: given.value } : stop;
}

const ToDo = ({ stop }: { stop: Job }) => (
  <>
    {isPressing(stop.priority) && <Priority of={stop.priority} />}
    {stop.held_by && (
      <Badge tone="warn" icon="warning">
        Held: inspect first
      </Badge>
    )}
    {stop.caution && !stop.held_by && <Badge tone="warn">Read first</Badge>}
    {stop.put_off_until && <Badge icon="clock">Put off until {date(stop.put_off_until)}</Badge>}
    {stop.purge && <Badge tone="warn">Purge first</Badge>}
    {stop.recent && <Badge icon="check">Done recently</Badge>}
    <MachineState of={stop} />
    {isStoppedNow(stop) && <Badge tone="info">Stopped now</Badge>}
    <small>
      {dueWords(stop)}
      {stop.due !== null && <DueIn at={stop.due} />}
      {stop.minutes > 0 && ` · about ${minutes(stop.minutes)}`}
    </small>
  </>
);

/** How a routine date was worked out is the planner's concern, so it is folded away. */
function Reason({ stop }: { stop: Job }) {
  const trouble = answersTrouble(stop);
  const text = (
    <small>
      {!trouble && capital(stop.reason)} <a href={pointHref(stop)}>Details</a>
    </small>
  );
  if (trouble || stop.due === null || stop.priority === "urgent" || isOneOff(stop)) return text;
  return (
    <details>
      <summary>Why this date?</summary>
      {text}
    </details>
  );
}

function Body({ row, round, position, setOpen }: Props) {
  const { stop, closing, problem } = row;
  const { asset, point, reason, alarm } = stop;
  const settled = isSettled(row);
  const trouble = answersTrouble(stop);
  const finding = settled && closing?.deed.kind === "done" && closing.deed.work.finding;
  return (
    <div class="stop-body">
      {[closing, problem].map(
        (entry) =>
          entry?.refusal && (
            <Notice key={entry.id} tone="bad">
              {capital(entry.refusal)}
            </Notice>
          ),
      )}
      {trouble && <Notice tone="warn">{sentence(reason)}</Notice>}
      {trouble && stop.order_id !== null && <Photos orderId={stop.order_id} bare />}
      {isStoppedNow(stop) && !settled && <Notice>Readings show that the machine is stopped now. {isolateText}</Notice>}
      {/* A label's page has the alarms at its top, and an inspection has them in its reason. */}
      {round && alarm && stop.task !== "inspect" && (
        <Notice tone="warn">
          <b>Alarm.</b> {sentence(alarm)}
        </Notice>
      )}
      <Cautions
        of={settled ? { ...stop, held_by: null, caution: "", purge: "" } : stop}
        inspection={round && href("/at", { asset, point })}
      />
      {finding ? (
        <p class="prose">Found: {finding}</p>
      ) : (
        <Instructions task={stop.task} text={stop.instructions || joined(taskName(stop), stop.lubricant)} />
      )}
      {stop.task === "replace" && !settled && <StopCard point={stop.point_id} order={stop.order_id} />}
      {may("technician") && <StopButtons {...{ row, round, position }} onRecorded={() => setOpen(false)} />}
      {/* Readings belong to the point, so a label's page offers them once. */}
      {may("technician") && round && stop.task !== "storage" && <TakeReadings at={stop} />}
      {may("technician") && <Nameplate row={row} />}
      <Reason stop={stop} />
    </div>
  );
}

/** The first tap opens a stop and shows its instructions; the second completes it. */
export function Stop(props: Props) {
  const { row, round, position, open, setOpen } = props;
  const { stop, closing, problem, nameplate, readings } = row;
  const settled = isSettled(row);
  return (
    <li class={`stop ${open ? "open" : ""} ${settled ? "settled" : ""}`}>
      <button class="stop-head" aria-expanded={open} onClick={() => setOpen(!open)}>
        <span class="step">
          {settled ? <Icon name={closing?.deed.kind === "done" ? "check" : "minus"} /> : position + 1}
        </span>
        <span class="what">
          <b>{pointName(stop)}</b>
          <span class="task">{taskName(stop)}</span>
          {answersTrouble(stop) && !settled && !open && <span class="reason">{capital(stop.reason)}</span>}
          <small>{joined(stop.description, stop.assignee)}</small>
          <span class="badges">
            {closing && <EntryMark entry={closing} />}
            {problem && <EntryMark entry={problem} />}
            {nameplate && <EntryMark entry={nameplate} />}
            {round && readings && <EntryMark entry={readings} />}
            <PhotoMark row={row} />
            {!settled && <ToDo stop={stop} />}
          </span>
        </span>
        <Dose of={dosed(row)} />
      </button>
      <Questioned warning={closing?.warning} />
      {round && <ReadingNotes entry={readings} />}
      {open && <Body {...props} />}
    </li>
  );
}
