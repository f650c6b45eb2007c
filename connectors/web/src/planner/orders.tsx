import type { Api } from "../api/types";
import { useChoices, useQuery } from "../api/use_query";
import { href, place } from "../app/router";
import { addDays, dayName, startOf, today } from "../format/days";
import { joined, words } from "../format/words";
import { named, type Filter } from "../ui/filters";
import { List } from "../ui/list";
import { Due, OrderLink, OrderStatus, Priority, TwoLines } from "../ui/marks";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { amountColumn, areaColumn, assetFilter, placeFilters, pointColumn, taskColumn, taskFilter } from "./columns";
import { OneOffButton } from "./one_off";
import { bulkActions } from "./order_actions";

type Row = Api<"Order">;

export const orderColumns = {
  number: { title: "Order", sort: "id", cell: (row) => <OrderLink id={row.id} /> },
  due: { title: "Due", sort: "due", cell: (row) => <Due at={row.due} settled={row.closed !== null} /> },
  priority: { title: "Priority", sort: "priority", cell: (row) => <Priority of={row.priority} /> },
  status: { title: "Status", sort: "status", cell: (row) => <OrderStatus of={row} /> },
} satisfies Record<string, Column<Row>>;

export const assigneeColumn: Column<Row> = {
  title: "Crew",
  sort: "assignee",
  cell: (row) => (
    <TwoLines below={joined(row.assignee, row.closed === null && row.planned && dayName(row.planned))}>
      {row.crew}
    </TwoLines>
  ),
};

const columns: Column<Row>[] = [
  pointColumn,
  taskColumn,
  ...Object.values(orderColumns),
  assigneeColumn,
  { ...amountColumn, minor: true },
  areaColumn,
];

const statuses: Api<"OrderStatus">[] = ["open", "assigned", "started", "deferred", "completed", "skipped", "cancelled"];
const showFilter: Filter = {
  name: "show",
  label: "Show",
  otherwise: "Still to do",
  options: named(["overdue", "put_off", ...statuses, "closed", "all"], words),
  params(value) {
    if (value === "overdue") return { overdue: true };
    return ["put_off", "closed", "all"].includes(value) ? { state: value } : { state: "all", status: value };
  },
};

const dueSince = (days: number) => ({ from: startOf(addDays(today(), -days)) });
const periods = {
  7: "Due since a week ago",
  30: "Due since a month ago",
  365: "Due since a year ago",
  any: "Due at any time",
};
/** Beyond this many records of work, all closed orders together are slow to sort and search. */
const longHistory = 50_000;

/** For the lists that hold closed orders. A plant with a long history starts with the latest. */
function usePeriodFilter(): Filter[] {
  const { show = "", asset } = place.value.params;
  const records = useQuery("/services", { limit: 0 }, { once: true }).data?.total ?? Infinity;
  if (!["closed", "all", "completed", "skipped", "cancelled"].includes(show)) return [];
  const usual = records > longHistory && !asset ? 7 : "any";
  const params = (value: string) => (value in periods && value !== "any" ? dueSince(Number(value)) : {});
  const options = Object.entries(periods).filter(([value]) => value !== String(usual));
  return [{ name: "since", label: "Due", options, otherwise: periods[usual], usual: params(String(usual)), params }];
}

export function Orders() {
  const choices = useChoices();
  const filters = [
    showFilter,
    ...usePeriodFilter(),
    { name: "priority", label: "Priority", options: named(["urgent", "high", "normal", "low"], words) },
    taskFilter,
    ...placeFilters(choices),
    assetFilter,
    { name: "assignee", label: "Assignee", options: named(choices?.assignees) },
  ];
  return (
    <Page
      title="Orders"
      about="Raised when a week is released or work is nearly due, and by alarms, reports and findings."
      actions={<OneOffButton />}
    >
      <List
        path="/orders"
        label="Orders"
        columns={columns}
        rowKey={(row) => row.id}
        filters={filters}
        empty={
          <>
            No order is open. Release a week to raise its orders now.
            <a class="button" href={href("/week")}>
              Plan the week
            </a>
          </>
        }
        bulk={bulkActions<Row>((row) => (row.closed === null ? row.id : null))}
      />
    </Page>
  );
}
