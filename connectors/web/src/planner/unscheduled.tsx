import type { Api, Params } from "../api/types";
import { useQuery, type Query } from "../api/use_query";
import { largestPage } from "../ui/list";
import { FailureNotice } from "../ui/notice";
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
export function useUnscheduled(filters: Params = {}): Query<Api<"Order">[]> {
  const params = { ...filters, scheduled: false, sort: "due", limit: largestPage };
  const active = useQuery("/orders", params);
  const putOff = useQuery("/orders", { ...params, state: "put_off" });
  if (!active.data || !putOff.data) return { failure: active.failure ?? putOff.failure };
  const open = active.data.items;
  const skipped = putOff.data.items.filter(
    ({ id, closed }) => closed !== null && !open.some((order) => order.id === id),
  );
  return { data: [...open, ...skipped].sort((a, b) => wantedMs(a) - wantedMs(b)) };
}

/** Those orders, under the schedule's own filters. */
export function Unscheduled({ filters }: { filters: Params }) {
  const { q, task, area, route, crew, asset, due_after, due_before } = filters;
  const fromMs = due_after ? Date.parse(String(due_after)) : -Infinity;
  const { data, failure } = useUnscheduled({ q, task, area, route, crew, asset });
  if (failure) return <FailureNotice failure={failure} />;
  const rows = data?.filter((order) => wantedMs(order) >= fromMs && wantedMs(order) <= Date.parse(String(due_before)));
  return rows?.length ? (
    <Card title={title}>
      <div class="limited">
        <Table label={title} rows={rows} rowKey={({ id }) => id} columns={columns} />
      </div>
    </Card>
  ) : null;
}
