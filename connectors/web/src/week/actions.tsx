// Releasing, assigning and moving are one request to the server, so each of them also releases.
import { useState } from "preact/hooks";
import { call } from "../api/client";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { changed, may, signer } from "../app/state";
import { addDays, dayName, isDay, today, weekName } from "../format/days";
import { count, figure } from "../format/numbers";
import { joined } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { Field, type Values } from "../ui/form";
import { Notice, tellNotes } from "../ui/notice";
import { AssigneeField } from "./assignee";
import { hoursFigure, labourHours, totals, type Week } from "./totals";

/** The work that the planner has chosen. */
export interface Chosen {
  /** Its week's Monday. */
  week: string;
  what: { crew?: string; rounds?: string[]; jobs?: string[] };
  /** In words, such as "3 rounds". */
  name: string;
  about?: string;
  crews: string[];
  /** How many of its jobs are repeats, which a move leaves behind. */
  repeats?: number;
  done?: () => void;
}

export function tellReleased(text: string, { late, put_off }: Api<"Released">) {
  changed();
  const notes = [
    late > 0 && `${count(late, "job")} will be done after the due date, which has not moved.`,
    put_off > 0 && `${count(put_off, "job")} left alone: skipped or deferred.`,
  ];
  tellNotes(
    text,
    notes.filter((note) => note !== false),
  );
}

export async function plan(
  { week, what, done }: Chosen,
  outcome: string,
  change: { day?: string; assignee?: string } = {},
) {
  const result = await call("post", "/week/plan", {}, { week, ...what, ...change, by: signer() });
  const jobs = result.raised + result.changed;
  tellReleased(jobs ? `${count(jobs, "job")} ${outcome}.` : "Nothing had to change.", result);
  done?.();
}

const mostLate = 1000;

function LateNotice({ week, crew }: { week: string; crew?: string }) {
  const jobs = useQuery("/week/jobs", { week, crew, sort: "-late", limit: mostLate }).data?.items ?? [];
  const late = jobs.filter((job) => job.late && !job.released).length;
  if (!late) return null;
  const cutShort = jobs.length === mostLate && jobs.at(-1)?.late;
  return (
    <Notice tone="warn">
      {cutShort && "At least "}
      {count(late, "job")} will be late: the planned day is after the due date.
    </Notice>
  );
}

export function askRelease(week: Week, crew?: string) {
  const { unreleased, overloaded } = totals(week, crew);
  const chosen = { week: week.week, what: { crew }, name: "", crews: [] };
  openDialog(
    <FormDialog
      title={crew ? `Release the week of crew ${crew}` : "Release the week"}
      about={weekName(week.week)}
      submit={`Release ${count(unreleased, "job")}`}
      onSubmit={() => plan(chosen, "released")}
    >
      <p>Each job gets its order now and keeps its day. You can still move and assign it afterwards.</p>
      <LateNotice week={week.week} crew={crew} />
      {overloaded.length > 0 && (
        <Notice tone="warn">More work than hours on at least one day: {overloaded.join(", ")}.</Notice>
      )}
    </FormDialog>,
  );
}

export function askAssign(chosen: Chosen) {
  function onSubmit(values: Values) {
    const assignee = values("assignee");
    return plan(chosen, assignee ? `assigned to ${assignee}` : "left with nobody assigned", { assignee });
  }
  openDialog(
    <FormDialog title={`Assign ${chosen.name}`} about={chosen.about} submit="Assign" onSubmit={onSubmit}>
      <AssigneeField crews={chosen.crews} help="Leave empty to take the assignment away." />
      <p class="muted">Work that is not released yet is released too.</p>
    </FormDialog>,
  );
}

/** What the crews already have on a day. */
function bookedOn(week: Week, crews: string[], index: number): string {
  const days = week.crews.filter(({ crew }) => crews.includes(crew)).flatMap(({ days }) => days[index] ?? []);
  const hours = days.reduce((total, day) => total + day.hours + day.done_hours, 0);
  const available = days.length === 1 ? days[0]?.available_hours : null;
  return available ? `${hoursFigure(hours)} of ${labourHours(available)}` : labourHours(hours);
}

function MoveDialog({ chosen, from }: { chosen: Chosen; from?: string }) {
  const week = useQuery("/week", { week: chosen.week, limit: 0 }).data;
  const [day, setDay] = useState(from ?? "");
  const days = Array.from({ length: 7 }, (_, index) => addDays(chosen.week, index));
  return (
    <FormDialog
      title={`Move ${chosen.name}`}
      about={chosen.about}
      submit={isDay(day) && day !== from ? `Move to ${dayName(day)}` : "Move"}
      disabled={!isDay(day) || day === from}
      onSubmit={() => plan(chosen, `moved to ${dayName(day)}`, { day })}
    >
      {!!chosen.repeats && (
        <Notice>
          Not moved: {count(chosen.repeats, "repeat")}. A repeat's day follows from the job that it repeats.
        </Notice>
      )}
      <div class="day-choice" role="radiogroup" aria-label="Day">
        {days.map((each, index) => {
          const kind = week?.days[index];
          return (
            each >= today() && (
              <label key={each} class="tick-field">
                <input type="radio" name="day" checked={each === day} onChange={() => setDay(each)} />
                {dayName(each)}
                <small>
                  {week &&
                    joined(
                      kind?.holiday ? "Holiday" : !kind?.working && "Day off",
                      kind?.shutdown && "Shutdown",
                      `${bookedOn(week, chosen.crews, index)} planned`,
                    )}
                </small>
              </label>
            )
          );
        })}
      </div>
      <Field
        label="Or a day in another week"
        type="date"
        min={today()}
        max="9999-12-31"
        help="The due date stays as it is. Moving releases the work."
        onInput={(event) => setDay(event.currentTarget.value)}
      />
    </FormDialog>
  );
}
export const askMove = (chosen: Chosen, from?: string) => openDialog(<MoveDialog chosen={chosen} from={from} />);

export const crewsOf = (rows: { crew: string }[]) => [...new Set(rows.map(({ crew }) => crew))];

/** The day that all the rows share, if they do. */
export const dayOfAll = (rows: { day: string }[]) =>
  rows.every(({ day }) => day === rows[0]?.day) ? rows[0]?.day : undefined;

export const PlanButtons = ({ chosen, from, movable = true }: { chosen: Chosen; from?: string; movable?: boolean }) =>
  may("planner") ? (
    <>
      <button onClick={() => askAssign(chosen)}>Assign…</button>
      {movable && <button onClick={() => askMove(chosen, from)}>Move…</button>}
    </>
  ) : null;

export const notReleased = (jobs: number) => `${figure(jobs)} not released`;
