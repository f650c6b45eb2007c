import type { Api } from "../api/types";
import { href, place, setParams } from "../app/router";
import { may } from "../app/state";
import { dayName, weekName } from "../format/days";
import { count, figure } from "../format/numbers";
import { joined } from "../format/words";
import { Icon } from "../ui/icon";
import { Badge, Meter } from "../ui/marks";
import { askAssign, askRelease, notReleased } from "./actions";
import { hoursFigure, hoursOver, labourHours, type Booked, type Week } from "./totals";

type Load = Booked & { jobs: number; done_jobs: number };

function Hours({ of }: { of: Load }) {
  const { jobs, done_jobs, available_hours } = of;
  const hours = of.hours + of.done_hours;
  const over = hoursOver(of);
  if (!jobs && !done_jobs) return <span class="muted">–</span>;
  return (
    <>
      <span>
        <b>{available_hours === null ? labourHours(hours) : hoursFigure(hours)}</b>
        {available_hours !== null && ` of ${labourHours(available_hours)}`}
      </span>
      {available_hours !== null && (
        <Meter share={available_hours ? hours / available_hours : 1} tone={over ? "bad" : undefined} />
      )}
      {over > 0 ? (
        <small class="late">
          <Icon name="warning" /> {labourHours(over)} over
        </small>
      ) : (
        <small>{joined(jobs > 0 && count(jobs, "job"), done_jobs > 0 && `${figure(done_jobs)} done`)}</small>
      )}
    </>
  );
}

/** It narrows the list of rounds to its crew and day, and a second press widens it again. */
function DayButton({ crew, of }: { crew: string; of: Api<"CrewDay"> }) {
  const { params } = place.value;
  const chosen = params.crew === crew && params.day === of.day;
  return (
    <button
      class="load"
      aria-pressed={chosen}
      onClick={() => setParams(chosen ? { crew: "", day: "" } : { crew, day: of.day })}
    >
      <Hours of={of} />
    </button>
  );
}

function CrewState({ week, of: { crew, jobs, unreleased, unassigned } }: { week: Week; of: Api<"CrewWeek"> }) {
  if (!jobs) return null;
  const chosen = {
    week: week.week,
    what: { crew },
    name: `the week of crew ${crew}`,
    about: weekName(week.week),
    crews: [crew],
  };
  return (
    <span class="state-and-action">
      {unreleased > 0 ? (
        <Badge>{notReleased(unreleased)}</Badge>
      ) : unassigned > 0 ? (
        <Badge tone="info">{figure(unassigned)} not assigned</Badge>
      ) : (
        <Badge tone="good" icon="check">
          Assigned
        </Badge>
      )}
      {may("planner") && (
        <span class="actions">
          {unreleased > 0 && (
            <button aria-label={`Release: ${crew}`} onClick={() => askRelease(week, crew)}>
              Release…
            </button>
          )}
          <button aria-label={`Assign: ${crew}`} onClick={() => askAssign(chosen)}>
            Assign…
          </button>
        </span>
      )}
    </span>
  );
}

/** Working days, and any other that has work or a shutdown. A holiday is shown, so that it is not missed. */
export const shownDays = ({ days, crews }: Week) =>
  days.filter(
    ({ working, holiday, shutdown }, index) =>
      working ||
      holiday ||
      shutdown ||
      crews.some(({ days }) => (days[index]?.jobs ?? 0) + (days[index]?.done_jobs ?? 0) > 0),
  );

/** Each crew's work against its hours, day by day. With `plain`, it has no buttons. */
export function CrewHours({ week, crews, plain }: { week: Week; crews: Api<"CrewWeek">[]; plain?: boolean }) {
  const days = shownDays(week);
  return (
    <div class="crew-hours" role="group" aria-label="Hours by crew and day" tabIndex={0}>
      <table aria-label="Hours by crew and day">
        <thead>
          <tr>
            <th>Crew</th>
            {days.map(({ day, working, holiday, shutdown }) => (
              <th key={day} class="day">
                {dayName(day)}
                <small class="below">
                  {joined(
                    !plain && day === week.today && "Today",
                    holiday ? "Holiday" : !working && "Day off",
                    shutdown && "Shutdown",
                  )}
                </small>
              </th>
            ))}
            <th class="day">Week</th>
            {!plain && <th>State</th>}
          </tr>
        </thead>
        <tbody>
          {crews.map((row) => (
            <tr key={row.crew}>
              <th scope="row">{row.crew}</th>
              {row.days
                .filter((each) => days.some(({ day }) => day === each.day))
                .map((each) => (
                  <td key={each.day} class={hoursOver(each) ? "day over" : "day"}>
                    {each.jobs > 0 && !plain ? (
                      <DayButton crew={row.crew} of={each} />
                    ) : (
                      <span class="load">
                        <Hours of={each} />
                      </span>
                    )}
                  </td>
                ))}
              <td class={hoursOver(row) ? "day total over" : "day total"}>
                <span class="load">
                  <Hours of={row} />
                </span>
              </td>
              {!plain && (
                <td class={days.length > 5 ? "state narrow" : "state"}>
                  <CrewState week={week} of={row} />
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The crews that have work in the week, done or not. */
export const busyCrews = ({ crews }: Week) => crews.filter(({ jobs, done_jobs }) => jobs + done_jobs > 0);

export function HoursNotSet({ crews }: { crews: Api<"CrewWeek">[] }) {
  const unset = crews.filter(({ available_hours }) => available_hours === null).map(({ crew }) => crew);
  if (!unset.length) return null;
  return (
    <p class="footnote">
      zerk cannot show overload for {unset.length > 4 ? count(unset.length, "crew") : unset.join(", ")}: no hours are
      set. {may("planner") && <a href={href("/settings")}>Set the crews' hours</a>}
    </p>
  );
}
