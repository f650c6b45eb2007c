import type { Api } from "../api/types";
import { inLabels } from "../point/cell_field";

// The file reader also serves the command line, and its advice names flags. Here each flag is a control.
const controls: [flag: RegExp, control: string][] = [
  [/--date-order( \w+ or --date-order \w+| dmy, mdy or ymd)?/g, "“Dates”"],
  [/--decimal( \w+ or --decimal \w+)?/g, "“Decimal mark”"],
  [/--encoding/g, "“Encoding”"],
  [/--sheet/g, "“Sheet”"],
  [/--asset NAME/g, "“Asset”"],
  [/--store NAME/g, "“Store”"],
  [/give --map COLUMN=HEADING/g, "match it under “Headings”"],
];

/** The heading is quoted, one word, or missing. */
const mapFlag = /(give )?--map (\w+)=("[^"]*"|'[^']*'|[^\s,;]*[^\s,;.)])?/g;

export function forThisPage(advice: string, offered: Api<"OfferedColumn">[] = []) {
  function match(_flag: string, give: string | undefined, column: string, heading = "") {
    if (!heading || column === "own") return `${give ? "change it" : "a choice"} under “Headings”`;
    const label = offered.find(({ name }) => name === column)?.label ?? column;
    const source = heading === "HEADING" ? "its heading" : heading;
    return `${give ? "match" : "a match of"} ${source} to “${label}” under “Headings”`;
  }
  const text = controls.reduce((done, [flag, control]) => done.replace(flag, control), advice);
  return inLabels(text.replace(mapFlag, match), offered);
}
