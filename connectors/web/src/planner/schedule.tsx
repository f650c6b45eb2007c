import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { place } from "../app/router";
import { countsLife, interval } from "../format/interval";
import { percent } from "../format/numbers";
import { minutes, taskKey } from "../format/task";
import { daysFromNow } from "../format/time";
import { capital, words } from "../format/words";
import { filterParams, named, type Filter } from "../ui/filters";
import { List } from "../ui/list";
import { Badge, ComesBack, Due, OrderLink, TwoLines, Used } from "../ui/marks";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { amountColumn, areaColumn, assetFilter, placeFilters, pointColumn, taskColumn, taskFilter } from "./columns";
import { bulkActions } from "./order_actions";
import { NoPoints } from "./register";
import { Unscheduled } from "./unscheduled";

type Row = Api<"ScheduleRow">;

export const measuredShare = ({ measured }: Row) => percent(Math.round(100 * measured) / 100);

export function DueOrReason({ of: { due, status, reason, put_off_until } }: { of: Row }) {
  if (due !== null)
    return (
      <>
        <Due at={due} />
        <ComesBack on={put_off_until} />
      </>
    );
  if (status !== "active") return <Badge>{words(status)}</Badge>;
  return <TwoLines below={capital(reason.replace(/^It has no date: /, ""))}>No date</TwoLines>;
}

export const LifeUsed = ({ of }: { of: Row }) =>
  countsLife(of) ? (
    <TwoLines below={of.estimated && "Last service unknown"}>
      <Used share={of.used} />
    </TwoLines>
  ) : null;

export const dueColumns: Column<Row>[] = [
  { title: "Due", sort: "due", cell: (row) => <DueOrReason of={row} /> },
  { title: "Life used", sort: "used", cell: (row) => <LifeUsed of={row} /> },
];

export const intervalColumn: Column<Row> = {
  title: "Interval",
  sort: "interval_h",
  kind: "number",
  minor: true,
  cell: interval,
};

const columns: Column<Row>[] = [
  pointColumn,
  taskColumn,
  ...dueColumns,
  intervalColumn,
  {
    title: "Measured",
    sort: "measured",
    kind: "number",
    minor: true,
    cell: (row) => countsLife(row) && measuredShare(row),
  },
  amountColumn,
  {
    title: "Labour",
    sort: "minutes",
    kind: "number",
    minor: true,
    cell: (row) => <TwoLines below={row.minutes_assumed && "assumed"}>{minutes(row.minutes)}</TwoLines>,
  },
  areaColumn,
  { title: "Crit.", sort: "criticality", minor: true, cell: (row) => row.criticality },
  {
    title: "Order",
    sort: "order_id",
    cell: (row) =>
      row.order_id !== null && (
        <TwoLines below={row.assignee}>
          <OrderLink id={row.order_id} />
        </TwoLines>
      ),
  },
];

const undatedOptions = Object.entries({ true: "No date", false: "Has a date" });

const dueFilter: Filter = {
  name: "due",
  label: "Due",
  options: [["late", "Past due"], ...named(["7", "30", "90"], (days) => `Next ${days} days`)],
  params: (value) =>
    Number(value) > 0 && Number(value) < 36_500
      ? { due_after: daysFromNow(0), due_before: daysFromNow(Number(value), Math.ceil) }
      : { due_before: daysFromNow(0) },
};

export function Schedule() {
  const filters = [
    dueFilter,
    // The overview's link sets it. It takes room only while it is on.
    { name: "undated", label: "Date", options: place.value.params.undated ? undatedOptions : [] },
    taskFilter,
    ...placeFilters(useChoices()),
    assetFilter,
    { name: "criticality", label: "Criticality", options: named(["A", "B", "C"], (rank) => `Criticality ${rank}`) },
  ];
  const { due, undated, criticality } = place.value.params;
  return (
    <Page title="Schedule" about="What is due when. Open a point to see why.">
      {/* Orders cannot be filtered by criticality, and all have a date. */}
      {due && !criticality && undated !== "true" && <Unscheduled filters={filterParams(filters)} />}
      <List
        path="/schedule"
        label="Schedule"
        columns={columns}
        rowKey={(row) => `${row.point_id} ${taskKey(row)}`}
        filters={filters}
        empty={<NoPoints />}
        bulk={bulkActions<Row>((row) => row.order_id)}
      />
    </Page>
  );
}
