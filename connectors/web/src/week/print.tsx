import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href, place, setParams } from "../app/router";
import { may, nowMs, session } from "../app/state";
import { RoundSheet } from "../field/sheet";
import { dayName, longDay, weekName } from "../format/days";
import { count, figure } from "../format/numbers";
import { minutes } from "../format/task";
import { dateTime } from "../format/time";
import { joined } from "../format/words";
import { FilterSelect, named } from "../ui/filters";
import { Tick } from "../ui/form";
import { Icon } from "../ui/icon";
import { Loaded, Notice } from "../ui/notice";
import { Card, Empty, Page, Signatures } from "../ui/page";
import { askRelease, notReleased } from "./actions";
import { busyCrews, CrewHours, shownDays } from "./crew_hours";
import { roundName } from "./rounds";
import { sum, totals, type Week } from "./totals";

type Round = Api<"WeekRound">;

/** More paper than this is a mistake, and would keep the browser busy for minutes. */
const mostRounds = 500;
const roundsInTwoColumns = 32;
const loadingAtOnce = 4;

const RoundLine = ({ round }: { round: Round }) => (
  <li>
    <b>{roundName(round)}</b>
    <span>{minutes(round.minutes)}</span>
    <small>
      {joined(
        round.crew,
        round.assignees,
        count(round.jobs, "job"),
        round.stopped && "machine stopped",
        round.late > 0 && `${figure(round.late)} late`,
        round.unreleased > 0 && notReleased(round.unreleased),
      )}
    </small>
  </li>
);

function Plan({ week }: { week: Week }) {
  const { crew } = place.value.params;
  const days = [...new Set(week.items.map(({ day }) => day))].sort();
  return (
    <Card>
      <CrewHours week={week} crews={busyCrews(week).filter((each) => !crew || each.crew === crew)} plain />
      {week.total <= mostRounds && (
        <div class={week.total > roundsInTwoColumns ? "plan-days dense" : "plan-days"}>
          {days.map((day) => (
            <section key={day}>
              <h2>{longDay(day)}</h2>
              <ul>{week.items.map((round) => round.day === day && <RoundLine key={round.id} round={round} />)}</ul>
            </section>
          ))}
        </div>
      )}
    </Card>
  );
}

/** What a sheet shows changes with these, so it is loaded again when they do. */
const version = ({ id, jobs, unreleased, assignees }: Round) => JSON.stringify([id, jobs, unreleased, assignees]);

function Printout({ week }: { week: Week }) {
  const { crew, day, sheets: wanted } = place.value.params;
  const [loaded, setLoaded] = useState(new Set<string>());
  const tooMany = week.total > mostRounds;
  const sheets = wanted === "no" || tooMany ? [] : week.items.filter(({ jobs, unreleased }) => jobs > unreleased);
  const waiting = sheets.filter((round) => !loaded.has(version(round)));
  const later = new Set(waiting.slice(loadingAtOnce));
  const unreleased = sum(week.items, (round) => round.unreleased);
  const onReady = (round: Round) => setLoaded((old) => new Set(old).add(version(round)));
  // A sheet that has left the page must load again if it comes back.
  const present = new Set(sheets.map(version));
  if ([...loaded].some((key) => !present.has(key))) setLoaded(new Set([...loaded].filter((key) => present.has(key))));

  return (
    <Page
      title={joined(weekName(week.week), crew, day && dayName(day))}
      about={joined(session.value?.site, `The plan as of ${dateTime(nowMs())}`)}
      back={[href("/week", { week: week.week, crew }).slice(1), "Week"]}
      actions={
        <button class="primary" disabled={waiting.length > 0 || !week.total} onClick={() => print()}>
          <Icon name="print" />
          Print
        </button>
      }
    >
      <div class="toolbar bare">
        <FilterSelect
          filter={{ name: "crew", label: "Crew", options: named(busyCrews(week).map((each) => each.crew)) }}
        />
        <FilterSelect
          filter={{
            name: "day",
            label: "Day",
            options: named(
              shownDays(week).map((each) => each.day),
              dayName,
            ),
          }}
        />
        <Tick
          label="With a sheet for each round"
          checked={wanted !== "no"}
          onChange={() => setParams({ sheets: wanted === "no" ? "" : "no" })}
        />
        <span class="muted" role="status">
          {waiting.length > 0
            ? `Preparing sheet ${figure(sheets.length - waiting.length + 1)} of ${figure(sheets.length)}…`
            : `Prints the plan below${sheets.length ? `, then ${count(sheets.length, "sheet")}` : ""}.`}
        </span>
      </div>
      {(tooMany || unreleased > 0) && (
        <div class="screen-only">
          <Notice tone="warn">
            {tooMany
              ? `${count(week.total, "round")} are too many to print at once. Choose a crew or a day, for at most ${mostRounds}.`
              : `Not released, and so on no sheet: ${count(unreleased, "job")}.`}{" "}
            {!tooMany && may("planner") && totals(week, crew).unreleased > 0 && (
              <button class="inline" onClick={() => askRelease(week, crew)}>
                Release the week…
              </button>
            )}
          </Notice>
        </div>
      )}
      {week.total > 0 ? (
        <>
          <Plan week={week} />
          <Signatures of={["Planned by", "Approved by", "Date"]} />
        </>
      ) : (
        <Empty icon="calendar">There is no work to print. Choose another crew or day, or go back to the week.</Empty>
      )}
      {sheets.length > 0 && (
        <div class="week-sheets">
          {sheets.map(
            (round) =>
              !later.has(round) && <RoundSheet key={version(round)} id={round.id} onReady={() => onReady(round)} />,
          )}
        </div>
      )}
    </Page>
  );
}

export function WeekPrint() {
  const { week, crew, day } = place.value.params;
  const query = useQuery("/week", { week, crew, day, limit: mostRounds });
  return <Loaded query={query}>{(answer) => <Printout week={answer} />}</Loaded>;
}
