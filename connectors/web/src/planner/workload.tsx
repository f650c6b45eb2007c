import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { place } from "../app/router";
import { nowMs } from "../app/state";
import { amount, count, figure } from "../format/numbers";
import { dayAndMonth, dayMs, fromWall, toWall } from "../format/time";
import { Downloads, FilterSelect, named } from "../ui/filters";
import { largestPage } from "../ui/list";
import { TwoLines } from "../ui/marks";
import { Loaded } from "../ui/notice";
import { Card, Empty, Page } from "../ui/page";
import { Table, type Column } from "../ui/table";

interface Props {
  loads: Api<"Load">[];
  weeks: number;
}
const jobsOf = (loads: Api<"Load">[]) => loads.reduce((sum, { jobs }) => sum + jobs, 0);
const hoursOf = (loads: Api<"Load">[]) => loads.reduce((sum, { hours }) => sum + hours, 0);
const decimals = (hours: number) => (hours >= 100 ? 0 : hours >= 0.1 ? 1 : 2);

function load(loads: Api<"Load">[]) {
  const hours = hoursOf(loads);
  return <TwoLines below={count(jobsOf(loads), "job")}>{amount(hours, "h", decimals(hours))}</TwoLines>;
}

/** Every week from this one on, since a week with no work has no row. */
function byWeek({ loads, weeks }: Props) {
  const today = new Date(toWall(nowMs()).slice(0, 10));
  const mondayMs = today.getTime() - ((today.getUTCDay() + 6) % 7) * dayMs;
  return Array.from({ length: weeks }, (_, index) => {
    const monday = new Date(mondayMs + 7 * index * dayMs).toISOString().slice(0, 10);
    return { name: dayAndMonth(fromWall(`${monday}T12:00`)), loads: loads.filter(({ week }) => week === monday) };
  });
}

export function WeekBars(props: Props) {
  const weeks = byWeek(props).map(({ name, loads }) => ({ name, hours: hoursOf(loads) }));
  const most = Math.max(1, ...weeks.map(({ hours }) => hours));
  return (
    <ol class="bars" aria-label="Hours a week" tabIndex={0}>
      {weeks.map(({ name, hours }, index) => (
        <li key={index}>
          <b>{figure(hours, decimals(hours))}</b>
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
    { title: "Week of", cell: ({ name }) => name },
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
  const options = named(horizons, (horizon) => `Next ${horizon} weeks`);
  return (
    <Page
      title="Work load"
      about="Labour for each week, repeats included. Overdue work counts in this week. Where a task gives no minutes, they are assumed."
      actions={<FilterSelect filter={{ name: "weeks", label: "Period", otherwise: "Next 12 weeks", options }} />}
    >
      <Loaded query={useQuery("/workload", { weeks, limit: largestPage })}>
        {({ items }) =>
          items.length ? (
            <>
              <Card title="Hours a week">
                <WeekBars loads={items} weeks={weeks} />
              </Card>
              <Card title="By crew" actions={<Downloads path="/workload" params={{ weeks }} />}>
                <CrewTable loads={items} weeks={weeks} />
              </Card>
            </>
          ) : (
            <Empty>No work falls in this period.</Empty>
          )
        }
      </Loaded>
    </Page>
  );
}
