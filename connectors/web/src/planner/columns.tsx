import type { Api } from "../api/types";
import { eachGets, fittings, kindNames, taskName, type Dosed, type NamedTask } from "../format/task";
import { named, type Filter } from "../ui/filters";
import { MachineState, PointLink, TwoLines, type NamedPoint } from "../ui/marks";

// Columns and filters that several lists share.

export const pointColumn = {
  title: "Point",
  sort: "asset",
  cell: (row: NamedPoint) => <PointLink to={row} />,
} as const;

export const taskColumn = {
  title: "Task",
  sort: "task",
  cell: ({ machine_state = "any", ...row }: NamedTask & { lubricant: string; machine_state?: Api<"MachineState"> }) => (
    <TwoLines below={row.lubricant}>
      {taskName(row)} <MachineState of={{ machine_state }} />
    </TwoLines>
  ),
} as const;

export const amountColumn = {
  title: "Amount",
  sort: "quantity_g",
  kind: "number",
  cell(row: Dosed) {
    const [many, each] = [fittings(row), eachGets(row)];
    return many && each ? <TwoLines below={`${each} each`}>{many} ×</TwoLines> : many || each;
  },
} as const;

export const areaColumn = {
  title: "Area",
  sort: "area",
  minor: true,
  cell: (row: { area: string; route?: string }) => <TwoLines below={row.route}>{row.area}</TwoLines>,
} as const;

export const taskFilter: Filter = { name: "task", label: "Task", options: Object.entries(kindNames) };
export const areaFilter = (choices?: Api<"Choices">) => ({
  name: "area",
  label: "Area",
  options: named(choices?.areas),
});
export const crewFilter = (choices?: Api<"Choices">) => ({
  name: "crew",
  label: "Crew",
  options: named(choices?.crews),
});
/** A machine's page links to it. It takes room only while it is on. */
export const assetFilter: Filter = { name: "asset", label: "Machine", options: [] };
export const placeFilters = (choices?: Api<"Choices">): Filter[] => [
  areaFilter(choices),
  { name: "route", label: "Route", options: named(choices?.routes) },
  crewFilter(choices),
];
