import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { href } from "../app/router";
import { addDays, isDay, startOf } from "../format/days";
import { alsoStrokes } from "../format/task";
import { dateTime } from "../format/time";
import { sentence } from "../format/words";
import type { Filter } from "../ui/filters";
import { List } from "../ui/list";
import { Badge, OrderLink, TwoLines } from "../ui/marks";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { amountColumn, assetFilter, crewFilter, pointColumn, taskColumn, taskFilter } from "./columns";

type Row = Api<"Service">;
const faults = [
  ["on_time", "Late"],
  ["right_lubricant", "Other lubricant"],
  ["right_amount", "Other amount"],
] as const;

function AgainstPlan({ service }: { service: Row }) {
  const found: string[] = faults.filter(([name]) => service[name] === false).map(([, label]) => label);
  if (service.warning) found.push("Questioned");
  if (!found.length && !service.history && faults.every(([name]) => service[name] === null))
    return <span class="muted">No plan</span>;
  return (
    <span class="badges">
      {found.map((label) => (
        <Badge key={label} tone="warn">
          {label}
        </Badge>
      ))}
      {service.history && <Badge>Entered as history</Badge>}
      {!found.length && !service.history && (
        <Badge tone="good" icon="check">
          {service.task === "inspect" ? "On time" : "As planned"}
        </Badge>
      )}
    </span>
  );
}

function remarks({ finding, note, warning }: Row) {
  const lines = [finding && `Found: ${finding}`, note, warning && `Warning: ${sentence(warning)}`].filter(Boolean);
  return lines.length > 0 && <p class="prose">{lines.join("\n")}</p>;
}

export const serviceColumns: Column<Row>[] = [
  { title: "When", sort: "at", cell: (row) => <time>{dateTime(row.at)}</time> },
  taskColumn,
  {
    ...amountColumn,
    cell: (row) => amountColumn.cell(row) && <TwoLines below={alsoStrokes(row)}>{amountColumn.cell(row)}</TwoLines>,
  },
  { title: "By", sort: "by", cell: (row) => row.by },
  { title: "Against the plan", cell: (row) => <AgainstPlan service={row} /> },
  { title: "Order", sort: "order_id", minor: true, cell: (row) => <OrderLink id={row.order_id} /> },
  { title: "Note", kind: "prose", cell: remarks },
];

const faultFilter: Filter = {
  name: "fault",
  label: "Result",
  options: [...faults, ["questioned", "Questioned"]],
  params: (name) => ({ [name]: name === "questioned" }),
};

/** Both days count in full, on the site's clocks. A day that is none goes to the server, which says what is wrong. */
const dateFilters: Filter[] = [
  { name: "from", label: "From", options: "date", params: (day) => ({ from: isDay(day) ? startOf(day) : day }) },
  { name: "to", label: "To", options: "date", params: (day) => ({ to: isDay(day) ? startOf(addDays(day, 1)) : day }) },
];

export const Services = () => (
  <Page title="Work done" about="Every recorded job, and how it compares with its plan.">
    <List
      path="/services"
      label="Work done"
      columns={[pointColumn, ...serviceColumns]}
      rowKey={(row) => row.id}
      filters={[...dateFilters, taskFilter, crewFilter(useChoices()), faultFilter, assetFilter]}
      empty={
        <>
          No work has been recorded yet. Technicians record it as they walk their rounds.
          <a class="button" href={href("/rounds")}>
            Open the rounds
          </a>
        </>
      }
    />
  </Page>
);
