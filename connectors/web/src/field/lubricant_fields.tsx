import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { dose } from "../format/task";
import { Field, type Values } from "../ui/form";
import { amountOf, readAmount, units, unitsFor } from "./amounts";
import type { Plan } from "./plan";

export const readLubricant = (values: Values): Api<"Work"> => ({
  strokes: readAmount(values("strokes")),
  quantity_g: readAmount(values("quantity_g")),
  oil_l: readAmount(values("oil_l")),
  lubricant: values("lubricant") || undefined,
});

const asPlanned = (text: string) => text && `Leave empty for ${text}, as planned.`;

/** One amount: typing it in one unit clears the other. */
export function LubricantFields({ plan, earlier }: { plan: Plan; earlier: Api<"Work"> }) {
  const before = amountOf(earlier);
  const [typed, setTyped] = useState(before && { unit: before.unit, text: String(before.value) });
  const offered = [...new Set([...unitsFor(plan), ...(before ? [before.unit] : [])])];
  const either = offered.length > 1 ? "Fill in one of the two. " : "";
  const help = either + asPlanned(dose({ ...plan, count: 1 }));
  return (
    <>
      <div class="amounts">
        {offered.map((unit) => (
          <Field
            key={unit}
            label={`${plan.count > 1 ? "Amount for each fitting" : "Amount"} (${units[unit].name})`}
            name={unit}
            type="number"
            inputMode="decimal"
            step="any"
            value={typed?.unit === unit ? typed.text : ""}
            onInput={(event) => setTyped({ unit, text: event.currentTarget.value })}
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
