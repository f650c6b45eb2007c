import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href, place } from "../app/router";
import { session } from "../app/state";
import { addDays, dayOf, monthName, today } from "../format/days";
import { figure, grams, litres, percent } from "../format/numbers";
import { date, dateTime } from "../format/time";
import { measure } from "../format/units";
import { capital, joined } from "../format/words";
import { PointLink } from "../ui/marks";
import { Loaded } from "../ui/notice";
import { Card, Page, PrintButton, Signatures, Stat } from "../ui/page";
import { Stepper } from "../ui/stepper";
import { Table, type Column } from "../ui/table";
import { labourHours } from "../week/totals";

type Report = Api<"MonthlyReport">;

const onTime = ({ on_time, with_date }: { on_time: number; with_date: number }) =>
  with_date ? percent(on_time / with_date) : "–";
const grease = (weight: number) => (weight >= 1000 ? measure(weight / 1000, "kg") : weight > 0 && grams(weight));

const crewColumns: Column<Api<"ReportCrew">>[] = [
  { title: "Crew", cell: (row) => row.crew },
  { title: "Jobs done", kind: "number", cell: (row) => figure(row.done) },
  { title: "On time", kind: "number", cell: onTime },
  { title: "Labour", kind: "number", cell: (row) => labourHours(row.hours) },
  { title: "Backlog", kind: "number", cell: (row) => figure(row.backlog) },
  { title: "Backlog labour", kind: "number", cell: (row) => labourHours(row.backlog_hours) },
];

const lubricantColumns: Column<Api<"ReportLubricant">>[] = [
  { title: "Lubricant", cell: (row) => row.lubricant || <span class="muted">Not named</span> },
  { title: "Jobs", kind: "number", cell: (row) => figure(row.jobs) },
  { title: "Used", kind: "number", cell: (row) => joined(grease(row.quantity_g), litres(row.oil_l)) || "Not known" },
  { title: "Jobs with no amount", kind: "number", cell: (row) => figure(row.jobs_without_quantity) },
];

const noteColumns: Column<Api<"ReportNote">>[] = [
  { title: "Point", cell: (row) => <PointLink to={row} /> },
  { title: "When", cell: (row) => <time>{date(row.at)}</time> },
  { title: "What", kind: "prose", cell: (row) => capital(row.text) },
];

interface PartProps<Row> {
  title: string;
  rows: Row[];
  columns: Column<Row>[];
  /** How many there are, where `rows` may be only the latest. */
  total?: number;
  empty: string;
}

const Part = <Row,>({ title, rows, columns, total = 0, empty }: PartProps<Row>) => (
  <Card
    title={title}
    actions={
      total > rows.length && (
        <small>
          The latest {figure(rows.length)} of {figure(total)}
        </small>
      )
    }
  >
    {rows.length ? <Table label={title} rows={rows} columns={columns} /> : <p class="padded muted">{empty}</p>}
  </Card>
);

const lastDay = (month: string) => addDays(`${following(month)}-01`, -1);
const following = (month: string) => addDays(`${month}-01`, 31).slice(0, 7);
const preceding = (month: string) => addDays(`${month}-01`, -1).slice(0, 7);

function Figures({ of }: { of: Report }) {
  const work = href("/services", { from: dayOf(of.from), to: lastDay(of.month) });
  return (
    <div class="stats">
      <Stat label="Jobs done" value={figure(of.done)} note={`${figure(of.skipped)} skipped`} to={work} />
      <Stat
        label="On time"
        value={onTime(of)}
        note={`${figure(of.on_time)} of ${figure(of.with_date)} done with a date`}
      />
      <Stat label="Backlog" value={figure(of.backlog)} note={`overdue, ${labourHours(of.backlog_hours)}`} />
      <Stat label="Labour" value={labourHours(of.hours)} note="for the jobs done" />
      <Stat label="Alarms" value={figure(of.alarm_count)} note="in the month" />
      <Stat label="Findings" value={figure(of.finding_count)} note="and problem reports" />
    </div>
  );
}

export function MonthlyReport() {
  const query = useQuery("/report", { month: place.value.params.month });
  const report = query.data;
  const present = today().slice(0, 7);
  const month = report?.month ?? present;
  return (
    <Page
      title={report ? `Report for ${monthName(month)}` : "Monthly report"}
      about={
        report &&
        joined(
          session.value?.site,
          month === present ? `So far, up to ${dateTime(report.to)}` : "The backlog is as the month ended",
        )
      }
      actions={
        <>
          <Stepper
            noun="month"
            previous={{ month: preceding(month) }}
            next={month < present ? { month: following(month) } : undefined}
            present={(month !== present || !!query.failure) && ["This month", {}]}
          />
          <PrintButton />
        </>
      }
    >
      <Loaded query={query}>
        {(of) => (
          <div class="stack report" aria-busy={query.outdated}>
            <Figures of={of} />
            <Part
              title="By crew"
              rows={of.crews}
              columns={crewColumns}
              empty="No work was recorded in this month. Finished rounds show here."
            />
            <Part title="Lubricant used" rows={of.lubricants} columns={lubricantColumns} empty="None was recorded." />
            <Part
              title="Alarms"
              rows={of.alarms}
              total={of.alarm_count}
              columns={noteColumns}
              empty="There were none."
            />
            <Part
              title="Findings and problems"
              rows={of.findings}
              total={of.finding_count}
              columns={[...noteColumns, { title: "By", cell: (row) => row.by }]}
              empty="None was reported."
            />
            <Signatures of={["Checked by", "Signature", "Date"]} />
          </div>
        )}
      </Loaded>
    </Page>
  );
}
