import type { Api } from "../api/types";
import { taskName } from "../format/task";
import { capital, joined, pointName } from "../format/words";
import { TwoLines } from "../ui/marks";
import { Card } from "../ui/page";
import { askDelete, askMerge, askRename, askRetire, type Thing } from "./name_dialogs";
import type { Task } from "./tasks";

type Point = Api<"PointDetail">;

function thingsOf(point: Point, task?: Api<"PointTask">): Thing[] {
  const whole = (kind: "asset" | "lot" | "sump" | "store", name?: string): Thing[] =>
    name ? [{ noun: kind, name, fullName: name, target: { kind, name } }] : [];
  if (point.kind === "lot") return [...whole("lot", point.asset), ...whole("store", point.cells.store)];

  const target = { kind: "asset", name: point.asset, point: point.point } as const;
  const ofTask = (row: Api<"PointTask">): Thing => ({
    noun: "task",
    name: taskName(row),
    fullName: joined(pointName(point), taskName(row)),
    target: { ...target, task: row.title || row.task },
  });
  return [
    ...whole("asset", point.asset),
    { noun: "point", name: point.point, fullName: joined(point.asset, point.point), target },
    ...(task ? [ofTask(task)] : []),
    ...whole("sump", point.cells.sump),
  ];
}

function Buttons({ thing, point, task }: { thing: Thing; point: Point; task?: Api<"PointTask"> }) {
  const { noun } = thing;
  // The status of the point's own job is the point's.
  const withStatus = noun === "point" ? { ...point, task_id: 0 } : noun === "task" && !!task?.task_id && task;
  const button = (verb: string, ask: () => void) => (
    <button aria-label={`${verb} the ${noun}…`} onClick={ask}>
      {verb}…
    </button>
  );
  return (
    <span class="actions">
      {button("Rename", () => askRename(thing))}
      {noun !== "task" && button("Merge", () => askMerge(thing))}
      {withStatus &&
        withStatus.cells.status !== "retired" &&
        button("Retire", () => askRetire(thing, point.id, withStatus.task_id))}
      {noun !== "sump" && noun !== "store" && button("Delete", () => askDelete(thing, point.id))}
    </span>
  );
}

export const Names = ({ point, task }: { point: Point; task?: Task }) => (
  <Card>
    <ul class="rows names">
      {thingsOf(point, task?.row).map((thing) => (
        <li key={thing.noun}>
          <span>
            <TwoLines below={capital(thing.noun)}>
              <b>{thing.name}</b>
            </TwoLines>
          </span>
          <Buttons thing={thing} point={point} task={task?.row} />
        </li>
      ))}
    </ul>
  </Card>
);
