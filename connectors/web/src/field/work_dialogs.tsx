import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { useChoices } from "../api/use_query";
import { grams } from "../format/numbers";
import { fromWall } from "../format/time";
import { pointName, taskNames } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { Choice, EarlierTime, Field, TextArea, Tick, type Values } from "../ui/form";

type Named = Parameters<typeof pointName>[0];
type Job = Named & Pick<Api<"Stop">, "task" | "quantity_g" | "lubricant">;
type Task = Api<"Task">;

const lubricating: Task[] = ["grease", "refill", "oil_change"];
const labResults = Object.entries({ "": "Not back yet", pass: "Pass", fail: "Fail: the oil must be changed" });

function WorkDialog({ job, save, others }: { job: Job; save: (work: Api<"Work">) => unknown; others: Task[] }) {
  const [task, setTask] = useState(job.task);
  const lubricants = useChoices()?.lubricants;
  const tasks = [...new Set([job.task, ...others])];
  // An empty field means "as planned", which the server knows better than a rounded figure on a screen.
  const onSubmit = (values: Values) =>
    save({
      ...(others.length > 0 && { task }),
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
      about={`${taskNames[task]}: ${pointName(job)}`}
      submit="Record as done"
      onSubmit={onSubmit}
    >
      {tasks.length > 1 && (
        <Choice
          label="Task"
          value={task}
          onChange={(name) => setTask(name as Task)}
          options={tasks.map((name) => [name, taskNames[name]])}
        />
      )}
      {lubricating.includes(task) && task !== "oil_change" && (
        <Field
          label="Amount (g)"
          name="quantity_g"
          type="number"
          inputMode="decimal"
          step="any"
          min={0}
          help={planned(grams(job.quantity_g))}
        />
      )}
      {lubricating.includes(task) && (
        <Field label="Lubricant" name="lubricant" suggestions={lubricants} help={planned(job.lubricant)} />
      )}
      {task === "oil_sample" && <Choice label="Laboratory result" name="lab_result" options={labResults} />}
      <TextArea label="Note" name="note" />
      <EarlierTime />
    </FormDialog>
  );
}

/** `others` are tasks that may have been done in place of the planned one. */
export const askWork = (job: Job, save: (work: Api<"Work">) => unknown, others: Task[] = []) =>
  openDialog(<WorkDialog job={job} save={save} others={others} />);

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

const commonReasons = ["Machine stopped", "No safe access", "Lubricant not at hand", "Point not found"];

export const askSkip = (point: Named, save: (reason: string) => unknown) =>
  openDialog(
    <FormDialog
      title="Skip this job"
      about={pointName(point)}
      submit="Skip"
      onSubmit={(values) => save(values("reason"))}
    >
      <Field label="Reason" name="reason" required suggestions={commonReasons} />
    </FormDialog>,
  );
