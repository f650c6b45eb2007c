import type { Params } from "../api/types";
import { useQuery } from "../api/use_query";
import { largestPage } from "../ui/list";
import { Card } from "../ui/page";
import { Table } from "../ui/table";
import { pointColumn, taskColumn } from "./columns";
import { orderColumns } from "./orders";

const title = "Inspections and other unscheduled work";
const columns = [pointColumn, taskColumn, ...Object.values(orderColumns)];

/** The orders that the schedule did not call for, under the schedule's own filters. */
export function Unscheduled({ filters }: { filters: Params }) {
  const { q, task, area, route, crew, due_after, due_before } = filters;
  const params = { q, task, area, route, crew, scheduled: false, sort: "due", limit: largestPage };
  const fromMs = due_after ? Date.parse(String(due_after)) : -Infinity;
  const rows = useQuery("/orders", params).data?.items.filter(({ due }) => {
    const dueMs = Date.parse(due);
    return dueMs >= fromMs && dueMs <= Date.parse(String(due_before));
  });
  return rows?.length ? (
    <Card title={title}>
      <div class="limited">
        <Table label={title} rows={rows} rowKey={({ id }) => id} columns={columns} />
      </div>
    </Card>
  ) : null;
}
