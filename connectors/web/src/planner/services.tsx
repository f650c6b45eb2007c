import type { Api } from "../api/types";
import { dateTime } from "../format/time";
import type { Filter } from "../ui/filters";
import { List } from "../ui/list";
import { Badge, OrderLink } from "../ui/marks";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { amountColumn, pointColumn, taskColumn, taskFilter } from "./columns";

type Row = Api<"Service">;
const faults = [
  ["on_time", "Late"],
  ["right_lubricant", "Other lubricant"],
  ["right_amount", "Other amount"],
] as const;

function AgainstPlan({ service }: { service: Row }) {
  if (faults.every(([name]) => service[name] === null)) return <span class="muted">No plan</span>;
  const found = faults.filter(([name]) => service[name] === false);
  return (
    <span class="badges">
      {found.map(([name, label]) => (
        <Badge key={name} tone="warn">
          {label}
        </Badge>
      ))}
      {!found.length && (
        <Badge tone="good" icon="check">
          As planned
        </Badge>
      )}
    </span>
  );
}

export const serviceColumns: Column<Row>[] = [
  { title: "When", sort: "at", cell: (row) => <time>{dateTime(row.at)}</time> },
  taskColumn,
  amountColumn,
  { title: "By", sort: "by", cell: (row) => row.by },
  { title: "Against the plan", cell: (row) => <AgainstPlan service={row} /> },
  { title: "Order", sort: "order_id", minor: true, cell: (row) => <OrderLink id={row.order_id} /> },
  { title: "Note", kind: "prose", cell: (row) => row.note },
];

const faultFilter: Filter = {
  name: "fault",
  label: "Result",
  options: [...faults],
  params: (name) => ({ [name]: "false" }),
};

export const Services = () => (
  <Page title="Work done" about="Every recorded job, and how it compares with its plan.">
    <List
      path="/services"
      label="Work done"
      columns={[pointColumn, ...serviceColumns]}
      rowKey={(row) => row.id}
      filters={[taskFilter, faultFilter]}
      empty="No work has been recorded yet."
    />
  </Page>
);
