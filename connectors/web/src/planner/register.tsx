import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { href } from "../app/router";
import { may } from "../app/state";
import { measure } from "../format/units";
import { words } from "../format/words";
import { openDialog } from "../ui/dialog";
import { named } from "../ui/filters";
import { Icon } from "../ui/icon";
import { List } from "../ui/list";
import { Badge, PointLink } from "../ui/marks";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { areaColumn, assetFilter, placeFilters } from "./columns";
import { EditManyDialog } from "./edit_many";
import { lubricantActions } from "./lubricant_change";

export const NoPoints = () => (
  <>
    The register is empty.
    {may("planner") && (
      <a class="button primary" href={href("/import")}>
        Import a register
      </a>
    )}
  </>
);

export const AddLink = ({ path, label }: { path: string; label: string }) =>
  may("planner") ? (
    <a class="button primary" href={href(path)}>
      <Icon name="plus" />
      {label}
    </a>
  ) : null;

type Point = Api<"Point">;

const quantity = (text: string | undefined, metric: string) => text && measure(Number(text), metric);
export const retiredRow = ({ status }: Point) => (status === "retired" ? "retired" : undefined);

const nameColumn: Column<Point> = {
  title: "Point",
  sort: "asset",
  cell: (row) => <PointLink to={{ ...row, point_id: row.id }} machine />,
};
export const pointColumns: Column<Point>[] = [
  {
    title: "Tasks",
    sort: "tasks",
    kind: "number",
    cell: ({ status, tasks }) => (status === "active" ? String(tasks) : <Badge>{words(status)}</Badge>),
  },
  { title: "Bearing", cell: ({ cells }) => cells.bearing },
  { title: "Speed", kind: "number", cell: ({ cells }) => quantity(cells.speed_rpm, "r/min") },
  { title: "Temperature", kind: "number", minor: true, cell: ({ cells }) => quantity(cells.temp_c, "°C") },
  { title: "Lubricant", sort: "lubricant", cell: (row) => row.lubricant },
  areaColumn,
  { title: "Crew", sort: "crew", minor: true, cell: (row) => row.crew },
];

const statusFilter = { name: "status", label: "Status", options: named(["active", "laid_up", "retired"], words) };

/** Lets a planner tick points, and change them together. */
function pointActions() {
  const lubricant = lubricantActions();
  if (!lubricant) return undefined;
  const actions = (ids: number[], done: () => void) => (
    <>
      <button onClick={() => openDialog(<EditManyDialog ids={ids} done={done} />)}>Edit…</button>
      {lubricant.actions(ids, done)}
    </>
  );
  return { ...lubricant, actions };
}

export const Register = () => (
  <Page
    title="Register"
    about="Every point. Tick several to edit them together. A download has a row for each task, and can be imported again."
    actions={<AddLink path="/points/new" label="Add a point" />}
  >
    <List
      path="/points"
      label="Register"
      columns={[nameColumn, ...pointColumns]}
      rowClass={retiredRow}
      rowKey={(row) => row.id}
      filters={[...placeFilters(useChoices()), statusFilter, assetFilter]}
      bulk={pointActions()}
      empty={<NoPoints />}
    />
  </Page>
);
