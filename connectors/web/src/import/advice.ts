// The file reader also serves the command line, and its advice names flags. Here each flag is a control.
const controls: [flag: RegExp, control: string][] = [
  [/--date-order( \w+ or --date-order \w+)?/g, "“Dates”"],
  [/--decimal( \w+ or --decimal \w+)?/g, "“Decimal mark”"],
  [/--encoding/g, "“Encoding”"],
  [/--sheet/g, "“Sheet”"],
  [/--asset NAME/g, "“Asset”"],
  [/--store NAME/g, "“Store”"],
  [/give --map COLUMN=HEADING/g, "match it under “Headings”"],
  [/--map (\w+)=HEADING/g, "a match to $1 under “Headings”"],
];

export const forThisPage = (advice: string) =>
  controls.reduce((text, [flag, control]) => text.replace(flag, control), advice);
