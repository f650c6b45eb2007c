import type { Api } from "../api/types";
import { exampleText } from "../format/cells";
import { count } from "../format/numbers";
import { columnLabel } from "../point/cell_field";
import { Badge, TwoLines } from "../ui/marks";
import { Notice } from "../ui/notice";
import { Card } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { ownColumn, withMatch, type Matches } from "./matches";

type Heading = Api<"Heading">;

interface Props {
  result: Api<"ImportResult">;
  /** Whether a column that is not read is stored all the same. */
  keepsOwn: boolean;
  matches: Matches;
  onChange: (matches: Matches) => void;
}

const grounds = { none: "", map: "Your choice", name: "By zerk's own name", heading: "From its heading", values: "" };
const isGuess = ({ column, read_by }: Heading) => !!column && read_by === "values";

/** zerk's own reading is the first option, since it can say more than a column's name: "Bearing, drive end". */
function ReadAs({ row, result: { offered }, keepsOwn, matches, onChange }: Props & { row: Heading }) {
  const { heading, column, reading, read_by } = row;
  const chosen = matches.find((pair) => pair[1] === heading)?.[0];
  const value = chosen ?? (column ? "" : ownColumn);
  return (
    <div class="read-as">
      <select
        aria-label={`Column for ${heading}`}
        class={value === ownColumn ? "unmatched" : ""}
        value={value}
        onChange={(event) => onChange(withMatch(matches, heading, event.currentTarget.value))}
      >
        {(chosen ?? column) && (
          <option value="">{chosen ? "Undo my choice" : reading || columnLabel(offered, column ?? "")}</option>
        )}
        <option value={ownColumn}>{keepsOwn ? "Kept as your own column" : "Not read"}</option>
        <optgroup label="Read it as">
          {[...offered]
            .sort((a, b) => a.label.localeCompare(b.label))
            .map(({ name, label, example }) => (
              <option key={name} value={name}>
                {example ? `${label} (e.g. ${exampleText(example)})` : label}
              </option>
            ))}
        </optgroup>
      </select>
      <small>
        {chosen ? grounds.map : column && grounds[read_by]}
        {!chosen && isGuess(row) && (
          <Badge tone="warn" icon="warning">
            From its values: check
          </Badge>
        )}
      </small>
    </div>
  );
}

/** Each of the file's headings, with what it was read as and why. */
export function Headings(props: Props) {
  const { headings } = props.result;
  const columns: Column<Heading>[] = [
    { title: "In your file", cell: (row) => <TwoLines below={row.sample}>{<b>{row.heading}</b>}</TwoLines> },
    { title: "Read as", kind: "prose", cell: (row) => <ReadAs {...props} row={row} /> },
  ];
  const read = headings.filter(({ column }) => column).length;
  const guesses = headings.filter(isGuess).map(({ heading }) => `“${heading}”`);
  return (
    <Card title="Headings" actions={<small>{`${read} of ${headings.length} read`}</small>}>
      {guesses.length > 0 && (
        <Notice tone="warn">
          Check {count(guesses.length, "column")} that zerk judged by the values, not the heading: {guesses.join(", ")}.
        </Notice>
      )}
      <Table label="Headings" rows={headings} columns={columns} />
    </Card>
  );
}
