import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { amount } from "../format/numbers";
import { joined } from "../format/words";
import { closeDialog, FormDialog, openDialog } from "../ui/dialog";
import { Field, TextArea, type Values } from "../ui/form";
import { TwoLines } from "../ui/marks";
import { attempt, tell } from "../ui/notice";
import { Card } from "../ui/page";
import { FixedNote } from "./fixed";
import { changeList, mayChange, sameName, withEntry, type Site } from "./save";

type Crew = Api<"Crew">;

const put = (crew: Crew, name?: string) => changeList(({ crews }) => ({ crews: withEntry(crews, name, crew) }));

async function remove(crew: Crew) {
  await changeList(({ crews }) => ({ crews: crews.filter(({ name }) => !sameName(name, crew.name)) }));
  closeDialog();
  tell(`${crew.name} is removed.`, "good", () => put(crew));
}

/** A crew that the register names keeps that name, and stays in the list. */
function askCrew(crew?: Crew, inRegister?: boolean) {
  async function save(values: Values) {
    const name = (inRegister && crew?.name) || values("name");
    const people = [
      ...new Set(
        values("people")
          .split("\n")
          .map((line) => line.trim()),
      ),
    ].filter(Boolean);
    await put({ name, people, ...(values("hours") !== "" && { hours_per_day: Number(values("hours")) }) }, crew?.name);
    tell(`${name} is saved.`);
  }
  const removal = crew && !inRegister && (
    <button type="button" onClick={() => attempt(() => remove(crew))}>
      Remove
    </button>
  );
  openDialog(
    <FormDialog title={crew?.name ?? "Add a crew"} submit="Save" onSubmit={save} beside={removal}>
      {!inRegister && (
        <Field
          label="Name"
          name="name"
          required
          defaultValue={crew?.name}
          help="As the register's Crew column writes it."
        />
      )}
      <Field
        label="Hours a day"
        name="hours"
        type="number"
        min={0}
        step="any"
        defaultValue={String(crew?.hours_per_day ?? "")}
        help="For this work, all its people together. Two people with 6 hours each make 12."
      />
      <TextArea
        label="People"
        name="people"
        defaultValue={crew?.people?.join("\n")}
        help="One name to a line. They are offered when you assign a round."
      />
    </FormDialog>,
  );
}

export function Crews({ site }: { site: Site }) {
  const free = mayChange(site, "crews");
  const named = useQuery("/choices").data?.crews ?? [];
  const unset = named.filter((name) => !site.crews.some((crew) => sameName(crew.name, name)));
  const crews: Crew[] = [...site.crews, ...unset.map((name) => ({ name }))];
  const inRegister = (crew: Crew) => named.some((name) => sameName(name, crew.name));
  return (
    <Card title="Crews" actions={free && <button onClick={() => askCrew()}>Add a crew…</button>}>
      <FixedNote site={site} name="crews" />
      <ul class="rows">
        {crews
          .sort((a, b) => a.name.localeCompare(b.name))
          .map((crew) => (
            <li key={crew.name}>
              <span>
                <TwoLines
                  below={joined(
                    crew.people?.join(", "),
                    named.length > 0 && !inRegister(crew) && "No work in the register",
                  )}
                >
                  <b>{crew.name}</b>
                </TwoLines>
              </span>
              {crew.hours_per_day === undefined ? (
                <span class="muted">Hours not set</span>
              ) : (
                <span>{amount(crew.hours_per_day, "h a day")}</span>
              )}
              {free && (
                <button aria-label={`Edit: ${crew.name}`} onClick={() => askCrew(crew, inRegister(crew))}>
                  Edit…
                </button>
              )}
            </li>
          ))}
        {!crews.length && <li class="muted">None yet. The crews that your register names will show here.</li>}
      </ul>
    </Card>
  );
}
