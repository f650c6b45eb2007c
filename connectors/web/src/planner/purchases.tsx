import type { Api } from "../api/types";
import { href } from "../app/router";
import { amount, count, figure, grams, litres } from "../format/numbers";
import { date } from "../format/time";
import { usesUs } from "../format/units";
import { words } from "../format/words";
import { named, type Filter } from "../ui/filters";
import { List } from "../ui/list";
import { Badge, TwoLines } from "../ui/marks";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";

type Row = Api<"Purchase">;
function quantity(value: number, { unit }: Row): string {
  if (unit === "kg") return usesUs() ? grams(1000 * value) : amount(value, unit);
  return unit === "l" ? litres(value) || "0" : count(value, "piece");
}

const unknown = <span class="muted">Not known</span>;

/** A job with no dose adds nothing to the sum, which is then only the least. */
const atLeast = (value: number, row: Row) => (row.jobs_without_quantity > 0 ? "at least " : "") + quantity(value, row);

function needed(row: Row) {
  const lacking = row.jobs_without_quantity;
  return (
    <TwoLines below={lacking > 0 && `${count(lacking, "job")} with no dose`}>
      {lacking > 0 && lacking === row.jobs ? unknown : atLeast(row.quantity, row)}
    </TwoLines>
  );
}

function toBuy(row: Row) {
  const short = row.quantity - (row.in_store ?? 0);
  if (short > 0) return <b>{atLeast(short, row)}</b>;
  return row.in_store === null ? unknown : <Badge tone="good">In store</Badge>;
}

const columns: Column<Row>[] = [
  {
    title: "Item",
    sort: "item",
    cell: (row) => (row.item ? <b>{row.item}</b> : <span class="muted">Not named in the register</span>),
  },
  { title: "Kind", sort: "kind", cell: (row) => words(row.kind) },
  { title: "First needed", sort: "first_needed", cell: (row) => date(row.first_needed) },
  { title: "Jobs", sort: "jobs", kind: "number", cell: (row) => figure(row.jobs) },
  { title: "Needed", sort: "quantity", kind: "number", cell: needed },
  { title: "In store", sort: "in_store", kind: "number", cell: (row) => figure(row.in_store) },
  { title: "To buy", kind: "number", cell: toBuy },
];

const period: Filter = {
  name: "months",
  label: "Period",
  otherwise: "Next 3 months",
  options: [["1", "Next month"], ...named(["6", "12"], (months) => `Next ${months} months`)],
};

export const Purchases = () => (
  <Page title="Purchases" about="What the forecast work needs. Only bearings are counted against the store.">
    <List
      path="/purchases"
      label="Purchases"
      columns={columns}
      filters={[period]}
      empty={
        <span>
          Nothing is needed in this period. Choose a longer one, or{" "}
          <a href={href("/gaps")}>see which points lack data</a>.
        </span>
      }
    />
  </Page>
);
