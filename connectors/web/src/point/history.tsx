import { call } from "../api/client";
import type { Api } from "../api/types";
import { useColumns } from "../api/use_query";
import { changed, may, signer } from "../app/state";
import { Photos } from "../field/photos";
import { dateTime } from "../format/time";
import { taskName } from "../format/task";
import { capital, joined, words } from "../format/words";
import { taskColumn } from "../planner/columns";
import { orderColumns } from "../planner/orders";
import { serviceColumns } from "../planner/services";
import { FormDialog, openDialog } from "../ui/dialog";
import { Downloads } from "../ui/filters";
import { tell } from "../ui/notice";
import { Card, Empty } from "../ui/page";
import { Table, type Column } from "../ui/table";

const actionNames: Partial<Record<string, string>> = {
  adopted: "Adopted zerk's interval",
  unadopted: "Back to the plant's interval",
  filled: "Missing data filled in",
  nameplate: "Nameplate read",
  escalated: "Priority raised",
  resumed: "Brought back",
  voided: "Readings set aside",
  unvoided: "Readings believed again",
  read: "Readings taken",
  released: "Released with its week",
  planned: "Day planned",
  photo_removed: "Photo removed",
};

/** An edit is stored as `speed_rpm: "880" → "900"`. Only the name before such a change becomes a label. */
const editedColumn = /(?<=^|[;:] )[a-z_]+(?=: "[^"]*" → ")/g;
const withLabels = (detail: string, columns: Api<"Column">[]) =>
  detail.replace(editedColumn, (name) => columns.find((column) => column.name === name)?.label ?? name);

const auditColumns = (columns: Api<"Column">[]): Column<Api<"AuditEntry">>[] => [
  { title: "When", cell: (row) => <time>{dateTime(row.at)}</time> },
  { title: "What", cell: (row) => actionNames[row.action] ?? words(row.action) },
  { title: "By", cell: (row) => row.by },
  { title: "Detail", kind: "prose", cell: (row) => withLabels(row.detail, columns) },
];

export function AuditTable({ entries }: { entries: Api<"AuditEntry">[] }) {
  const { register = [], stock = [] } = useColumns().data ?? {};
  return entries.length ? (
    <Card title="Audit trail">
      <Table label="Audit trail" rows={entries} columns={auditColumns([...register, ...stock])} />
    </Card>
  ) : null;
}

function askUndo(service: Api<"Service">) {
  const { id, at, by } = service;
  async function undo() {
    await call("post", "/services/{id}/undo", { id }, { by: signer() });
    changed();
    tell("The record was taken back.");
  }
  openDialog(
    <FormDialog
      title="Take back this record"
      about={joined(taskName(service), dateTime(at), by)}
      submit="Take it back"
      onSubmit={undo}
    >
      <p>Life used is then counted as if this work had not been done.</p>
    </FormDialog>,
  );
}

const undoColumn: Column<Api<"Service">> = {
  title: "",
  kind: "number",
  cell: (service) => may("technician") && <button onClick={() => askUndo(service)}>Take back…</button>,
};
const reasonColumn: Column<Api<"Order">> = { title: "Reason", kind: "prose", cell: (row) => capital(row.reason) };

export const History = ({ point: { id, services, orders, audit } }: { point: Api<"PointDetail"> }) => (
  <>
    <Photos pointId={id} />
    <Card title="Work done" actions={services.length > 0 && <Downloads path="/services" params={{ point_id: id }} />}>
      {services.length ? (
        <Table label="Work done" rows={services} columns={[...serviceColumns, undoColumn]} />
      ) : (
        <Empty icon="clock">
          No work has been recorded here yet. It shows here once it is done on a round, or recorded on this page.
        </Empty>
      )}
    </Card>
    {orders.length > 0 && (
      <Card title="Orders">
        <Table label="Orders" rows={orders} columns={[...Object.values(orderColumns), taskColumn, reasonColumn]} />
      </Card>
    )}
    <AuditTable entries={audit} />
  </>
);
