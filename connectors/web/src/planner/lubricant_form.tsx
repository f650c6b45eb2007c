import { useState } from "preact/hooks";
import { asFailure, call } from "../api/client";
import type { Api } from "../api/types";
import { changed } from "../app/state";
import { fieldText, fromField, symbolFor } from "../format/units";
import { choiceName } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { named } from "../ui/filters";
import { Choice, Field, type Values } from "../ui/form";
import { Notice, tell } from "../ui/notice";

type Lubricant = Api<"Lubricant">;

const choices = {
  thickener: {
    label: "Thickener",
    names: `lithium lithium_complex lithium_calcium calcium calcium_complex calcium_sulphonate aluminium_complex barium
      barium_complex sodium sodium_complex polyurea clay ptfe`,
  },
  base_oil: {
    label: "Base oil",
    names: "mineral pao ester polyglycol methyl_silicone phenyl_silicone polyphenyl_ether pfpe",
  },
};
const numbers = {
  viscosity_40_mm2_s: {
    label: "Viscosity at 40 °C",
    help: "Of the base oil, in mm²/s (cSt)",
    unit: "",
    min: 2,
    max: 100_000,
  },
  viscosity_100_mm2_s: { label: "Viscosity at 100 °C", help: "In mm²/s (cSt)", unit: "", min: 1, max: 10_000 },
  lowest_c: { label: "Lowest temperature", help: "In use", unit: "°C", min: -100, max: 400 },
  highest_c: { label: "Highest temperature", help: "In constant use", unit: "°C", min: -100, max: 400 },
  nlgi: { label: "NLGI grade", help: "For 2–3 give 2.5, and for 00 give 0", unit: "", min: 0, max: 6 },
};
const keys = <Name extends string>(table: Record<Name, unknown>) => Object.keys(table) as Name[];
const inPlainWords = (message: string) =>
  keys(numbers).reduce((text, name) => text.replaceAll(name, `“${numbers[name].label}”`), message);

async function save(values: Values, earlier?: Lubricant) {
  const name = earlier?.name ?? values("name");
  const given = (field: string) => values(field) !== "";
  const figures = Object.fromEntries<string | number>([
    ...["maker", "kind", ...keys(choices)].filter(given).map((field) => [field, values(field)] as const),
    ...keys(numbers)
      .filter(given)
      .map((field) => [field, fromField(values(field), numbers[field].unit, earlier?.[field])] as const),
  ]);
  await call("post", "/lubricants", {}, { ...figures, name } as Api<"LubricantFigures">).catch((error: unknown) => {
    throw new Error(inPlainWords(asFailure(error).message));
  });
  changed();
  tell(`The figures of ${name} are saved.`);
}

function NumberField({ name, value }: { name: keyof typeof numbers; value?: number | null }) {
  const { label, help, unit, min, max } = numbers[name];
  return (
    <Field
      {...{ label, name }}
      help={unit ? `${help}, in ${symbolFor(unit)}` : help}
      type="number"
      step="any"
      min={fieldText(min, unit)}
      max={fieldText(max, unit)}
      defaultValue={fieldText(value, unit)}
    />
  );
}

function FiguresDialog({ of }: { of?: Lubricant }) {
  const [chosen, setChosen] = useState({ kind: of?.kind, thickener: of?.thickener, base_oil: of?.base_oil });
  const applies = (name: string) => chosen.kind !== "oil" || !["thickener", "nlgi"].includes(name);
  const choice = (name: keyof typeof chosen) => ({
    name,
    value: chosen[name] ?? "",
    onChange: (value: string) => setChosen({ ...chosen, [name]: value }),
  });
  return (
    <FormDialog
      title={of?.name ?? "Add a lubricant"}
      about="From its data sheet. Leave empty what the sheet does not give."
      submit="Save"
      onSubmit={(values) => save(values, of)}
    >
      {of?.known_by === "built_in" && <Notice>Your figures take the place of all that zerk has on it.</Notice>}
      {!of && <Field label="Name" name="name" required help="As the register writes it." />}
      <div class="pairs">
        <Field label="Maker" name="maker" defaultValue={of?.maker} />
        <Choice
          label="Kind"
          required
          options={[["", "Choose"], ...named(["grease", "oil"], choiceName)]}
          {...choice("kind")}
        />
        {keys(choices)
          .filter(applies)
          .map((name) => (
            <Choice
              key={name}
              label={choices[name].label}
              options={[["", "Not known"], ...named(choices[name].names.split(/\s+/), choiceName)]}
              {...choice(name)}
            />
          ))}
      </div>
      <div class="pairs">
        {keys(numbers)
          .filter(applies)
          .map((name) => (
            <NumberField key={name} name={name} value={of?.[name]} />
          ))}
      </div>
    </FormDialog>
  );
}

export const askFigures = (of?: Lubricant) => openDialog(<FiguresDialog of={of} />);

export function askForget({ name }: Lubricant) {
  async function forget() {
    await call("post", "/lubricants/remove", {}, { name });
    changed();
    tell(`The figures entered for ${name} are forgotten.`);
  }
  openDialog(
    <FormDialog title="Forget these figures?" about={name} submit="Forget" onSubmit={forget}>
      <p>Its points keep the lubricant. zerk's own figures, if it has any, count again.</p>
    </FormDialog>,
  );
}
