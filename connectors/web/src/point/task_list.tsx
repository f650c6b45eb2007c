import { href, place } from "../app/router";
import { interval } from "../format/interval";
import { dose, taskKey, taskName } from "../format/task";
import { joined } from "../format/words";
import { DueOrReason, LifeUsed } from "../planner/schedule";
import { Badge, MachineState, OrderLink, TwoLines } from "../ui/marks";
import { Card } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { timing, type Task } from "./tasks";

/** On a phone, the list may fill the screen. */
const revealViews = () => document.querySelector(".tabs")?.scrollIntoView({ block: "nearest" });

/** Choosing a task changes what the views below the list show. */
export function TaskList({ tasks, chosen }: { tasks: Task[]; chosen?: Task }) {
  const { path, params } = place.value;
  const columns: Column<Task>[] = [
    {
      title: "Task",
      cell: (task) => (
        <TwoLines below={task.status && joined(dose(task.status), task.status.lubricant)}>
          <a
            class="name"
            href={href(path, { tab: params.tab, task: taskKey(task) })}
            aria-current={task === chosen}
            onClick={revealViews}
          >
            {taskName(task)}
          </a>{" "}
          {task.status && <MachineState of={task.status} />}
        </TwoLines>
      ),
    },
    { title: "Due", cell: ({ status }) => (status ? <DueOrReason of={status} /> : <Badge>Retired</Badge>) },
    { title: "Life used", cell: ({ status }) => status && <LifeUsed of={status} /> },
    {
      title: "Interval",
      kind: "number",
      minor: true,
      cell: (task) => task.status && interval(timing(task.status, task)),
    },
    { title: "Order", cell: ({ status }) => status?.order_id && <OrderLink id={status.order_id} /> },
  ];
  return (
    <Card>
      <Table label="Tasks" rows={tasks} rowKey={taskKey} columns={columns} />
    </Card>
  );
}
