import type { Api } from "../api/types";
import { grams } from "../format/numbers";
import { taskNames } from "../format/words";
import { named, type Filter } from "../ui/filters";
import { PointLink, TwoLines, type NamedPoint } from "../ui/marks";

// Columns and filters that several lists share.

export const pointColumn = {
  title: "Point",
  sort: "asset",
  cell: (row: NamedPoint) => <PointLink to={row} />,
} as const;

export const taskColumn = {
  title: "Task",
  sort: "task",
  cell: (row: { task: Api<"Task">; lubricant: string }) => (
    <TwoLines below={row.lubricant}>{taskNames[row.task]}</TwoLines>
  ),
} as const;

export const amountColumn = {
  title: "Amount",
  sort: "quantity_g",
  kind: "number",
  cell: (row: { quantity_g: number | null }) => grams(row.quantity_g),
} as const;

export const areaColumn = {
  title: "Area",
  sort: "area",
  minor: true,
  cell: (row: { area: string; route?: string }) => <TwoLines below={row.route}>{row.area}</TwoLines>,
} as const;

export const taskFilter: Filter = { name: "task", label: "Task", options: Object.entries(taskNames) };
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
export const placeFilters = (choices?: Api<"Choices">): Filter[] => [
  areaFilter(choices),
  { name: "route", label: "Route", options: named(choices?.routes) },
  crewFilter(choices),
];
