import type { Api } from "../api/types";
import { figure } from "../format/numbers";
import { dateTime } from "../format/time";
import { capital, joined, pointName, words } from "../format/words";
import { Badge, TwoLines } from "../ui/marks";
import { Notice } from "../ui/notice";
import { Card } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { forThisPage } from "./advice";

type Result = Api<"ImportResult">;
export type Matches = [column: string, heading: string][];

export function Headings({
  result,
  matches,
  onChange,
}: {
  result: Result;
  matches: Matches;
  onChange: (matches: Matches) => void;
}) {
  function choice({ heading, column }: Api<"Heading">) {
    const chosen = matches.find((pair) => pair[1] === heading)?.[0];
    const match = (wanted: string) => {
      const others = matches.filter((pair) => pair[0] !== wanted && pair[1] !== heading);
      // A column matched to no heading is left out, which overrules the reader's own guess.
      const overruled: Matches = column && !chosen ? [[column, ""]] : [];
      onChange([...others, ...(wanted ? ([[wanted, heading]] as Matches) : overruled)]);
    };
    return (
      <select
        aria-label={`Column for ${heading}`}
        class={(chosen ?? column) ? "" : "unmatched"}
        value={chosen ?? column ?? ""}
        onChange={(event) => match(event.currentTarget.value)}
      >
        <option value="">{chosen ? "Undo this match" : "Not matched"}</option>
        {result.columns.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    );
  }
  const columns: Column<Api<"Heading">>[] = [
    { title: "In your file", cell: (row) => <TwoLines below={row.sample}>{<b>{row.heading}</b>}</TwoLines> },
    { title: "Read as", cell: choice },
  ];
  const matched = result.headings.filter(({ column }) => column).length;
  return (
    <Card title="Headings" actions={<small>{`${matched} of ${result.headings.length} matched`}</small>}>
      <Table label="Headings" rows={result.headings} columns={columns} />
    </Card>
  );
}

const mostShown = 200;
const FirstOf = ({ shown, total }: { shown: number; total: number }) => (
  <small>{shown < total ? `The first ${figure(shown)} of ${figure(total)}` : figure(total)}</small>
);

const faultColumns: Column<Api<"Fault">>[] = [
  { title: "Row", cell: ({ row }) => (row ? String(row) : "File") },
  {
    title: "Cell",
    cell: ({ column, value }) =>
      (column || value) && <TwoLines below={value && <code>{value}</code>}>{column}</TwoLines>,
  },
  { title: "Cause", kind: "prose", cell: (fault) => forThisPage(fault.message) },
];

export const Faults = ({ faults }: { faults: Api<"Fault">[] }) =>
  faults.length ? (
    <Card title="Faults" actions={<FirstOf shown={mostShown} total={faults.length} />}>
      <div class="limited" tabIndex={0}>
        <Table label="Faults" rows={faults.slice(0, mostShown)} columns={faultColumns} />
      </div>
    </Card>
  ) : null;

const mostWarnings = 5;

/** A row that revives a retired point, or puts a date back, must not be lost among the other notes. */
export function OldFileWarning({ notes }: { notes: Api<"Fault">[] }) {
  const signs = notes.filter(({ message }) => message.includes("an old file"));
  const revives = ({ message }: Api<"Fault">) => Number(message.includes("was retired"));
  return signs.length ? (
    <Notice tone="warn">
      <b>This may be an old file.</b>
      {signs
        .sort((a, b) => revives(b) - revives(a))
        .slice(0, mostWarnings)
        .map(({ row, message }, index) => (
          <p key={index}>
            Row {row}: {capital(message)}
          </p>
        ))}
      {signs.length > mostWarnings && <p>And {figure(signs.length - mostWarnings)} more like these.</p>}
    </Notice>
  ) : null;
}

export const Notes = ({ notes }: { notes: Api<"Fault">[] }) =>
  notes.length ? (
    <Card title="Notes" actions={<FirstOf shown={mostShown} total={notes.length} />}>
      <ul class="bullets limited" tabIndex={0}>
        {notes.slice(0, mostShown).map(({ row, column, value, message }, index) => (
          <li key={index}>
            <b>{joined(row > 0 && `Row ${row}`, column)}</b> <code>{value}</code> {forThisPage(message)}
          </li>
        ))}
      </ul>
    </Card>
  ) : null;

const changeColumns: Column<Api<"RowChange">>[] = [
  { title: "Row", cell: ({ row }) => String(row) },
  { title: "Name", cell: (row) => <TwoLines below={row.title}>{pointName(row)}</TwoLines> },
  {
    title: "Change",
    kind: "prose",
    cell: ({ change, cells, from }) => (
      <TwoLines below={from && `Holds from ${dateTime(from)}`}>
        {change === "added" && <Badge tone="good">{words(change)}</Badge>}
        {cells.map(({ column, before, after }) => (
          <p key={column}>
            <code>{column}</code> <del>{before}</del> → <ins>{after || "empty"}</ins>
          </p>
        ))}
      </TwoLines>
    ),
  },
];

export const Changes = ({ result: { changes, added, changed } }: { result: Result }) =>
  changes.length ? (
    <Card title="What will change" actions={<FirstOf shown={changes.length} total={added + changed} />}>
      <div class="limited" tabIndex={0}>
        <Table label="Changes" rows={changes} columns={changeColumns} />
      </div>
    </Card>
  ) : null;
