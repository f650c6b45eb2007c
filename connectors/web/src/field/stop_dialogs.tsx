import type { Api } from "../api/types";
import { putOffText, takesLubricant, taskName, type NamedTask } from "../format/task";
import { pointName } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { Field, Tick, type Values } from "../ui/form";
import { usePhotos } from "./photo_field";
import { readSeen, Seen } from "./seen";

type Named = Parameters<typeof pointName>[0];
interface Problem {
  note: string;
  urgent: boolean;
}

const commonProblems = ["Noise", "Runs hot", "Vibration", "Leaking seal", "Blocked nipple", "Dirty lubricant"];

/** `photos` are keys of the photo store. */
type SaveProblem = (problem: Problem, photos: string[]) => unknown;
interface Options {
  /** The report that is being corrected. */
  earlier?: Problem;
  /** The dialog offers to add photos, which `save` must then queue. */
  withPhotos?: boolean;
}

function ProblemDialog({ point, save, earlier, withPhotos }: Options & { point: Named; save: SaveProblem }) {
  const photos = usePhotos();
  function onSubmit(values: Values, data: FormData) {
    const problem = { note: readSeen(values, data), urgent: data.has("urgent") };
    return photos.saveWith((keys) => save(problem, keys));
  }
  return (
    <FormDialog
      title="Report a problem"
      about={`Raises an inspection of ${pointName(point)}`}
      submit="Report"
      onSubmit={onSubmit}
    >
      <Seen common={commonProblems} earlier={earlier?.note} />
      {withPhotos && photos.field}
      <Tick label="Urgent: it cannot wait" name="urgent" defaultChecked={earlier?.urgent} />
    </FormDialog>
  );
}

export const askProblem = (point: Named, save: SaveProblem, options: Options = {}) =>
  openDialog(<ProblemDialog {...{ point, save }} {...options} />);

type Skipped = Named & NamedTask & Partial<Pick<Api<"Stop">, "machine_state">>;

function commonReasons({ task, machine_state }: Skipped): string[] {
  const machine = machine_state === "stopped" ? "Machine running" : "Machine stopped";
  return [machine, "No safe access", ...(takesLubricant(task) ? ["Lubricant not at hand"] : []), "Point not found"];
}

export const askSkip = (job: Skipped, save: (reason: string) => unknown, earlier?: string) =>
  openDialog(
    <FormDialog
      title="Skip this job"
      about={`${taskName(job)}: ${pointName(job)}`}
      submit="Skip"
      onSubmit={(values) => save(values("reason"))}
    >
      <p>{putOffText}</p>
      <Field label="Reason" name="reason" required suggestions={commonReasons(job)} defaultValue={earlier} />
    </FormDialog>,
  );
