import type { Api } from "../api/types";
import { fieldText, fromField, measure, symbolFor } from "../format/units";
import { closeDialog, FormDialog, openDialog } from "../ui/dialog";
import { Field, Tick, type Values } from "../ui/form";
import { TwoLines } from "../ui/marks";
import { attempt, tell } from "../ui/notice";
import { Card } from "../ui/page";
import { FixedNote } from "./fixed";
import { changeList, mayChange, sameName, withEntry, type Site } from "./save";

type Gun = Api<"Gun">;

const [leastG, mostG] = [0.01, 100];
const output = (grams: number) => measure(grams, "g", 2);

/** Only one gun can be the default. */
const put = (gun: Gun, name?: string) =>
  changeList(({ guns }) => ({
    guns: withEntry(gun.default ? guns.map((each) => ({ ...each, default: false })) : guns, name, gun),
  }));

async function remove(gun: Gun) {
  await changeList(({ guns }) => ({ guns: guns.filter(({ name }) => !sameName(name, gun.name)) }));
  closeDialog();
  tell(`${gun.name} is removed.`, "good", () => put(gun));
}

function askGun(gun: Gun | undefined, isDefault: boolean) {
  async function save(values: Values) {
    const grams = fromField(values("output"), "g", gun?.grams_per_stroke);
    if (!(grams >= leastG && grams <= mostG))
      throw new Error(`One stroke must give between ${output(leastG)} and ${output(mostG)}.`);
    await put({ name: values("name"), grams_per_stroke: grams, default: !!values("default") }, gun?.name);
    tell(`${values("name")} is saved.`);
  }
  const removal = gun && (
    <button type="button" onClick={() => attempt(() => remove(gun))}>
      Remove
    </button>
  );
  openDialog(
    <FormDialog title={gun?.name ?? "Add a grease gun"} submit="Save" onSubmit={save} beside={removal}>
      <Field
        label="Name"
        name="name"
        required
        defaultValue={gun?.name}
        help="As the register's Grease gun column writes it, if it has one."
      />
      <Field
        label={`Output a stroke (${symbolFor("g")})`}
        name="output"
        type="number"
        step="any"
        required
        defaultValue={fieldText(gun?.grams_per_stroke, "g")}
        help="Weigh ten strokes, and divide by ten."
      />
      <Tick label="Use it for points that name no gun" name="default" defaultChecked={isDefault} />
    </FormDialog>,
  );
}

export function Guns({ site }: { site: Site }) {
  const free = mayChange(site, "guns");
  const add = <button onClick={() => askGun(undefined, !site.guns.some((gun) => gun.default))}>Add a gun…</button>;
  return (
    <Card title="Grease guns" actions={free && add}>
      <FixedNote site={site} name="guns" />
      <ul class="rows">
        {site.guns.map((gun) => (
          <li key={gun.name}>
            <span>
              <TwoLines below={gun.default && "For points that name no gun"}>
                <b>{gun.name}</b>
              </TwoLines>
            </span>
            <span>{output(gun.grams_per_stroke)} a stroke</span>
            {free && (
              <button aria-label={`Edit: ${gun.name}`} onClick={() => askGun(gun, !!gun.default)}>
                Edit…
              </button>
            )}
          </li>
        ))}
        {!site.guns.length && <li class="muted">None yet. With a gun's output, each dose is also given in strokes.</li>}
      </ul>
    </Card>
  );
}
