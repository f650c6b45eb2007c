import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { href } from "../app/router";
import { calendarDays } from "../format/interval";
import { figure, signed } from "../format/numbers";
import { symbolFor, toShown } from "../format/units";
import { words } from "../format/words";
import { named, type Filter } from "../ui/filters";
import { List } from "../ui/list";
import { Badge } from "../ui/marks";
import { Page, Stat } from "../ui/page";
import type { Column } from "../ui/table";
import { Adoption, adoptionActions, Offer } from "./adoption";
import { areaColumn, areaFilter, pointColumn } from "./columns";

const verdicts = {
  starved: { tone: "bad", icon: "down", note: "greased too seldom" },
  right: { tone: "good", icon: "check", note: "close to zerk's interval" },
  overgreased: { tone: "warn", icon: "up", note: "greased too often" },
} as const;
const verdictNames = Object.keys(verdicts) as Api<"Verdict">[];
const change = (today: number, planned: number, decimals?: number) =>
  today || planned ? `${figure(today, decimals)} → ${figure(planned, decimals)}` : "";

const weight = (kg: number) => toShown(kg, "kg");

const columns = (): Column<Api<"Comparison">>[] => [
  pointColumn,
  { title: "Verdict", sort: "verdict", cell: ({ verdict }) => <Badge {...verdicts[verdict]}>{words(verdict)}</Badge> },
  {
    title: "Today",
    sort: "current_interval_days",
    kind: "number",
    cell: (row) => calendarDays(row.current_interval_days),
  },
  { title: "zerk", sort: "interval_days", kind: "number", cell: (row) => calendarDays(row.interval_days) },
  { title: "Today ÷ zerk", sort: "ratio", kind: "number", minor: true, cell: (row) => figure(row.ratio, 2) },
  {
    title: "Jobs a year",
    sort: "jobs_per_year",
    kind: "number",
    cell: (row) => change(row.current_jobs_per_year, row.jobs_per_year, 1),
  },
  {
    title: `${symbolFor("kg")} a year`,
    sort: "kg_per_year",
    kind: "number",
    cell: (row) => change(weight(row.current_kg_per_year), weight(row.kg_per_year), 2),
  },
  areaColumn,
  { title: "Interval in use", sort: "adoption", cell: (row) => <Adoption row={row} /> },
];

const adoptionFilter: Filter = {
  name: "adoption",
  label: "Adoption",
  options: Object.entries({ offered: "Can be adopted", adopted: "Adopted", none: "Nothing to adopt" }),
};

function Summary({ of }: { of: Api<"ComparisonSummary"> }) {
  if (verdictNames.every((verdict) => of[verdict] === 0)) return null;
  return (
    <div class="stats">
      {verdictNames.map((verdict) => (
        <Stat
          key={verdict}
          label={words(verdict)}
          value={figure(of[verdict])}
          note={verdicts[verdict].note}
          alert={verdict === "starved" && of.starved > 0}
          to={href("/comparison", { verdict })}
        />
      ))}
      <Stat
        label="Jobs a year"
        value={signed(of.jobs_per_year - of.current_jobs_per_year)}
        note={change(of.current_jobs_per_year, of.jobs_per_year)}
      />
      <Stat
        label="Grease a year"
        value={`${signed(weight(of.kg_per_year - of.current_kg_per_year), 1)} ${symbolFor("kg")}`}
        note={`${change(weight(of.current_kg_per_year), weight(of.kg_per_year))} ${symbolFor("kg")}`}
      />
    </div>
  );
}

export const Comparison = () => (
  <Page title="Against today's calendar" about="What would change if the plant followed zerk's intervals.">
    <List
      path="/comparison"
      label="Comparison"
      columns={columns()}
      rowKey={(row) => row.point_id}
      filters={[
        { name: "verdict", label: "Verdict", options: named(verdictNames, words) },
        adoptionFilter,
        areaFilter(useChoices()),
      ]}
      above={({ summary }) => (
        <>
          <Summary of={summary} />
          <Offer of={summary} />
        </>
      )}
      bulk={adoptionActions()}
      empty={
        <span>
          Nothing to compare yet. A greased point needs the plant's own interval, and a bearing and its speed for
          zerk's. <a href={href("/gaps")}>See what is missing</a>
        </span>
      }
    />
  </Page>
);
