import type { ComponentChildren } from "preact";
import type { Api } from "../api/types";
import { count } from "../format/numbers";
import { capital, joined } from "../format/words";
import { columnLabel } from "../point/cell_field";
import { Card } from "../ui/page";
import { forThisPage } from "./advice";
import { MendField, type Mend } from "./mends";

interface Props {
  result: Api<"ImportResult">;
  onMend: (mend: Mend) => void;
}

const isFileNote = ({ level, count: rows }: Api<"Cause">) => level === "note" && rows === 0;

/** A message is that of the cause's first row, whose figures and names the other rows may not share. */
const isExample = ({ count: rows, level, message }: Api<"Cause">) =>
  rows > 1 && (level === "note" ? /["\d]/ : /"/).test(message);

function Cells({ cause, onMend }: Pick<Props, "onMend"> & { cause: Api<"Cause"> }) {
  const cells = cause.values.filter(({ heading }) => heading);
  if (!cells.length) return null;
  const further = cause.count - cause.values.reduce((sum, cell) => sum + cell.count, 0);
  return (
    <details open={cause.level === "fault"}>
      <summary>{cause.level === "fault" ? "Mend here" : "Show the cells"}</summary>
      {cells.map((cell) => (
        <MendField key={JSON.stringify([cell.heading, cell.value, cell.sheet, cell.row])} cell={cell} onMend={onMend} />
      ))}
      {further > 0 && <small>{count(further, "more row")} will show once these are mended.</small>}
    </details>
  );
}

/** Faults or notes, one entry for each cause however many rows share it. */
export function Causes(props: Props & { level: Api<"Cause">["level"]; children?: ComponentChildren }) {
  const { result, level, onMend, children } = props;
  const causes = result.causes.filter((cause) => cause.level === level && !isFileNote(cause));
  if (!causes.length) return null;
  const subject = ({ column, values }: Api<"Cause">) =>
    [...new Set(values.map(({ heading }) => heading))].filter(Boolean).join(", ") ||
    (column && columnLabel(result.offered, column));
  return (
    <Card title={level === "fault" ? "Faults" : "Notes"} actions={<small>{count(causes.length, "cause")}</small>}>
      <ul class="causes">
        {causes.map((cause) => (
          <li key={[cause.column, cause.message, cause.rows].join()}>
            {cause.count > 0 && (
              <p>
                <b>{joined(count(cause.count, "row"), subject(cause))}</b> <small>{cause.rows}</small>
              </p>
            )}
            <p>
              {isExample(cause) && <span class="muted">For the first: </span>}
              {capital(forThisPage(cause.message, result.offered))}
            </p>
            <Cells cause={cause} onMend={onMend} />
          </li>
        ))}
      </ul>
      {children}
    </Card>
  );
}

/** What zerk assumed about the whole file. The list of headings has a card of its own. */
export function FileNotes({ result: { causes, offered } }: Pick<Props, "result">) {
  const notes = causes.filter((cause) => isFileNote(cause) && !cause.message.startsWith("Headings were read so"));
  return notes.length ? (
    <Card title="How the file was read">
      <ul class="bullets">
        {notes.map(({ message }, index) => (
          <li key={index}>{capital(forThisPage(message, offered))}</li>
        ))}
      </ul>
    </Card>
  ) : null;
}
