import type { ComponentChildren } from "preact";
import type { Api, Params } from "../api/types";
import { useQuery, type Query } from "../api/use_query";
import { href, place } from "../app/router";
import { count, figure } from "../format/numbers";
import { joined } from "../format/words";
import { pointHref, type NamedPoint } from "../ui/marks";
import { Loaded } from "../ui/notice";
import { Card, Empty, Page, PrintButton } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { alarmColumns } from "./alarms";
import { amountColumn, taskColumn } from "./columns";
import { OneOffButton } from "./one_off";
import { assigneeColumn, orderColumns } from "./orders";
import { pointColumns, retiredRow } from "./register";
import { dueColumns, intervalColumn } from "./schedule";
import { serviceColumns } from "./services";

/** The page's title already names the machine. */
const pointColumn = {
  title: "Point",
  cell: (row: NamedPoint) => (
    <a class="name" href={pointHref(row)}>
      {row.point === "main" ? row.asset : row.point}
    </a>
  ),
};
const ownColumn: Column<Api<"Point">> = {
  ...pointColumn,
  cell: (row) => pointColumn.cell({ ...row, point_id: row.id }),
};

const limit = 100;
const latestWork = 20;

interface PartProps<Row> {
  title: string;
  query: Query<{ items: Row[]; total: number }>;
  columns: Column<Row>[];
  /** The list that has them all. */
  all: string;
  /** Without it, an empty part is left out. */
  empty?: ComponentChildren;
  rowClass?: (row: Row) => string | undefined;
}

function Part<Row>({ title, query, all, empty, ...table }: PartProps<Row>) {
  const { items = [], total = 0 } = query.data ?? {};
  if (!empty && !total && !query.failure) return null;
  return (
    <Card title={title} actions={total > items.length && <a href={all}>See all {figure(total)}</a>}>
      <Loaded query={query}>
        {() => (total ? <Table label={title} rows={items} {...table} /> : <Empty icon="clock">{empty}</Empty>)}
      </Loaded>
    </Card>
  );
}

const distinct = (points: Api<"Point">[], name: "description" | "area") =>
  [...new Set(points.map((point) => point[name]).filter(Boolean))].slice(0, 3).join(", ");

function MachinePage({ asset }: { asset: string }) {
  const params: Params = { asset, limit };
  const points = useQuery("/points", params);
  const alarms = useQuery("/alarms", params);
  const orders = useQuery("/orders", params);
  const tasks = useQuery("/schedule", params);
  const work = useQuery("/services", { asset, limit: latestWork });
  const all = (path: string) => href(path, { asset });
  if (!points.data) return <Loaded query={points}>{() => null}</Loaded>;
  const { items, total } = points.data;
  if (!total) return <NoMachine asset={asset} />;
  const inUse = items.some(({ status }) => status !== "retired");
  return (
    <Page
      title={items[0]?.asset ?? asset}
      about={joined(
        distinct(items, "description"),
        distinct(items, "area"),
        count(total, "point"),
        !inUse && "Retired",
      )}
      back={["/points", "Register"]}
      actions={
        <>
          <PrintButton />
          {inUse && <OneOffButton asset={asset} />}
        </>
      }
    >
      <Part title="Alarms" query={alarms} columns={[pointColumn, ...alarmColumns]} all={all("/alarms")} />
      <Part
        title="Open orders"
        query={orders}
        columns={[pointColumn, taskColumn, ...Object.values(orderColumns), assigneeColumn]}
        all={all("/orders")}
      />
      <Part
        title="Tasks"
        query={tasks}
        columns={[pointColumn, taskColumn, ...dueColumns, intervalColumn, amountColumn]}
        all={all("/schedule")}
      />
      <Part
        title="Points"
        query={points}
        columns={[ownColumn, ...pointColumns]}
        rowClass={retiredRow}
        all={all("/points")}
      />
      <Part
        title="Work done"
        query={work}
        columns={[pointColumn, ...serviceColumns]}
        all={all("/services")}
        empty="No work has been recorded on this machine yet."
      />
    </Page>
  );
}

const NoMachine = ({ asset }: { asset: string }) => (
  <Page title="No such machine" back={["/points", "Register"]}>
    <Empty icon="search">
      {asset ? `No machine is called “${asset}”. It may have been renamed.` : "The address names no machine."}
      <a class="button" href={href("/points", { q: asset })}>
        Search the register
      </a>
    </Empty>
  </Page>
);

export function Machine() {
  const asset = place.value.params.asset ?? "";
  return asset ? <MachinePage key={asset} asset={asset} /> : <NoMachine asset="" />;
}
