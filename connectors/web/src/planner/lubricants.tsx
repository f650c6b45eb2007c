import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href } from "../app/router";
import { may } from "../app/state";
import { figure } from "../format/numbers";
import { measure } from "../format/units";
import { choiceName, joined } from "../format/words";
import { named } from "../ui/filters";
import { Icon } from "../ui/icon";
import { largestPage, List } from "../ui/list";
import { Badge, TwoLines } from "../ui/marks";
import { attempt, Notice } from "../ui/notice";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { askReplacement } from "./lubricant_change";
import { askFigures, askForget } from "./lubricant_form";

type Row = Api<"Lubricant">;

const knownBy: Record<Api<"KnownBy">, string> = {
  nothing: "Nothing known",
  name: "By name only",
  app: "Entered here",
  settings: "In the settings file",
  built_in: "Built in",
};
const lacksData = ({ known_by }: Row) => known_by === "nothing" || known_by === "name";

function Figures({ of }: { of: Row }) {
  const { kind, nlgi, thickener, base_oil, lowest_c, highest_c } = of;
  // Data sheets give viscosity at 40 °C and 100 °C in the US too.
  const viscosity = (value: number | null, at: number) => value !== null && `${measure(value, "mm²/s")} at ${at} °C`;
  const limits = [
    lowest_c !== null && `from ${measure(lowest_c, "°C")}`,
    highest_c !== null && `up to ${measure(highest_c, "°C")}`,
  ];
  return (
    <TwoLines
      below={joined(
        viscosity(of.viscosity_40_mm2_s, 40),
        viscosity(of.viscosity_100_mm2_s, 100),
        limits.filter(Boolean).join(" "),
      )}
    >
      {joined(
        kind && choiceName(kind),
        nlgi !== null && `NLGI ${nlgi}`,
        thickener && choiceName(thickener),
        base_oil && choiceName(base_oil),
      )}
    </TwoLines>
  );
}

function Actions({ of }: { of: Row }) {
  const action = (label: string, act: (row: Row) => unknown) => (
    <button aria-label={`${label}: ${of.name}`} onClick={() => attempt(() => act(of))}>
      {label}…
    </button>
  );
  return (
    <span class="actions">
      {of.known_by !== "settings" && action(lacksData(of) ? "Enter figures" : "Correct", askFigures)}
      {of.known_by === "app" && action("Forget", askForget)}
      {of.points > 0 && action("Replace with", askReplacement)}
    </span>
  );
}

const columns: Column<Row>[] = [
  {
    title: "Lubricant",
    sort: "name",
    cell: (row) => (
      <TwoLines below={row.maker}>
        <b>{row.name}</b>
      </TwoLines>
    ),
  },
  { title: "Points", sort: "points", kind: "number", cell: (row) => row.points > 0 && figure(row.points) },
  {
    title: "Data",
    sort: "known_by",
    kind: "prose",
    cell: (row) => (
      <TwoLines below={row.known_by === "built_in" && (row.source || (row.maker && `${row.maker}'s catalogue`))}>
        <Badge tone={lacksData(row) ? "warn" : undefined} icon={lacksData(row) ? "warning" : undefined}>
          {knownBy[row.known_by]}
        </Badge>
      </TwoLines>
    ),
  },
  { title: "Figures", kind: "prose", cell: (row) => <Figures of={row} /> },
];
const actionsColumn: Column<Row> = { title: "Change", cell: (row) => <Actions of={row} /> };

const filters = [
  { name: "known_by", label: "Data", options: Object.entries(knownBy) },
  { name: "kind", label: "Kind", options: named(["grease", "oil"], choiceName) },
];

export const Lubricants = () => (
  <Page
    title="Lubricants"
    about="The plant's come first. With a data sheet's figures, zerk can check temperatures, the oil film and mixing."
    actions={
      may("planner") && (
        <button class="primary" onClick={() => askFigures()}>
          <Icon name="plus" />
          Add a lubricant…
        </button>
      )
    }
  >
    <List
      path="/lubricants"
      label="Lubricants"
      columns={may("planner") ? [...columns, actionsColumn] : columns}
      rowKey={(row) => row.name}
      filters={filters}
      empty="There are no lubricants. Import a register, or add one from its data sheet."
    />
  </Page>
);

/** Leads from a point to its lubricant, where zerk has no data sheet for that. */
export function LubricantGap({ name }: { name: string }) {
  const row = useQuery("/lubricants", { q: name, limit: largestPage }).data?.items.find((each) => each.name === name);
  return row && lacksData(row) ? (
    <Notice>
      zerk knows {row.known_by === "name" ? `${name} by its name only` : `nothing about ${name}`}.{" "}
      <a href={href("/lubricants", { q: name })}>{may("planner") ? "Enter its figures" : "See the lubricants"}</a>
    </Notice>
  ) : null;
}
