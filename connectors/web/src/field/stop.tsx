import { href } from "../app/router";
import { may } from "../app/state";
import { grams, gunStrokes } from "../format/numbers";
import { timeOfDay } from "../format/time";
import { capital, joined, pointName, taskNames } from "../format/words";
import { Icon } from "../ui/icon";
import { Badge, DueIn, Priority } from "../ui/marks";
import { attempt, Notice } from "../ui/notice";
import { isSettled, type Progress } from "./progress";
import { discard, type Deed, type Entry } from "./queue";
import { record, undo } from "./sender";
import { askProblem, askSkip, askWork } from "./work_dialogs";

const deedNames = { done: "Done", skipped: "Skipped", problem: "Problem reported" };

/** What was recorded, and whether the server has it. */
export function EntryMark({ entry: { deed, at, state } }: { entry: Entry }) {
  const name = deedNames[deed.kind];
  if (state === "refused") {
    return (
      <Badge tone="bad" icon="warning">
        Not accepted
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

/** The first tap opens a stop and shows its instructions; the second completes it. */
export function Stop(props: Props) {
  const { row, position, open, setOpen } = props;
  const { stop, closing, problem } = row;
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
          <small>{joined(stop.description, stop.assignee)}</small>
          <span class="badges">
            {closing && <EntryMark entry={closing} />}
            {problem && <EntryMark entry={problem} />}
            {!settled && (stop.priority === "urgent" || stop.priority === "high") && <Priority of={stop.priority} />}
            {!settled && (
              <small>
                {stop.order_id === null && "Early: due "}
                <DueIn at={stop.due} />
              </small>
            )}
          </span>
        </span>
        <span class="dose">
          <b>{grams(given ?? stop.quantity_g)}</b>
          <small>{stop.strokes && given === undefined ? gunStrokes(stop.strokes) : taskNames[stop.task]}</small>
        </span>
      </button>
      {open && (
        <div class="stop-body">
          {closing?.refusal && <Notice tone="bad">{capital(closing.refusal)}</Notice>}
          <p class="prose">{stop.instructions || joined(taskNames[stop.task], stop.lubricant)}</p>
          {may("technician") && <Buttons {...props} />}
          <small>
            {capital(stop.reason)} <a href={href(`/points/${stop.point_id}`)}>Why this date?</a>
          </small>
        </div>
      )}
    </li>
  );
}
