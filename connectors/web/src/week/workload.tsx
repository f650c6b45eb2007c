import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href, place } from "../app/router";
import { addDays, mondayOf, shortDay, today } from "../format/days";
import { count } from "../format/numbers";
import { Downloads, FilterSelect, named } from "../ui/filters";
import { largestPage } from "../ui/list";
import { TwoLines } from "../ui/marks";
import { Loaded } from "../ui/notice";
import { Card, Empty, Page } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { WeekTabs } from "./tabs";
import { hoursFigure, labourHours, sum } from "./totals";

interface Props {
  loads: Api<"Load">[];
  weeks: number;
  /** The Monday of the week that is being planned, where it is known. */
  first?: string;
}
const hoursOf = (loads: Api<"Load">[]) => sum(loads, ({ hours }) => hours);

const load = (loads: Api<"Load">[]) => (
  <TwoLines
    below={count(
      sum(loads, ({ jobs }) => jobs),
      "job",
    )}
  >
    {labourHours(hoursOf(loads))}
  </TwoLines>
);

/** Every week, since one with no work has no row. A week with no working day left passes its work on to `first`. */
function byWeek({ loads, weeks, first = "" }: Props) {
  return Array.from({ length: weeks }, (_, index) => addDays(mondayOf(today()), 7 * index))
    .filter((monday) => monday >= first)
    .map((monday) => ({
      monday,
      name: shortDay(monday),
      loads: loads.filter(({ week }) => (week < first ? first : week) === monday),
    }));
}

/** `firstHours` takes the place of the first week's sum. */
export function WeekBars({ firstHours, ...props }: Props & { firstHours?: number }) {
  const weeks = byWeek(props).map(({ monday, name, loads }) => ({
    name,
    hours: (monday === props.first ? firstHours : undefined) ?? hoursOf(loads),
  }));
  const most = Math.max(1, ...weeks.map(({ hours }) => hours));
  return (
    <ol class="bars" aria-label="Hours a week" tabIndex={0}>
      {weeks.map(({ name, hours }, index) => (
        <li key={index}>
          <b>{hoursFigure(hours)}</b>
          <span style={{ "--share": String(hours / most) }} />
          <small>{name}</small>
        </li>
      ))}
    </ol>
  );
}

function CrewTable(props: Props) {
  const weeks = byWeek(props);
  const crews = [...new Set(props.loads.map(({ crew }) => crew))].sort();
  const columns: Column<(typeof weeks)[number]>[] = [
    { title: "Week of", cell: ({ name, monday }) => <a href={href("/week", { week: monday })}>{name}</a> },
    ...crews.map((crew) => ({
      title: crew,
      kind: "number" as const,
      cell: ({ loads }: Pick<Props, "loads">) => load(loads.filter((each) => each.crew === crew)),
    })),
    { title: "All crews", kind: "number", cell: ({ loads }) => <b>{load(loads)}</b> },
  ];
  return <Table label="Work by week and crew" rows={weeks} columns={columns} />;
}

const horizons = ["4", "26", "52"];

export function Workload() {
  const weeks = Number(horizons.find((horizon) => horizon === place.value.params.weeks) ?? 12);
  const first = useQuery("/week", { limit: 0 }, { once: true }).data?.week;
  const options = named(horizons, (horizon) => `Next ${horizon} weeks`);
  return (
    <Page
      title="Weeks ahead"
      about="Labour by due date, with every repeat, even on days off. A week's own page plans on working days only, so it can have fewer jobs. Missing minutes are assumed."
      actions={<FilterSelect filter={{ name: "weeks", label: "Period", otherwise: "Next 12 weeks", options }} />}
    >
      <WeekTabs />
      <Loaded query={useQuery("/workload", { weeks, limit: largestPage })}>
        {({ items }) =>
          items.length ? (
            <>
              <Card title="Hours a week">
                <WeekBars loads={items} weeks={weeks} first={first} />
              </Card>
              <Card title="By crew" actions={<Downloads path="/workload" params={{ weeks }} />}>
                <CrewTable loads={items} weeks={weeks} first={first} />
              </Card>
            </>
          ) : (
            <Empty>
              No work falls in this period. Choose a longer one, or see when each task is due.
              <a class="button" href={href("/schedule")}>
                Open the schedule
              </a>
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}
