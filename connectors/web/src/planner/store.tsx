import { call } from "../api/client";
import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { href } from "../app/router";
import { changed, may, signer } from "../app/state";
import { count, figure } from "../format/numbers";
import { date, relative } from "../format/time";
import { capital, joined } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { named, type Filter } from "../ui/filters";
import { Field, type Values } from "../ui/form";
import { List } from "../ui/list";
import { Badge, PointLink, TwoLines, Used } from "../ui/marks";
import { Notice, tell } from "../ui/notice";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { AddLink } from "./register";

type Lot = Api<"Lot">;

function askIssue(lot: Lot) {
  async function issue(values: Values) {
    const quantity = Number(values("quantity"));
    await call("post", "/lots/{id}/issue", { id: lot.id }, { quantity, note: values("note"), by: signer() });
    changed();
    tell(`${count(quantity, "bearing")} issued from ${lot.lot}.`);
  }
  const about = joined(lot.bearing, `${figure(lot.quantity)} in store`);
  openDialog(
    <FormDialog title={`Issue from ${lot.lot}`} about={about} submit="Issue" onSubmit={issue}>
      {lot.expired && <Notice tone="warn">This lot has expired. {capital(lot.advice)}</Notice>}
      {!lot.packed && <Notice tone="warn">This lot's age is unknown. Check the date on the box first.</Notice>}
      {lot.packed && !lot.expired && !lot.issue_first && (
        <Notice>An older lot of this bearing should be issued first.</Notice>
      )}
      <Field label="Quantity" name="quantity" type="number" min={1} max={lot.quantity} defaultValue="1" required />
      <Field label="Note" name="note" help="Such as the machine that it is for." />
    </FormDialog>,
  );
}

function advice(lot: Lot) {
  if (!lot.packed) {
    return (
      <>
        <Badge tone="warn">Age unknown</Badge>{" "}
        {may("planner") && (
          <small>
            <a href={href(`/points/${lot.id}`, { tab: "edit" })}>Give the packing date</a> from the box.
          </small>
        )}
      </>
    );
  }
  if (!lot.expired) return lot.issue_first && <Badge tone="info">Issue first</Badge>;
  return (
    <>
      <Badge tone="bad" icon="warning">
        Expired
      </Badge>{" "}
      <small>{capital(lot.advice)}</small>
    </>
  );
}

const unknown = <span class="muted">Unknown</span>;

const columns: Column<Lot>[] = [
  {
    title: "Lot",
    sort: "lot",
    cell: (lot) => <PointLink to={{ point_id: lot.id, asset: lot.lot, point: "", description: lot.store }} />,
  },
  { title: "Bearing", sort: "bearing", cell: (lot) => lot.bearing },
  { title: "Quantity", sort: "quantity", kind: "number", cell: (lot) => figure(lot.quantity) },
  {
    title: "Packed",
    sort: "packed",
    minor: true,
    cell: (lot) => (lot.packed ? <time>{date(lot.packed)}</time> : unknown),
  },
  {
    title: "Expires",
    sort: "expires",
    cell: ({ packed, expires }) =>
      !expires ? (
        !packed && unknown
      ) : (
        <time>
          <TwoLines below={relative(expires)}>{date(expires)}</TwoLines>
        </time>
      ),
  },
  { title: "Shelf life used", sort: "used", minor: true, cell: (lot) => lot.packed && <Used share={lot.used} /> },
  { title: "What to do", kind: "prose", cell: advice },
  {
    title: "",
    cell: (lot) =>
      may("technician") && (
        <button aria-label={`Issue from ${lot.lot}`} onClick={() => askIssue(lot)}>
          Issue…
        </button>
      ),
  },
];

const expiry: Filter = {
  name: "expired",
  label: "Expiry",
  options: Object.entries({ true: "Expired", false: "Still good" }),
};

export const Store = () => (
  <Page
    title="Store"
    about="Spare bearings by expiry. The oldest good lot of each bearing goes out first."
    actions={<AddLink path="/store/new" label="Receive a lot" />}
  >
    <List
      path="/lots"
      label="Lots"
      columns={columns}
      rowKey={(lot) => lot.id}
      filters={[{ name: "store", label: "Store", options: named(useChoices()?.stores) }, expiry]}
      empty={
        <>
          No lot is in store. {may("planner") ? "Receive one, or import a stock list." : "A planner can receive one."}
          {may("planner") && (
            <a class="button" href={href("/import", { tab: "stock" })}>
              Import a stock list
            </a>
          )}
        </>
      }
    />
  </Page>
);
