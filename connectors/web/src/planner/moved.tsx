import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { href } from "../app/router";
import { interval } from "../format/interval";
import { count, doseWeight } from "../format/numbers";
import { taskName } from "../format/task";
import { date } from "../format/time";
import { joined } from "../format/words";
import { List } from "../ui/list";
import { Badge, PointLink, TwoLines } from "../ui/marks";
import { Notice } from "../ui/notice";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { areaFilter } from "./columns";

const Change = ({ was, now }: { was: string; now: string }) =>
  was === now ? (
    <TwoLines below={now && "as before"}>{now}</TwoLines>
  ) : (
    <TwoLines below={`was ${was || "none"}`}>
      <b>{now || "None"}</b>
    </TwoLines>
  );

const columns: Column<Api<"Moved">>[] = [
  {
    title: "Point",
    sort: "asset",
    cell: (row) => <PointLink to={{ ...row, description: joined(taskName(row), row.description, row.bearing) }} />,
  },
  { title: "Due", sort: "due", kind: "number", cell: (row) => <Change was={date(row.old_due)} now={date(row.due)} /> },
  {
    title: "Interval",
    sort: "interval_h",
    kind: "number",
    cell: (row) => <Change was={interval({ ...row, interval_h: row.old_interval_h })} now={interval(row)} />,
  },
  {
    title: "Dose",
    sort: "quantity_g",
    kind: "number",
    cell: (row) => <Change was={doseWeight(row.old_quantity_g)} now={doseWeight(row.quantity_g)} />,
  },
  {
    title: "First round",
    sort: "in_first_round",
    cell: (row) => row.in_first_round && <Badge tone="info">Catching up</Badge>,
  },
  { title: "Why", sort: "reason", kind: "prose", cell: (row) => row.reason },
];

const firstRound = {
  name: "in_first_round",
  label: "First round",
  options: Object.entries({ true: "In the first round", false: "Not in the first round" }),
};

export const MovedNotice = ({ points }: { points: number }) =>
  points > 0 ? (
    <Notice>
      The upgrade moved the date or the dose of {count(points, "point")}.{" "}
      <a href={href("/moved")}>See which, and why</a>
    </Notice>
  ) : null;

export const Moved = () => (
  <Page
    title="Moved by the upgrade"
    about="The figures are those of the day of the upgrade. Work that it made overdue is spread over a first round."
    back={["/", "Overview"]}
  >
    <List
      path="/moved"
      label="Moved points"
      columns={columns}
      filters={[areaFilter(useChoices()), firstRound]}
      empty="No upgrade has moved a date or a dose, so there is nothing to check."
    />
  </Page>
);
