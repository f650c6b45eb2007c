import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { dose } from "../format/task";
import { Field, type Values } from "../ui/form";
import { amountOf, measuresOf, readAmount, unitsFor, type Measure } from "./amounts";
import type { Plan } from "./plan";

/** Without the noise of a conversion. */
const asTyped = (value: number) => String(Number(value.toPrecision(8)));
const fieldName = ({ name }: Measure) => `amount in ${name}`;

export const readLubricant = (values: Values): Api<"Work"> => ({
  ...readAmount((measure) => values(fieldName(measure))),
  lubricant: values("lubricant") || undefined,
});

const asPlanned = (text: string) => text && `Leave empty for ${text}, as planned.`;

/** One amount: typing it in one unit clears the others. */
export function LubricantFields({ plan, earlier }: { plan: Plan; earlier: Api<"Work"> }) {
  const before = amountOf(earlier);
  const units = new Set([...unitsFor(plan), ...(before ? [before.unit] : [])]);
  const offered = [...units].flatMap((unit) => measuresOf(unit, plan));
  const first = offered.find(({ unit }) => unit === before?.unit);
  const [typed, setTyped] = useState(before && first && { name: first.name, text: asTyped(before.value / first.size) });
  const either = offered.length > 1 ? "Fill in only one. " : "";
  const help = either + asPlanned(dose({ ...plan, count: 1 }));
  return (
    <>
      <div class="amounts">
        {offered.map((measure) => (
          <Field
            key={measure.name}
            label={`${plan.count > 1 ? "Amount for each fitting" : "Amount"} (${measure.name})`}
            name={fieldName(measure)}
            type="number"
            inputMode="decimal"
            step="any"
            value={typed?.name === measure.name ? typed.text : ""}
            onInput={(event) => setTyped({ name: measure.name, text: event.currentTarget.value })}
          />
        ))}
        {help && <small>{help}</small>}
      </div>
      <Field
        label="Lubricant"
        name="lubricant"
        suggestions={useChoices()?.lubricants}
        help={asPlanned(plan.lubricant)}
        defaultValue={earlier.lubricant}
      />
    </>
  );
}
