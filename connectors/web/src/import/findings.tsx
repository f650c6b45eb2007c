import type { Api } from "../api/types";
import { cellText } from "../format/cells";
import { count, figure } from "../format/numbers";
import { dateTime } from "../format/time";
import { capital, pointName, sentence, words } from "../format/words";
import { Badge, TwoLines } from "../ui/marks";
import { Notice } from "../ui/notice";
import { Card } from "../ui/page";
import { Table, type Column } from "../ui/table";

type Result = Api<"ImportResult">;

const FirstOf = ({ shown, total }: { shown: number; total: number }) => (
  <small>{shown < total ? `The first ${figure(shown)} of ${figure(total)}` : figure(total)}</small>
);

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
            {row > 0 && `Row ${row}: `}
            {capital(message)}
          </p>
        ))}
      {signs.length > mostWarnings && <p>And {figure(signs.length - mostWarnings)} more like these.</p>}
    </Notice>
  ) : null;
}

const purgeNote = "its next order will ask for a purge: ";

/** A change of grease that costs a purge is easily made by accident. */
export function PurgeWarning({ causes }: { causes: Api<"Cause">[] }) {
  const purges = causes.filter(({ message }) => message.startsWith(purgeNote));
  const total = purges.reduce((sum, cause) => sum + cause.count, 0);
  return purges.length ? (
    <Notice tone="warn">
      <b>The new lubricant will need a purge in {count(total, "row")}.</b>
      {purges.slice(0, mostWarnings).map(({ rows, message }) => (
        <p key={rows}>
          {capital(rows)}: {sentence(message.slice(purgeNote.length))}
        </p>
      ))}
      {purges.length > mostWarnings && <p>The rest are under Notes.</p>}
    </Notice>
  ) : null;
}

function CellChange({ cell, column }: { cell: Api<"CellChange">; column?: Api<"Column"> }) {
  const [before, after] = [cellText(column, cell.before), cellText(column, cell.after)];
  return (
    <p>
      <small>{column?.label ?? cell.column}</small> <del>{before}</del> → <ins>{after || "empty"}</ins>
      {before === after && <small> (a change too small to show)</small>}
    </p>
  );
}

const changeColumns = (columns: Api<"Column">[]): Column<Api<"RowChange">>[] => [
  { title: "Row", cell: ({ row }) => String(row) },
  { title: "Name", cell: (row) => <TwoLines below={row.title}>{pointName(row)}</TwoLines> },
  {
    title: "Change",
    kind: "prose",
    cell: ({ change, cells, from }) => (
      <TwoLines below={from && `Holds from ${dateTime(from)}`}>
        {change === "added" && <Badge tone="good">{words(change)}</Badge>}
        {cells.map((cell) => (
          <CellChange key={cell.column} cell={cell} column={columns.find(({ name }) => name === cell.column)} />
        ))}
      </TwoLines>
    ),
  },
];

export const Changes = ({
  result: { changes, added, changed },
  columns,
}: {
  result: Result;
  columns: Api<"Column">[];
}) =>
  changes.length ? (
    <Card title="What will change" actions={<FirstOf shown={changes.length} total={added + changed} />}>
      <div class="limited" tabIndex={0}>
        <Table label="Changes" rows={changes} columns={changeColumns(columns)} />
      </div>
    </Card>
  ) : null;
