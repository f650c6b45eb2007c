// A cell is text. The server stores numbers in metric units, and converts one that comes with another unit.
import type { Api } from "../api/types";
import { amount } from "./figure";
import { calendarSpan } from "./interval";
import { litres } from "./numbers";
import { dateTime } from "./time";
import { fieldText, symbolFor } from "./units";
import { choiceName } from "./words";

type Column = Pick<Api<"Column">, "unit" | "type">;

/** The columns in mm are a bearing's sizes, which catalogues everywhere give in mm. */
const converted = ({ unit }: Column) => (unit === "mm" ? "" : unit);
export const cellUnit = (column: Column) => symbolFor(converted(column)) || column.unit;
export const isConverted = (column: Column) => cellUnit(column) !== column.unit;

const isNumber = ({ type }: Column, cell: string) =>
  type === "number" && /^-?[\d.]+(e[-+]?\d+)?$/.test(cell) && !isNaN(+cell);

/** A cell as a form's field first shows it. */
export const cellInField = (column: Column, cell: string) =>
  isNumber(column, cell) ? fieldText(Number(cell), converted(column)) : cell;

/** What was typed, as the server takes it. A figure with no unit is in the unit of the field's label. */
export const cellFromField = (column: Column, text: string) =>
  isConverted(column) && /[\d½¼¾.]$/.test(text.trim()) && !/[a-df-z°]/i.test(text)
    ? `${text.trim()} ${cellUnit(column)}`
    : text;

/** A cell for reading, with its unit. A plant's own column has no `column`, and stays as it is. */
export function cellText(column: Column | undefined, cell: string): string {
  if (!column || !cell) return cell;
  if (column.type === "choice") return choiceName(cell);
  if (column.type === "time" && !isNaN(Date.parse(cell))) return dateTime(cell);
  if (!isNumber(column, cell)) return cell;
  if (column.unit === "l" && isConverted(column)) return litres(Number(cell));
  const months = column.unit === "days" && calendarSpan(24 * Number(cell));
  return months || amount(Number(cellInField(column, cell)), cellUnit(column), 10).trim();
}

/** A typical cell, such as "70 °C", in the site's units. */
export function exampleText(example: string): string {
  const [, value = "", unit = ""] = /^([\d.]+) (\S+)$/.exec(example) ?? [];
  const column = { unit, type: "number" } as const;
  if (!isConverted(column)) return example.replace(/^([a-z]+)_([a-z]+)$/, "$1 $2");
  return `${Number(Number(cellInField(column, value)).toPrecision(2))} ${cellUnit(column)}`;
}

/** The server gives a limit in both systems, as "400 °C (752 °F)". A form's field is in one of them. */
export const faultText = (column: Column | undefined, message: string) =>
  message.replace(
    /(?<=must be (?:at least|at most|more than) )(.+) \((.+)\)$/,
    column && isConverted(column) ? "$2" : "$1",
  );
