import { useEffect } from "preact/hooks";
import type { Answer } from "../api/types";
import { useQuery } from "../api/use_query";
import { nowMs } from "../app/state";
import { longDay } from "../format/days";
import { count } from "../format/numbers";
import { dose, machineStates, minutes, takesLubricant, taskName } from "../format/task";
import { date, dateTime } from "../format/time";
import { symbolFor } from "../format/units";
import { capital, joined, pointName, sentence, words } from "../format/words";
import { TwoLines } from "../ui/marks";
import { QrCode } from "../ui/qr_code";
import { holdText } from "./cautions";
import { Instructions } from "./instructions";
import { isOilWork } from "./lubrication";
import { answersTrouble, isPressing, isRepeat, isSettled, jobKey, jobsOf, progress, type Progress } from "./progress";
import type { Job } from "./queue";
import { noDay, placeName, stopsParams } from "./round_names";

function notesHeading(rows: Progress[]) {
  if (rows.some(({ stop }) => takesLubricant(stop.task))) return "Amount given, notes";
  return rows.some(({ stop }) => stop.task === "inspect") ? "Finding, notes" : "Notes";
}

const Line = ({ title, text }: { title: string; text: string }) => (
  <p>
    <b>{title}</b> {sentence(text)}
  </p>
);

const Words = ({ stop }: { stop: Job }) => (
  <>
    {(answersTrouble(stop) || stop.priority === "urgent") && <Line title="Why:" text={stop.reason} />}
    {stop.held_by && <Line title="Inspect first." text={holdText(stop.held_by)} />}
    {stop.caution && !stop.held_by && <Line title="Read first." text={stop.caution} />}
    {stop.purge && <Line title="Purge first." text={stop.purge} />}
    <Instructions task={stop.task} text={stop.instructions} />
  </>
);

export function timeFor(rows: Progress[]): string {
  const total = rows.reduce((sum, { stop }) => sum + stop.minutes, 0);
  return total > 0 ? `about ${minutes(total)}` : "";
}

const Blank = ({ children }: { children: string }) => <span class="blank">{children}</span>;

/** Readings belong to the point, so only its first stop has room for them. */
const ReadingBlanks = ({ oiled }: { oiled: boolean }) => (
  <small class="reading-blanks">
    <Blank>{symbolFor("°C")}</Blank>
    <Blank>{symbolFor("mm/s")}</Blank>
    <Blank>hour meter</Blank>
    {oiled && <span>Oil: low / OK / high</span>}
  </small>
);

/** A check may be of the oil level. */
const mayHoldOil = (stop: Job) => isOilWork(stop) || stop.task === "check";

function SheetRow({ row, rows, shared }: { row: Progress; rows: Progress[]; shared: boolean }) {
  const { stop } = row;
  const atPoint = rows.filter((other) => other.stop.point_id === stop.point_id);
  return (
    <tbody>
      <tr>
        <td rowSpan={2}>{rows.indexOf(row) + 1}</td>
        <td>
          <TwoLines below={joined(stop.description, stop.area, shared && stop.assignee)}>
            <b>{pointName(stop)}</b>
          </TwoLines>
        </td>
        <td>
          <TwoLines below={joined(machineStates[stop.machine_state], timeFor([row]))}>
            {taskName(stop)} {isPressing(stop.priority) && <b class="stamp">{words(stop.priority)}</b>}{" "}
            {stop.held_by && <b class="stamp">Held</b>}
            <b class="below">{dose(stop)}</b>
          </TwoLines>
        </td>
        <td>
          <TwoLines
            below={
              stop.order_id === null
                ? isRepeat(stop)
                  ? "Repeat"
                  : "Early"
                : joined(`#${stop.order_id}`, stop.overdue && "overdue")
            }
          >
            {date(stop.due)}
          </TwoLines>
        </td>
        <td rowSpan={2}>
          <span class="box">{isSettled(row) && "✓"}</span>
        </td>
        <td rowSpan={2}>
          {atPoint[0] === row && stop.task !== "storage" && (
            <ReadingBlanks oiled={atPoint.some((each) => mayHoldOil(each.stop))} />
          )}
        </td>
      </tr>
      <tr>
        <td colSpan={3}>
          <Words stop={stop} />
        </td>
      </tr>
    </tbody>
  );
}

/** A round on paper. It is not seen on a screen. */
export function Sheet({ round, answer, rows }: { round: string; answer: Answer<"get", "/stops">; rows: Progress[] }) {
  const { place, day, lubricant, crew, stopped } = answer;
  const people = [...new Set(rows.map(({ stop }) => stop.assignee))];
  const names = people.filter(Boolean).join(", ");
  const when = day ? `${longDay(day)} ${day.slice(0, 4)}` : noDay;
  return (
    <section class="sheet">
      <header>
        <div>
          <h2>{placeName(place)}</h2>
          {stopped && (
            <p>
              <b class="stamp">Machine must be stopped</b>
            </p>
          )}
          <p>{joined(lubricant, `Crew ${crew}`, count(rows.length, "stop"), timeFor(rows))}</p>
          <small>Printed {dateTime(nowMs())}</small>
        </div>
        <QrCode path="/rounds/walk" params={{ round }} />
      </header>
      <table>
        <thead>
          {/* A table's head and foot are printed on every page, so a loose page still says whose it is. */}
          <tr>
            <td colSpan={6}>
              <b>{joined(when, names ? `Assigned to ${names}` : "Not assigned")}</b>
            </td>
          </tr>
          <tr>
            {["No.", "Point", "Job", "Due", "Done", notesHeading(rows)].map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        {rows.map((row) => (
          <SheetRow key={jobKey(row.stop)} row={row} rows={rows} shared={people.length > 1} />
        ))}
        <tfoot>
          <tr>
            <td colSpan={6}>
              <small>{joined(placeName(place), lubricant)}</small>
            </td>
          </tr>
        </tfoot>
      </table>
      <footer>
        <Blank>Done by</Blank>
        <Blank>Signature</Blank>
        <Blank>Date</Blank>
      </footer>
    </section>
  );
}

/** Loads a round, for a page that prints many. `onReady` is called once its sheet is drawn, or says why it is not. */
export function RoundSheet({ id, onReady }: { id: string; onReady?: () => void }) {
  const { data, failure, outdated } = useQuery("/stops", stopsParams(id), { once: true });
  const ready = !outdated && !!(data ?? failure);
  useEffect(() => {
    if (ready) onReady?.();
    // eslint-disable-next-line react-hooks/exhaustive-deps -- a new callback is no reason to tell again
  }, [ready, id]);
  if (!ready) return null;
  if (!data) return <section class="sheet">A round could not be loaded. {capital(failure?.message ?? "")}</section>;
  return <Sheet round={id} answer={data} rows={progress(jobsOf(data), 0, [], () => false)} />;
}
