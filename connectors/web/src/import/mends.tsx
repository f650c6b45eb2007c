import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { count, figure } from "../format/numbers";
import { joined } from "../format/words";
import { TwoLines } from "../ui/marks";
import { attempt } from "../ui/notice";
import { Card } from "../ui/page";

/** A correction that the server makes before it reads the file. With no `row`, it is for every such cell. */
export interface Mend {
  heading: string;
  was: string;
  text: string;
  row?: number;
  sheet?: string;
}

/** A mended cell that is still at fault comes back with its new text. Mending it again changes the first mend. */
export function withMend(mends: Mend[], mend: Mend): Mend[] {
  const samePlace = ({ row, sheet }: Mend) => row === mend.row && sheet === mend.sheet;
  const led = (earlier: Mend) =>
    earlier.heading === mend.heading &&
    (earlier.text === mend.was || earlier.was === mend.was) &&
    (samePlace(earlier) || (!mend.row && earlier.text === mend.was));
  if (!mends.some(led)) return [...mends, mend];
  return mends.map((each) => (led(each) ? { ...each, text: mend.text } : each)).filter(({ was, text }) => was !== text);
}

const rowName = ({ row, sheet }: Pick<Mend, "row" | "sheet">) => `row ${row ?? ""}${sheet ? ` of ${sheet}` : ""}`;

/** A cell at fault, to type over. A value may be wrong in one row and right in another, so one row changes alone. */
export function MendField({ cell, onMend }: { cell: Api<"CauseValue">; onMend: (mend: Mend) => void }) {
  const { heading, value: was, row, sheet } = cell;
  const [text, setText] = useState(was);
  const many = cell.count > 1;
  const place = joined(heading, many ? `${count(cell.count, "row")}, from ${rowName(cell)}` : rowName(cell));
  const mend = (alone: boolean) =>
    attempt(() => onMend({ heading, was, text: text.trim(), ...(alone && { row, sheet: sheet || undefined }) }));
  const untouched = text.trim() === was.trim();
  return (
    <form
      class="mend"
      onSubmit={(event) => {
        event.preventDefault();
        mend(!many);
      }}
    >
      <label>
        <small>{place}</small>
        <input
          autocomplete="off"
          placeholder="Empty"
          maxLength={500}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <button disabled={untouched}>{many ? "Mend all like it" : "Mend"}</button>
      {many && (
        <button type="button" disabled={untouched} onClick={() => mend(true)}>
          Only row {row}
        </button>
      )}
    </form>
  );
}

export const Mends = ({ mends, onChange }: { mends: Mend[]; onChange: (mends: Mend[]) => void }) =>
  mends.length ? (
    <Card title="Your mends" actions={<small>{figure(mends.length)}</small>}>
      <p class="card-note">
        The import uses these, but <b>your own file is not changed</b>. Correct it too, or the faults come back with it.
      </p>
      <ul class="rows limited">
        {mends.map((mend, index) => {
          const place = joined(mend.heading, mend.row ? rowName(mend) : "every such cell");
          return (
            <li key={index}>
              <span>
                <TwoLines below={place}>
                  {mend.was ? <del>{mend.was}</del> : "empty"} → <ins>{mend.text || "empty"}</ins>
                </TwoLines>
              </span>
              <button
                aria-label={`Take back: ${place}`}
                onClick={() => onChange(mends.filter((each) => each !== mend))}
              >
                Take back
              </button>
            </li>
          );
        })}
      </ul>
    </Card>
  ) : null;
