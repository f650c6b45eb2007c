import { may } from "../app/state";
import { alsoStrokes, eachGets, fittings, minutes, taskName, type Dosed } from "../format/task";
import { timeOfDay } from "../format/time";
import { capital, joined, pointName } from "../format/words";
import { Icon } from "../ui/icon";
import { Badge, DueIn, MachineState, pointHref, Priority } from "../ui/marks";
import { attempt, Notice } from "../ui/notice";
import { Nameplate } from "./nameplate";
import { isSettled, type Progress } from "./progress";
import { discard, type Deed, type Entry } from "./queue";
import { record, undo } from "./sender";
import { askProblem, askSkip, askWork } from "./work_dialogs";

const deedNames = { done: "Done", skipped: "Skipped", problem: "Problem reported", nameplate: "Nameplate read" };

/** What was recorded, and whether the server has it. */
export function EntryMark({ entry: { deed, at, state } }: { entry: Entry }) {
  const name = deedNames[deed.kind];
  if (state === "refused") {
    return (
      <Badge tone="bad" icon="warning">
        {deed.kind === "nameplate" ? "Nameplate not accepted" : "Not accepted"}
      </Badge>
    );
  }
  return (
    <Badge tone={state === "sent" ? "good" : "info"} icon={state === "sent" ? "check" : "clock"}>
      {state === "sent" ? `${name} ${timeOfDay(at)}` : `${name}, waiting to send`}
    </Badge>
  );
}

interface Props {
  row: Progress;
  round: string;
  position: number;
  open: boolean;
  setOpen: (open: boolean) => void;
}

function Buttons({ row, round, position, setOpen }: Props) {
  const { stop, closing } = row;
  function close(deed: Deed) {
    record(stop, deed, { round, position, stop });
    if (closing) discard(closing.id);
    setOpen(false);
  }
  const problem = (
    <button onClick={() => askProblem(stop, (found) => record(stop, { kind: "problem", ...found }))}>Problem…</button>
  );
  if (closing && isSettled(row)) {
    return (
      <div class="stop-buttons">
        <button onClick={() => attempt(() => undo(closing))}>Undo</button>
        {problem}
      </div>
    );
  }
  return (
    <div class="stop-buttons">
      <button class="primary" onClick={() => attempt(() => close({ kind: "done", work: {} }))}>
        <Icon name="check" />
        Done as planned
      </button>
      <button onClick={() => askWork(stop, (work) => close({ kind: "done", work }))}>Differs…</button>
      {stop.order_id !== null && (
        <button onClick={() => askSkip(stop, (reason) => close({ kind: "skipped", reason }))}>Skip…</button>
      )}
      {problem}
    </div>
  );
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

/** The first tap opens a stop and shows its instructions; the second completes it. */
export function Stop(props: Props) {
  const { row, position, open, setOpen } = props;
  const { stop, closing, problem, nameplate } = row;
  const settled = isSettled(row);
  const given = settled && closing?.deed.kind === "done" ? closing.deed.work.quantity_g : undefined;
  return (
    <li class={`stop ${open ? "open" : ""} ${settled ? "settled" : ""}`}>
      <button class="stop-head" aria-expanded={open} onClick={() => setOpen(!open)}>
        <span class="step">
          {settled ? <Icon name={closing?.deed.kind === "done" ? "check" : "minus"} /> : position + 1}
        </span>
        <span class="what">
          <b>{pointName(stop)}</b>
          <span class="task">{taskName(stop)}</span>
          <small>{joined(stop.description, stop.assignee)}</small>
          <span class="badges">
            {closing && <EntryMark entry={closing} />}
            {problem && <EntryMark entry={problem} />}
            {nameplate && <EntryMark entry={nameplate} />}
            {!settled && (stop.priority === "urgent" || stop.priority === "high") && <Priority of={stop.priority} />}
            {!settled && <MachineState of={stop} />}
            {!settled && (
              <small>
                {stop.due === null ? "No date" : stop.order_id === null && "Early: due "}
                {stop.due !== null && <DueIn at={stop.due} />}
                {stop.minutes > 0 && ` · about ${minutes(stop.minutes)}`}
              </small>
            )}
          </span>
        </span>
        <Dose of={given === undefined ? stop : { ...stop, quantity_g: given, strokes: null }} />
      </button>
      {open && (
        <div class="stop-body">
          {closing?.refusal && <Notice tone="bad">{capital(closing.refusal)}</Notice>}
          <p class="prose">{stop.instructions || joined(taskName(stop), stop.lubricant)}</p>
          {may("technician") && <Buttons {...props} />}
          {may("technician") && <Nameplate row={row} />}
          <small>
            {capital(stop.reason)} <a href={pointHref(stop)}>{stop.due === null ? "Details" : "Why this date?"}</a>
          </small>
        </div>
      )}
    </li>
  );
}
