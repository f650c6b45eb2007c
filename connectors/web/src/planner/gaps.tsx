import type { Api } from "../api/types";
import { useChoices, useColumns } from "../api/use_query";
import { href } from "../app/router";
import { calendarDays } from "../format/interval";
import { figure } from "../format/numbers";
import { kindNames } from "../format/task";
import { named, type Filter } from "../ui/filters";
import { List } from "../ui/list";
import { Badge, TwoLines } from "../ui/marks";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { areaColumn, areaFilter, pointColumn } from "./columns";
import { FillButton, gapActions } from "./gap_actions";
import { GapSummary, lackNames, lacks } from "./gap_summary";

type Gap = Api<"Gap">;

const bases: Record<Api<"Basis">, string> = { own_interval: "The plant's own", none: "None", computed: "Computed" };

const Lacking = ({ gap }: { gap: Gap }) => (
  <TwoLines below={gap.lacks_bearing && gap.bearing && `zerk does not know “${gap.bearing}”`}>
    <span class="badges">
      {lacks
        .filter((lack) => gap[`lacks_${lack}`])
        .map((lack) => (
          <Badge key={lack} tone={gap.basis !== "computed" && lack !== "sensor" ? "warn" : undefined}>
            {lackNames[lack]}
          </Badge>
        ))}
    </span>
  </TwoLines>
);

const columns: Column<Gap>[] = [
  pointColumn,
  { title: "Lacks", kind: "prose", cell: (gap) => <Lacking gap={gap} /> },
  {
    title: "Task",
    sort: "task",
    minor: true,
    cell: (gap) => <TwoLines below={!gap.lacks_bearing && gap.bearing}>{kindNames[gap.task]}</TwoLines>,
  },
  {
    title: "Interval",
    sort: "basis",
    cell: ({ basis, own_interval_days }) => (
      <TwoLines below={basis === "own_interval" && calendarDays(own_interval_days)}>{bases[basis]}</TwoLines>
    ),
  },
  { title: "Criticality", sort: "criticality", cell: (gap) => gap.criticality },
  { title: "Jobs a year", sort: "jobs_per_year", kind: "number", cell: (gap) => figure(gap.jobs_per_year, 1) },
  areaColumn,
  { title: "", cell: (gap) => <FillButton gap={gap} /> },
];

const filters: Filter[] = [
  {
    name: "lacks",
    label: "Lacks",
    options: lacks.map((lack) => [lack, `Lacks ${lack}`]),
    params: (lack) => ({ [`lacks_${lack}`]: true }),
  },
  { name: "basis", label: "Interval", options: Object.entries({ ...bases, none: "No interval" }) },
  { name: "criticality", label: "Criticality", options: named(["A", "B", "C"], (name) => `Criticality ${name}`) },
];

export function Gaps() {
  // Fetched now, so that a dialog opens with its fields, and the first of them can take the focus.
  useColumns();
  return (
    <Page
      title="Missing data"
      about="With a bearing and its speed, zerk computes a point's interval. With a sensor, the date follows the real duty. The points that gain most come first."
    >
      <List
        path="/gaps"
        label="Missing data"
        columns={columns}
        rowKey={(gap) => gap.point_id}
        filters={[...filters, areaFilter(useChoices())]}
        above={({ summary }) => <GapSummary of={summary} />}
        empty={
          <span>
            No point lacks anything. <a href={href("/comparison")}>Compare zerk's intervals with the plant's</a>
          </span>
        }
        bulk={gapActions()}
      />
    </Page>
  );
}
