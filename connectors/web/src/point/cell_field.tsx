import { useState } from "preact/hooks";
import { asFailure, Failure, get } from "../api/client";
import type { Api } from "../api/types";
import { usePreview } from "../api/use_preview";
import { useColumns } from "../api/use_query";
import { cellFromField, cellInField, cellUnit, faultText } from "../format/cells";
import { fromWall, toWall } from "../format/time";
import { capital, choiceName, sentence, words } from "../format/words";
import { named } from "../ui/filters";
import { Choice, Field } from "../ui/form";

/** A column's name for people. Its unit is shown apart. */
export const columnLabel = (columns: Pick<Api<"Column">, "name" | "label">[], name: string) =>
  columns.find((column) => column.name === name)?.label || words(name);

/** The server's words, with each of zerk's own column names as its label. What it quotes is the user's, and stays. */
export const inLabels = (message: string, columns: Pick<Api<"Column">, "name" | "label">[]) =>
  message.replace(/"[^"]*"|“[^”]*”|\b[a-z]+(_[a-z]+)+\b/g, (word) => {
    const label = columns.find(({ name }) => name === word)?.label;
    return label ? `“${label}”` : word;
  });

/** `inLabels`, for a page that does not have the columns at hand. */
export function useInLabels() {
  const { register = [], stock = [] } = useColumns().data ?? {};
  return (message: string) => capital(inLabels(message, [...register, ...stock]));
}

interface Props {
  column: Api<"Column">;
  value: string;
  onChange: (value: string) => void;
  choices?: Api<"Choices">;
  fault?: string;
  readOnly?: boolean;
  /** In place of the column's own. */
  help?: string;
  placeholder?: string;
}

export function BearingField(props: Parameters<typeof Field>[0] & { value: string }) {
  const { data } = usePreview(props.value, () => get("/bearings", { q: props.value, limit: 12 }));
  return <Field {...props} suggestions={data?.items.map(({ designation }) => designation) ?? []} />;
}

/** Shows a cell rounded, in the site's units. To type that same figure again gives the cell back as it was. */
function NumberField({ column, value, onChange, ...field }: Omit<Props, "choices"> & { label: string }) {
  const [typing, setTyping] = useState<{ text: string; cell: string; stored: string }>();
  const { text, stored } = typing?.cell === value ? typing : { text: cellInField(column, value), stored: value };
  function type(typed: string) {
    const cell = typed === cellInField(column, stored) ? stored : cellFromField(column, typed);
    setTyping({ text: typed, cell, stored });
    onChange(cell);
  }
  return <Field {...field} value={text} onInput={(event) => type(event.currentTarget.value)} />;
}

/** The control that suits a column. Numbers stay text, so that the server reads them just as it reads a file's. */
export function CellField(props: Props) {
  const { column, value, onChange, choices, fault, readOnly, placeholder } = props;
  const help = props.help ?? column.help.replaceAll("_", " ");
  const { name, type } = column;
  const unit = cellUnit(column);
  const label = columnLabel([column], name);
  const saysUnit = /\b(minutes|hours|days)\b/i.test(label);
  const shared = {
    label: unit && !saysUnit ? `${label} (${unit})` : label,
    help,
    fault: fault && faultText(column, fault),
    value,
  };
  if (type === "number") return <NumberField {...shared} {...{ column, onChange, placeholder }} />;
  if (type === "choice" || type === "flag") {
    const options = named(type === "flag" ? ["yes", "no"] : column.choices, choiceName);
    return <Choice {...shared} options={[["", "Not given"], ...options]} onChange={onChange} />;
  }
  if (type === "time") {
    // Only a service is known to the minute. A box gives its packing date alone.
    const timed = name === "last_service";
    const shown = (wall: string) => (timed ? wall : wall.slice(0, 10));
    const change = ({ value: text }: HTMLInputElement) => onChange(text && fromWall(timed ? text : `${text}T00:00`));
    return (
      <Field
        {...shared}
        type={timed ? "datetime-local" : "date"}
        max={shown("9999-12-31T23:59")}
        value={undefined}
        defaultValue={value && shown(toWall(value))}
        onInput={(event) => change(event.currentTarget)}
      />
    );
  }
  const onInput = (event: { currentTarget: HTMLInputElement }) => onChange(event.currentTarget.value);
  if (name === "bearing") return <BearingField {...shared} placeholder={placeholder} onInput={onInput} />;
  const suggestions = new Map(Object.entries(choices ?? {})).get(`${name}s`);
  return <Field {...shared} {...{ readOnly, placeholder, suggestions }} onInput={onInput} />;
}

/** The server names a column as a file would. A form names it by its label. */
export function withLabels(error: unknown, columns: Api<"Column">[]): Failure {
  const failure = asFailure(error);
  if (!failure.faults.length) return failure;
  const lines = failure.faults.map(({ column, message }) => {
    const known = columns.find(({ name }) => name === column);
    return (column && `${known?.label ?? column}: `) + sentence(faultText(known, inLabels(message, columns)));
  });
  return new Failure(lines.join(" "), failure.status);
}

/** Only what differs, so that saving leaves alone what someone else has changed meanwhile. */
export const differences = (edits: Api<"Cells">, cells: Api<"Cells">) =>
  Object.fromEntries(Object.entries(edits).filter(([name, text]) => text !== (cells[name] ?? "")));
