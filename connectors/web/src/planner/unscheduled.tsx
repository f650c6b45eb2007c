import type { Api, Params } from "../api/types";
import { useQuery } from "../api/use_query";
import { largestPage } from "../ui/list";
import { Card } from "../ui/page";
import { Table } from "../ui/table";
import { pointColumn, taskColumn } from "./columns";
import { orderColumns } from "./orders";

const title = "Inspections and other unscheduled work";
const columns = [pointColumn, taskColumn, ...Object.values(orderColumns)];

/** When the work is next wanted. */
export function wantedMs({ due, put_off_until }: { due: string | null; put_off_until: string | null }) {
  return Math.max(due === null ? Number.MAX_VALUE : Date.parse(due), Date.parse(put_off_until ?? "") || 0);
}

/** The orders that the schedule did not call for: open, or skipped and still to come back. */
export function useUnscheduled(filters: Params = {}): Api<"Order">[] | undefined {
  const params = { ...filters, scheduled: false, sort: "due", limit: largestPage };
  const open = useQuery("/orders", params).data?.items;
  const putOff = useQuery("/orders", { ...params, state: "put_off" }).data?.items;
  if (!open || !putOff) return undefined;
  const skipped = putOff.filter(({ id, closed }) => closed !== null && !open.some((order) => order.id === id));
  return [...open, ...skipped].sort((a, b) => wantedMs(a) - wantedMs(b));
}

/** Those orders, under the schedule's own filters. */
export function Unscheduled({ filters }: { filters: Params }) {
  const { q, task, area, route, crew, due_after, due_before } = filters;
  const fromMs = due_after ? Date.parse(String(due_after)) : -Infinity;
  const rows = useUnscheduled({ q, task, area, route, crew })?.filter(
    (order) => wantedMs(order) >= fromMs && wantedMs(order) <= Date.parse(String(due_before)),
  );
  return rows?.length ? (
    <Card title={title}>
      <div class="limited">
        <Table label={title} rows={rows} rowKey={({ id }) => id} columns={columns} />
      </div>
    </Card>
  ) : null;
}
