import type { Api } from "../api/types";
import { interval } from "../format/interval";
import { figure, doseWeight } from "../format/numbers";
import { capital, choiceName, words } from "../format/words";
import { Badge, TwoLines } from "../ui/marks";
import { Notice } from "../ui/notice";
import { Card } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { useInLabels } from "./cell_field";

interface Props {
  assessment: Api<"Assessment">;
}

const standings = {
  stated: "Printed in a catalogue or a standard",
  fitted: "A formula fitted to a catalogue's diagram",
  policy: "A setting, where the sources give no number",
  given: "From its row in the register",
};
const Standing = ({ of }: { of: keyof typeof standings }) => (
  <span title={standings[of]}>
    <Badge>{of}</Badge>
  </span>
);

const factorNames = new Map(
  Object.entries({
    mixing: "Mixed lubricants",
    sump: "Shared sump",
    share_of_life: "Share of the grease life",
    dirt_limit: "Limit for dirt",
  }),
);

export function Warnings({ assessment }: Props) {
  const plain = useInLabels();
  return (
    <>
      {assessment.warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {plain(warning)}
        </Notice>
      ))}
    </>
  );
}

/** The sum that gives the interval, line by line. */
export const Factors = ({ assessment }: Props) => (
  <Card title="How the interval is worked out" actions={<small>Method: {choiceName(assessment.method)}</small>}>
    <ul class="rows sum">
      <li>
        <span>
          <TwoLines below={capital(assessment.base_reason)}>
            <b>Base interval</b>
          </TwoLines>
        </span>
        <Standing of={assessment.base_standing} />
        <b>{interval({ ...assessment, interval_h: assessment.base_interval_h })}</b>
      </li>
      {assessment.factors.map(({ name, value, reason, standing }) => (
        <li key={name}>
          <span>
            <TwoLines below={capital(reason)}>{factorNames.get(name) ?? words(name)}</TwoLines>
          </span>
          <Standing of={standing} />
          <span>× {figure(value)}</span>
        </li>
      ))}
      <li>
        <b>{assessment.method === "fixed" ? "Interval" : "Interval at the register's duty"}</b>
        <b>{interval(assessment)}</b>
      </li>
    </ul>
  </Card>
);

export function Points({ title, texts }: { title: string; texts: string[] }) {
  const plain = useInLabels();
  return texts.length ? (
    <Card title={title}>
      <ul class="bullets">
        {texts.map((text) => (
          <li key={text}>{plain(text)}</li>
        ))}
      </ul>
    </Card>
  ) : null;
}

export function Methods({ assessment }: Props) {
  const plain = useInLabels();
  const columns: Column<Api<"MethodAnswer">>[] = [
    {
      title: "Method",
      kind: "prose",
      cell: ({ method, note }) => (
        <TwoLines below={plain(note)}>
          {choiceName(method)} {method === assessment.method && <Badge tone="info">In use</Badge>}
        </TwoLines>
      ),
    },
    {
      title: "Interval",
      kind: "number",
      cell: ({ interval_h }) => interval_h !== null && interval({ ...assessment, interval_h }),
    },
    { title: "Amount", kind: "number", cell: (row) => doseWeight(row.quantity_g) },
  ];
  // With no bearing, the makers' methods have nothing to say.
  return assessment.bearing && assessment.methods.length ? (
    <Card title="What each method says">
      <Table label="Methods" rows={assessment.methods} columns={columns} />
    </Card>
  ) : null;
}

export const Suggestions = ({ assessment: { suggestions } }: Props) =>
  suggestions.length ? (
    <Card title="Lubricants that would suit">
      <ul class="rows">
        {suggestions.map(({ lubricant, reason }) => (
          <li key={lubricant}>
            <span>
              <TwoLines below={capital(reason)}>{lubricant}</TwoLines>
            </span>
          </li>
        ))}
      </ul>
    </Card>
  ) : null;
