import { useEffect, useState } from "preact/hooks";
import type { Answer } from "../api/types";
import { useChoices, useQuery } from "../api/use_query";
import { href, place } from "../app/router";
import { online } from "../app/state";
import { longDay, today } from "../format/days";
import { count, figure, grams } from "../format/numbers";
import { machineStates } from "../format/task";
import { joined } from "../format/words";
import { replacedAt, saveCards } from "../mounting/saved";
import { Downloads } from "../ui/filters";
import { Meter } from "../ui/marks";
import { Loaded, Notice } from "../ui/notice";
import { Empty, Page, PrintButton } from "../ui/page";
import { isSettled, jobKey, jobsOf, progress, type Progress } from "./progress";
import { entries } from "./queue";
import { dayFromNow, placeName, stopsParams } from "./round_names";
import { Sheet, timeFor } from "./sheet";
import { Stop } from "./stop";
import { isSameName } from "./who";

function DayNotice({ day }: { day: string | null }) {
  if (!day || day === today()) return null;
  return day > today() ? (
    <Notice>This round is for {longDay(day)}. Tick a stop now only if you do it now.</Notice>
  ) : (
    <Notice tone="warn">
      This round was for {longDay(day)}. What is left of it is also on the next working day's round:{" "}
      <a href={href("/rounds")}>see the rounds</a>.
    </Notice>
  );
}

const isUrgent = ({ stop }: Progress) => stop.priority === "urgent";
const urgentFirst = (rows: Progress[]) => [...rows.filter(isUrgent), ...rows.filter((row) => !isUrgent(row))];

function Walk({ round, answer, askedMs }: { round: string; answer: Answer<"get", "/stops">; askedMs: number }) {
  const [open, setOpen] = useState<string>();
  const all = progress(jobsOf(answer), askedMs, entries.value, ({ seen }) => seen?.round === round);
  // The whole round is loaded and saved, so that the others' stops can be shown with no signal.
  const { assignee } = place.value.params;
  const isShown = (row: Progress) => !assignee || isSameName(row.stop.assignee, assignee) || isUrgent(row);
  const rows = all.filter(isShown);
  const hidden = all.filter((row) => !isShown(row) && !isSettled(row)).length;
  const left = rows.filter((row) => !isSettled(row));
  const gramsLeft = left.reduce((sum, { stop }) => sum + (stop.quantity_g ?? 0) * stop.count, 0);
  const toGo = joined(gramsLeft > 0 && grams(gramsLeft), timeFor(left));
  return (
    <Page
      title={placeName(answer.place)}
      about={joined(
        answer.day && dayFromNow(answer.day),
        answer.lubricant,
        `Crew ${answer.crew}`,
        count(rows.length, "stop"),
        timeFor(rows),
      )}
      back={["/rounds", "Rounds"]}
      actions={
        <span class="actions desk">
          <Downloads path="/stops" params={{ round, assignee }} />
          <PrintButton />
        </span>
      }
    >
      <div class="walk stack">
        {left.length > 0 && <DayNotice day={answer.day} />}
        {answer.stopped && left.length > 0 && (
          <Notice tone="warn">
            <b>{machineStates.stopped}.</b> Every job on this round needs its machine stopped.
          </Notice>
        )}
        {rows.length > 0 ? (
          <div class="walk-progress" role="status">
            <b>
              {figure(rows.length - left.length)} of {figure(rows.length)} done
            </b>
            {toGo && <small>{toGo} to go</small>}
            <Meter share={1 - left.length / rows.length} tone="good" />
          </div>
        ) : (
          <Empty>
            Nothing is left to do on this round{hidden > 0 && ` for ${assignee ?? ""}`}.{" "}
            <a href={href("/rounds")}>Back to the rounds</a>
          </Empty>
        )}
        <ol class="stops" aria-label="Stops">
          {(answer.day ? rows : urgentFirst(rows)).map((row) => {
            const position = all.indexOf(row);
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
        {rows.length > 0 && !left.length && (
          <Notice tone="good">{hidden ? "Your part of the round is finished." : "The round is finished."}</Notice>
        )}
        {hidden > 0 && (
          <a class="button" href={href("/rounds/walk", { round })}>
            Show {count(hidden, "more stop")}, not assigned to {assignee}
          </a>
        )}
      </div>
      <Sheet round={round} answer={answer} rows={rows} />
    </Page>
  );
}

export function Round() {
  const round = place.value.params.round ?? "";
  const query = useQuery("/stops", stopsParams(round), { keep: true });
  // Fetched now, so that the lubricants' names are on the phone when the signal has gone.
  useChoices();
  const cards = replacedAt(query.data?.items).join();
  const connected = online.value;
  useEffect(() => {
    // The banner tells of a lost connection, and its return runs this again.
    if (cards && connected) saveCards(cards.split(",").map(Number)).catch(() => undefined);
  }, [cards, connected]);
  return (
    <Loaded query={query.outdated ? {} : query}>
      {(answer) => <Walk round={round} answer={answer} askedMs={query.askedMs ?? 0} />}
    </Loaded>
  );
}
