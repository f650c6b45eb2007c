import type { Api } from "../api/types";

export interface Group {
  title?: string;
  columns: Api<"Column">[];
}

/** Each group runs from its first column to the next group's, so a new column finds its place by itself. */
const groupStarts: Record<string, Partial<Record<string, string>>> = {
  point: {
    asset: "Machine",
    bearing: "Bearing",
    load_kn: "Duty",
    lubrication: "Lubrication",
    method: "Interval",
    last_service: "Service",
    speed_tag: "SCADA tags",
    task: "Task",
  },
  lot: { lot: "Lot", store: "Storage", temp_tag: "SCADA tags" },
};

/** Columns that belong after another one, wherever the server lists them. */
const follows: Partial<Record<string, string>> = {
  external_id: "criticality",
  frame: "bearing",
  adopted: "interval_days",
  oil_type: "lubricant",
};
const inFormOrder = (all: Api<"Column">[]) =>
  all
    .filter(({ name }) => !follows[name])
    .flatMap((column) => [column, ...all.filter(({ name }) => follows[name] === column.name)]);

/** For a lot, or for a point's own row. A point with no job of its own has no use for a task's columns. */
export function rowGroups(kind: "point" | "lot", all: Api<"Column">[], ownJob = true): Group[] {
  const groups: Group[] = [];
  for (const column of inFormOrder(all)) {
    const title = groupStarts[kind]?.[column.name];
    if (title || !groups.length) groups.push({ title, columns: [] });
    if (ownJob || column.level !== "task") groups.at(-1)?.columns.push(column);
  }
  return groups.filter(({ columns }) => columns.length > 0);
}

const taskLayout = {
  Task: ["task", "task_kind", "count", "minutes", "machine_state", "status", "instructions"],
  When: ["interval_days", "interval_h", "first_interval_h", "interval_note", "last_service", "next_due", "lead_days"],
  "Lubricant, if it takes any": ["lubricant", "quantity_g", "strokes", "oil_l"],
};
/** The columns' own words are for a point's lubrication, where an interval is only the maker's limit. */
const taskWording: Record<string, Partial<Api<"Column">>> = {
  task: { label: "Title", help: "What is to be done, such as Check level" },
  interval_days: { label: "Calendar interval", help: "However much the machine runs" },
  interval_h: { label: "Running interval", help: "With both intervals, the one that ends first counts" },
  last_service: { help: "When this task was last done" },
  quantity_g: { help: "The dose for each fitting" },
};

/** For any task but the point's own job. Columns that it seldom needs are shown only where `cells` has them. */
export function taskGroups(all: Api<"Column">[], cells: Api<"Cells"> = {}): Group[] {
  const placed = Object.values(taskLayout).flat();
  const rest = all.filter(({ name, level }) => level !== "point" && !placed.includes(name));
  const inherited = rest.filter(({ name, level }) => level !== "task" && name !== "lubrication");
  const pick = (name: string) =>
    all.filter((column) => column.name === name).map((column) => ({ ...column, ...taskWording[name] }));
  return [
    ...Object.entries(taskLayout).map(([title, names]) => ({ title, columns: names.flatMap(pick) })),
    { title: "Only where it differs from the point", columns: inherited },
    { title: "Other columns", columns: rest.filter((column) => !inherited.includes(column) && column.name in cells) },
  ].filter(({ columns }) => columns.length > 0);
}
