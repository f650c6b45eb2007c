import { ownName, session } from "../app/state";
import { FormDialog, openDialog } from "../ui/dialog";
import { Field } from "../ui/form";

/** Whose work "My work" shows: the login, or else the name that signs work on this device. */
export const myName = () => session.value?.user ?? ownName.value.trim();

const folded = (name: string) => name.trim().normalize().toLowerCase();
export const isSameName = (one: string, other: string) => folded(one) === folded(other);

export const askName = (names: string[], chosen: () => void) =>
  openDialog(
    <FormDialog
      title="Who are you?"
      submit="Show my work"
      onSubmit={(values) => {
        if (!values("name")) throw new Error("Give your name.");
        ownName.value = names.find((name) => isSameName(name, values("name"))) ?? values("name");
        chosen();
      }}
    >
      <Field label="Your name" name="name" required suggestions={names} help="It also signs your work." />
    </FormDialog>,
  );

const mostButtons = 8;

/** Where there are no accounts, a tap on one of the names in use says who holds the phone. */
export function WhoAreYou({ names, chosen }: { names: string[]; chosen: () => void }) {
  const offered = names.length <= mostButtons ? names : [];
  function choose(name: string) {
    ownName.value = name;
    chosen();
  }
  return (
    <section class="card padded who" aria-label="Who are you?">
      <p>
        <b>Who are you?</b> Give your name to see your own work. This device remembers it, and signs your work with it.
      </p>
      <div class="actions">
        {offered.map((name) => (
          <button key={name} onClick={() => choose(name)}>
            {name}
          </button>
        ))}
        <button onClick={() => askName(names, chosen)}>{offered.length ? "Another name…" : "Give my name…"}</button>
      </div>
    </section>
  );
}
