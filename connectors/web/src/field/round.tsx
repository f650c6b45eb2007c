import { useState } from "preact/hooks";
import type { Answer } from "../api/types";
import { useChoices, useQuery } from "../api/use_query";
import { place } from "../app/router";
import { nowMs } from "../app/state";
import { count, figure, grams } from "../format/numbers";
import { dose, machineStates, minutes, takesLubricant, taskName } from "../format/task";
import { date, dateTime } from "../format/time";
import { joined, pointName } from "../format/words";
import { Downloads } from "../ui/filters";
import { largestPage } from "../ui/list";
import { Meter, TwoLines } from "../ui/marks";
import { Loaded, Notice } from "../ui/notice";
import { Empty, Page, PrintButton } from "../ui/page";
import { QrCode } from "../ui/qr_code";
import { isSettled, jobKey, progress, type Progress } from "./progress";
import { entries } from "./queue";
import { Stop } from "./stop";

export const stopsParams = (round: string) => ({ round, limit: largestPage });
export const placeName = (name: string) => name || "No route or area";

function timeFor(rows: Progress[]): string {
  const total = rows.reduce((sum, { stop }) => sum + stop.minutes, 0);
  return total > 0 ? `about ${minutes(total)}` : "";
}

const notesHeading = (rows: Progress[]) =>
  rows.some(({ stop }) => takesLubricant(stop.task)) ? "Amount given, notes" : "Notes";

const Sheet = ({ round, rows }: { round: string; rows: Progress[] }) => (
  <div class="sheet">
    <QrCode path="/rounds/walk" params={{ round }} />
    <p>
      Printed {dateTime(nowMs())}
      <span class="blank">Done by</span>
      <span class="blank">Date</span>
    </p>
    <table>
      <thead>
        <tr>
          {["No.", "Point", "Job", "Due", "Done", notesHeading(rows)].map((title) => (
            <th key={title}>{title}</th>
          ))}
        </tr>
      </thead>
      {rows.map((row, index) => {
        const { stop } = row;
        return (
          <tbody key={jobKey(stop)}>
            <tr>
              <td rowSpan={2}>{index + 1}</td>
              <td>
                <TwoLines below={joined(stop.description, stop.area)}>{<b>{pointName(stop)}</b>}</TwoLines>
              </td>
              <td>
                <TwoLines
                  below={joined(
                    machineStates[stop.machine_state],
                    stop.minutes > 0 && `about ${minutes(stop.minutes)}`,
                  )}
                >
                  {taskName(stop)}
                  <b class="below">{dose(stop)}</b>
                </TwoLines>
              </td>
              <td>
                <TwoLines
                  below={stop.order_id === null ? "Early" : joined(`#${stop.order_id}`, stop.overdue && "overdue")}
                >
                  {date(stop.due)}
                </TwoLines>
              </td>
              <td rowSpan={2}>
                <span class="box">{isSettled(row) && "✓"}</span>
              </td>
              <td rowSpan={2} />
            </tr>
            <tr>
              <td colSpan={3}>
                <small>{stop.instructions}</small>
              </td>
            </tr>
          </tbody>
        );
      })}
    </table>
  </div>
);

function Walk({ round, answer, askedMs }: { round: string; answer: Answer<"get", "/stops">; askedMs: number }) {
  const [open, setOpen] = useState<string>();
  const rows = progress(answer.items, askedMs, entries.value, ({ seen }) => seen?.round === round);
  const left = rows.filter((row) => !isSettled(row));
  const gramsLeft = left.reduce((sum, { stop }) => sum + (stop.quantity_g ?? 0) * stop.count, 0);
  const toGo = joined(gramsLeft > 0 && grams(gramsLeft), timeFor(left));
  return (
    <Page
      title={placeName(answer.place)}
      about={joined(answer.lubricant, `Crew ${answer.crew}`, count(rows.length, "stop"), timeFor(rows))}
      back={["/rounds", "Rounds"]}
      actions={
        <span class="actions desk">
          <Downloads path="/stops" params={{ round }} />
          <PrintButton />
        </span>
      }
    >
      <div class="walk stack">
        {rows.length > 0 ? (
          <div class="walk-progress" role="status">
            <b>
              {figure(rows.length - left.length)} of {figure(rows.length)} done
            </b>
            {toGo && <small>{toGo} to go</small>}
            <Meter share={1 - left.length / rows.length} tone="good" />
          </div>
        ) : (
          <Empty>Nothing is left to do on this round.</Empty>
        )}
        <ol class="stops" aria-label="Stops">
          {rows.map((row, position) => {
            const key = jobKey(row.stop);
            return (
              <Stop
                key={key}
                {...{ row, round, position }}
                open={key === open}
                setOpen={(wanted) => setOpen(wanted ? key : undefined)}
              />
            );
          })}
        </ol>
        {rows.length > 0 && !left.length && <Notice tone="good">The round is finished.</Notice>}
      </div>
      <Sheet round={round} rows={rows} />
    </Page>
  );
}

export function Round() {
  const round = place.value.params.round ?? "";
  const query = useQuery("/stops", stopsParams(round), { keep: true });
  // Fetched now, so that the lubricants' names are on the phone when the signal has gone.
  useChoices();
  return (
    <Loaded query={query.outdated ? {} : query}>
      {(answer) => <Walk round={round} answer={answer} askedMs={query.askedMs ?? 0} />}
    </Loaded>
  );
}
