import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { eachGets, takesLubricant, taskKey, taskName, whichTask, type Dosed, type NamedTask } from "../format/task";
import { fromWall } from "../format/time";
import { pointName } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { Choice, EarlierTime, Field, TextArea, Tick, type Values } from "../ui/form";

type Named = Parameters<typeof pointName>[0];
type Plan = Named & NamedTask & Dosed & { lubricant: string };
type Save = (work: Api<"Work">) => unknown;

/** Work that any point may get, though none of its rows asks for it. */
export function unplanned({ asset, point }: Named, task: Api<"Task">): Plan {
  return { asset, point, task, task_id: 0, quantity_g: null, count: 1, lubricant: "" };
}

const labResults = Object.entries({ "": "Not back yet", pass: "Pass", fail: "Fail: the oil must be changed" });

function WorkDialog({ first, save, all }: { first: Plan; save: Save; all: Plan[] }) {
  const [key, setKey] = useState(taskKey(first));
  const plan = all.find((each) => taskKey(each) === key) ?? first;
  const lubricants = useChoices()?.lubricants;
  // An empty field means "as planned", which the server knows better than a rounded figure on a screen.
  const onSubmit = (values: Values) =>
    save({
      ...(all.length > 0 && whichTask(plan)),
      quantity_g: values("quantity_g") ? Number(values("quantity_g")) : undefined,
      lubricant: values("lubricant") || undefined,
      note: values("note") || undefined,
      at: values("at") ? fromWall(values("at")) : undefined,
      lab_result: (["pass", "fail"] as const).find((result) => result === values("lab_result")),
    });
  const planned = (text: string) => text && `Leave empty for ${text}, as planned.`;
  return (
    <FormDialog
      title="Record work"
      about={`${taskName(plan)}: ${pointName(plan)}`}
      submit="Record as done"
      onSubmit={onSubmit}
    >
      {all.length > 1 && (
        <Choice
          label="Task"
          value={key}
          onChange={setKey}
          options={all.map((each) => [taskKey(each), taskName(each)])}
        />
      )}
      {takesLubricant(plan.task) && plan.task !== "oil_change" && (
        <Field
          label={plan.count > 1 ? "Amount for each fitting (g)" : "Amount (g)"}
          name="quantity_g"
          type="number"
          inputMode="decimal"
          step="any"
          min={0}
          help={planned(eachGets(plan))}
        />
      )}
      {takesLubricant(plan.task) && (
        <Field label="Lubricant" name="lubricant" suggestions={lubricants} help={planned(plan.lubricant)} />
      )}
      {plan.task === "oil_sample" && <Choice label="Laboratory result" name="lab_result" options={labResults} />}
      <TextArea label="Note" name="note" />
      <EarlierTime />
    </FormDialog>
  );
}

/** With `all`, the user chooses among those tasks, and the work says which it was. */
export const askWork = (plan: Plan, save: Save, all: Plan[] = []) =>
  openDialog(<WorkDialog first={plan} save={save} all={all} />);

/** One tap each, since typing in gloves is slow. */
const commonProblems = ["Noise", "Runs hot", "Vibration", "Leaking seal", "Blocked nipple", "Dirty lubricant"];

export function askProblem(point: Named, save: (problem: { note: string; urgent: boolean }) => unknown) {
  function onSubmit(values: Values, data: FormData) {
    const note = [...(data.getAll("seen") as string[]), values("note")].filter(Boolean).join(". ");
    if (!note) throw new Error("Tick what you found, or describe it.");
    return save({ note, urgent: data.has("urgent") });
  }
  openDialog(
    <FormDialog
      title="Report a problem"
      about={`Raises an inspection of ${pointName(point)}`}
      submit="Report"
      onSubmit={onSubmit}
    >
      <div class="chips">
        {commonProblems.map((problem) => (
          <Tick key={problem} label={problem} name="seen" value={problem} />
        ))}
      </div>
      <TextArea label="What you found" name="note" />
      <Tick label="Urgent: it cannot wait" name="urgent" />
    </FormDialog>,
  );
}

function commonReasons({ task, machine_state }: Skipped): string[] {
  const machine = machine_state === "stopped" ? "Machine running" : "Machine stopped";
  return [machine, "No safe access", ...(takesLubricant(task) ? ["Lubricant not at hand"] : []), "Point not found"];
}
type Skipped = Named & NamedTask & Pick<Api<"Stop">, "machine_state">;

export const askSkip = (job: Skipped, save: (reason: string) => unknown) =>
  openDialog(
    <FormDialog
      title="Skip this job"
      about={`${taskName(job)}: ${pointName(job)}`}
      submit="Skip"
      onSubmit={(values) => save(values("reason"))}
    >
      <Field label="Reason" name="reason" required suggestions={commonReasons(job)} />
    </FormDialog>,
  );
