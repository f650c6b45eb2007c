import { get } from "../api/client";
import type { Api } from "../api/types";
import { usePreview } from "../api/use_preview";
import { fromWall, toWall } from "../format/time";
import { words } from "../format/words";
import { named } from "../ui/filters";
import { Choice, Field } from "../ui/form";
import type { FormColumn } from "./column_groups";

const labels = new Map(
  Object.entries({
    outer_mm: "Outside diameter",
    c_kn: "Load rating C",
    load_kn: "Load P",
    load_ratio: "Load ratio C/P",
    radial_kn: "Radial load",
    axial_kn: "Axial load",
    hours_per_day: "Running time",
    feed_g_per_day: "Feed rate",
    interval_h: "Maker's interval",
    interval_days: "Maker's calendar interval",
    current_interval_days: "Today's interval",
    lead_days: "Lead time",
    max_years: "Maker's storage limit",
    task: "Title",
    count: "Number of fittings",
    minutes: "Labour in minutes",
    interval_note: "Why no interval",
    hours_tag: "Hour meter tag",
  }),
);

/** A column's name for people. Its unit is shown apart. */
export const columnLabel = (name: string) =>
  labels.get(name) ?? words(name.replace(/_(mm|rpm|c|g|l|h|pct)$/, "").replace(/(^|_)temp(_|$)/, "$1temperature$2"));

interface Props {
  column: FormColumn;
  value: string;
  onChange: (value: string) => void;
  choices?: Api<"Choices">;
  fault?: string;
  readOnly?: boolean;
  /** In place of the column's own. */
  help?: string;
}

function BearingField(props: Parameters<typeof Field>[0] & { value: string }) {
  const { data } = usePreview(props.value, () => get("/bearings", { q: props.value, limit: 12 }));
  return <Field {...props} suggestions={data?.items.map(({ designation }) => designation) ?? []} />;
}

/** The control that suits a column. Numbers stay text, so that the server reads them just as it reads a file's. */
export function CellField({ column, value, onChange, choices, fault, readOnly, help = column.help }: Props) {
  const { name, type, unit } = column;
  const shared = { label: (column.label ?? columnLabel(name)) + (unit && ` (${unit})`), help, fault, value };
  if (type === "choice" || type === "flag") {
    const options = named(type === "flag" ? ["yes", "no"] : column.choices, words);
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
  if (name === "bearing") return <BearingField {...shared} onInput={onInput} />;
  const suggestions = new Map(Object.entries(choices ?? {})).get(`${name}s`);
  return <Field {...shared} readOnly={readOnly} suggestions={suggestions} onInput={onInput} />;
}

/** Only what differs, so that saving leaves alone what someone else has changed meanwhile. */
export const differences = (edits: Api<"Cells">, cells: Api<"Cells">) =>
  Object.fromEntries(Object.entries(edits).filter(([name, text]) => text !== (cells[name] ?? "")));
