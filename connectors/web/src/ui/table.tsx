import type { ComponentChildren } from "preact";
import { Icon } from "./icon";
import type { Selection } from "./selection";

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ComponentChildren;
  /** The field that the server sorts this column by. */
  sort?: keyof Row & string;
  /** A `number` is set right, `prose` may be long, and `paper` is only printed. */
  kind?: "number" | "prose" | "paper";
  /** Left out where the screen is narrow. */
  minor?: boolean;
}

interface Props<Row> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  /** Keeps the focus with its row while a live list changes. */
  rowKey?: (row: Row) => string | number;
  rowClass?: (row: Row) => string | undefined;
  sorting?: { by: string; change: (by: string) => void };
  selection?: Selection<Row>;
}

/** The arrow keys move to the same control in the next row that has it. */
function moveFocus(event: KeyboardEvent) {
  const step = event.key === "ArrowDown" ? "nextElementSibling" : event.key === "ArrowUp" && "previousElementSibling";
  const cell = (event.target as Element).closest("td");
  if (!step || !cell || event.target instanceof HTMLSelectElement) return;
  for (let row = cell.parentElement?.[step]; row; row = row[step]) {
    const control = row.children[cell.cellIndex]?.querySelector<HTMLElement>("a, button, input");
    if (!control) continue;
    event.preventDefault();
    control.focus();
    return;
  }
}

const classes = ({ kind, minor }: Pick<Column<never>, "kind" | "minor">) => `${kind ?? ""} ${minor ? "minor" : ""}`;

function Heading<Row>({ column, sorting }: { column: Column<Row>; sorting: Props<Row>["sorting"] }) {
  const { title, sort } = column;
  if (!sort || !sorting) return <th class={classes(column)}>{title}</th>;
  const way = sorting.by === sort ? "ascending" : sorting.by === `-${sort}` ? "descending" : undefined;
  return (
    <th class={`sortable ${classes(column)}`} aria-sort={way}>
      <button onClick={() => sorting.change(way === "ascending" ? `-${sort}` : sort)}>
        {title}
        {way && <Icon name={way === "ascending" ? "up" : "down"} />}
      </button>
    </th>
  );
}

export function Table<Row>({ label, rows, columns, rowKey, rowClass, sorting, selection }: Props<Row>) {
  // Prose gets two shares of the width to any other column's one: left to itself, it would take it all.
  const shares = columns.length + columns.filter(({ kind }) => kind === "prose").length;
  return (
    <div class="table" style={{ "--prose-width": `${200 / shares}%` }}>
      <table aria-label={label} class={selection && "selectable"}>
        <thead>
          <tr>
            {selection && <th class="tick">{selection.allBox(rows)}</th>}
            {columns.map((column) => (
              <Heading key={column.title} column={column} sorting={sorting} />
            ))}
          </tr>
        </thead>
        <tbody onKeyDown={moveFocus}>
          {rows.map((row, index) => (
            <tr key={rowKey?.(row) ?? index} class={rowClass?.(row)}>
              {selection && <td class="tick">{selection.box(row, rows)}</td>}
              {columns.map((column, place) => (
                <td key={column.title} class={`${classes(column)} ${place ? "" : "lead"}`} data-title={column.title}>
                  {column.cell(row) || null}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
