import { useQuery } from "../api/use_query";
import { href, place } from "../app/router";
import { may } from "../app/state";
import { addDays, dayName, mondayOf, today, weekName, whichWeek } from "../format/days";
import { count, figure } from "../format/numbers";
import { joined } from "../format/words";
import { OneOffButton } from "../planner/one_off";
import { NoPoints } from "../planner/register";
import { named } from "../ui/filters";
import { Icon } from "../ui/icon";
import { ListCard, useList } from "../ui/list";
import { Loaded, Notice } from "../ui/notice";
import { Card, Empty, Page } from "../ui/page";
import { askRelease } from "./actions";
import { busyCrews, CrewHours, HoursNotSet, shownDays } from "./crew_hours";
import { roundActions, roundColumns } from "./rounds";
import { WeekStepper } from "./stepper";
import { WeekTabs } from "./tabs";
import { labourHours, totals, type Week } from "./totals";

export const StopNotices = ({ of: { will_not_last, stopped_now } }: { of: Week }) => (
  <>
    {will_not_last > 0 && (
      <Notice tone="warn">
        {count(will_not_last, "job")} will not last until the next stop. <a href={href("/shutdowns")}>See which</a>
      </Notice>
    )}
    {stopped_now > 0 && (
      <Notice>
        {stopped_now === 1
          ? "1 job waits on a machine that is stopped now."
          : `${figure(stopped_now)} jobs wait on machines that are stopped now.`}{" "}
        <a href={href("/week/stopped")}>Use the stop</a>
      </Notice>
    )}
  </>
);

function NoWork({ week }: { week: Week }) {
  const points = useQuery("/points", { limit: 1 }).data?.total;
  if (points === 0) return <NoPoints />;
  if (week.week < mondayOf(week.today)) {
    return (
      <>
        This week is over. Work that was not done has moved on to the next working day.
        <a class="button" href={href("/services", { from: week.week, to: addDays(week.week, 6) })}>
          See the work done
        </a>
      </>
    );
  }
  return (
    <>
      {totals(week).done ? "All the work is done" : "No work falls due"} {whichWeek(week.week)}.
      <a class="button" href={href("/week", { week: addDays(week.week, 7) })}>
        Go to the following week
      </a>
    </>
  );
}

function summary(week: Week): string {
  const { jobs, hours, done, unreleased, unassigned } = totals(week);
  const state = unreleased ? `${figure(unreleased)} not released` : unassigned ? "Released" : "Released and assigned";
  return joined(
    `${count(jobs, "job")} to do ${whichWeek(week.week)}`,
    jobs > 0 && labourHours(hours),
    jobs > 0 && state,
    done > 0 && `${figure(done)} done`,
  );
}

function Actions({ week }: { week: Week }) {
  const { jobs, unreleased } = totals(week);
  const { crew, day } = place.value.params;
  const firstDay = week.days.find((each) => each.working && each.day >= today())?.day;
  return (
    <>
      <WeekStepper monday={week.week} />
      <OneOffButton day={firstDay} />
      {jobs > 0 && (
        <a class="button" href={href("/week/print", { week: week.week, crew, day })}>
          <Icon name="print" />
          Print…
        </a>
      )}
      {unreleased > 0 && may("planner") && (
        <button class="primary" onClick={() => askRelease(week)}>
          Release the week…
        </button>
      )}
    </>
  );
}

export function WeekPage() {
  const blank = [
    { name: "crew", label: "Crew", options: [] },
    { name: "day", label: "Day", options: [] },
  ];
  const list = useList("/week", blank, { week: place.value.params.week });
  const week = list.query.data;
  const crews = week ? busyCrews(week) : [];
  // The filters offer what the answer holds.
  const filters = [
    { name: "crew", label: "Crew", options: named(crews.map(({ crew }) => crew)) },
    { name: "day", label: "Day", options: named(week && shownDays(week).map(({ day }) => day), dayName) },
  ];
  return (
    <Page
      title={week ? weekName(week.week) : "Week"}
      about={week && summary(week)}
      actions={week && <Actions week={week} />}
    >
      <WeekTabs />
      <Loaded query={list.query}>
        {(answer) => (
          <>
            <StopNotices of={answer} />
            {crews.length > 0 && (
              <Card>
                <CrewHours week={answer} crews={crews} />
                <HoursNotSet crews={crews} />
              </Card>
            )}
            {totals(answer).jobs > 0 ? (
              <ListCard
                list={{ ...list, filters }}
                label="Rounds"
                columns={roundColumns}
                rowKey={({ id }) => id}
                bulk={roundActions()}
                empty={<NoWork week={answer} />}
              />
            ) : (
              <Card>
                <Empty icon="calendar">
                  <NoWork week={answer} />
                </Empty>
              </Card>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
