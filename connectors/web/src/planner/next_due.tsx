import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href } from "../app/router";
import { ComesBack, Due, OrderLink, Priority, TwoLines } from "../ui/marks";
import { Loaded } from "../ui/notice";
import { Card } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { pointColumn, taskColumn } from "./columns";
import { DueOrReason, LifeUsed } from "./schedule";
import { useUnscheduled, wantedMs } from "./unscheduled";

type Row = Api<"ScheduleRow"> | Api<"Order">;
const limit = 10;

const columns: Column<Row>[] = [
  pointColumn,
  taskColumn,
  {
    title: "Due",
    cell: (row) =>
      "used" in row ? (
        <DueOrReason of={row} />
      ) : (
        <>
          <Due at={row.due} />
          <ComesBack on={row.put_off_until} />
        </>
      ),
  },
  {
    title: "Life used or order",
    cell: (row) =>
      "used" in row ? (
        <LifeUsed of={row} />
      ) : (
        <TwoLines below={<OrderLink id={row.id} />}>
          <Priority of={row.priority} />
        </TwoLines>
      ),
  },
];

/**
 * Urgent orders come first, so that a backlog does not hide them. A task whose order came early, such as after a failed
 * sample, is listed once, as that order.
 */
function merged(schedule: Api<"ScheduleRow">[], orders: Api<"Order">[]): Row[] {
  const rank = (row: Row) => ("priority" in row && row.priority === "urgent" && !row.put_off_until ? 0 : 1);
  const others = schedule.filter((row) => !orders.some(({ id }) => id === row.order_id));
  return [...orders, ...others].sort((a, b) => rank(a) - rank(b) || wantedMs(a) - wantedMs(b)).slice(0, limit);
}

export function NextDue() {
  const orders = useUnscheduled();
  return (
    <Card title="Next due" actions={<a href={href("/schedule")}>Whole schedule</a>}>
      <Loaded query={useQuery("/schedule", { limit })}>
        {({ items }) => (
          <Loaded query={orders}>
            {(unscheduled) => <Table label="Next due" rows={merged(items, unscheduled)} columns={columns} />}
          </Loaded>
        )}
      </Loaded>
    </Card>
  );
}
