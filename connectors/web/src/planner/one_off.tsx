import { useState } from "preact/hooks";
import { call, get } from "../api/client";
import type { Api } from "../api/types";
import { usePreview } from "../api/use_preview";
import { useChoices } from "../api/use_query";
import { changed, may, signer } from "../app/state";
import { figure } from "../format/numbers";
import { machineStates } from "../format/task";
import { joined, pointName } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { Choice, Field, TextArea, Tick, type Values } from "../ui/form";
import { Icon } from "../ui/icon";
import { FailureNotice, tell } from "../ui/notice";
import { AssigneeField } from "../week/assignee";
import { dayName, dayOf, today } from "../format/days";
import { date } from "../format/time";

interface Props {
  /** Without it, the dialog asks for the point. */
  point?: { id: number; asset: string; point: string };
  /** Offer only this machine's points. */
  asset?: string;
  /** Today by default. */
  day?: string;
}

const mostPoints = 100;

/** Finds a point among any number. A single match is chosen at once. */
function usePointPicker({ point, asset }: Props) {
  const [q, setQ] = useState("");
  const [picked, setPicked] = useState("");
  const { data, failure, outdated } = usePreview(q, async () =>
    point ? undefined : get("/points", { q, asset, limit: mostPoints }),
  );
  if (point) return { id: point.id };
  const found = data?.items.filter(({ status }) => status !== "retired") ?? [];
  const chosen = found.length === 1 ? found[0] : found.find(({ id }) => String(id) === picked);
  const more =
    data && data.total > mostPoints && `The first ${mostPoints} of ${figure(data.total)}. Search to find others.`;
  const fields = (
    <>
      {!asset && (
        <Field
          label="Find the point"
          placeholder="Machine, area or description"
          maxLength={200}
          value={q}
          onInput={(event) => setQ(event.currentTarget.value)}
        />
      )}
      <Choice
        label="Point"
        required
        value={String(chosen?.id ?? "")}
        onChange={setPicked}
        help={more || ""}
        options={[
          ["", data && !found.length ? "No point matches" : "Choose a point"],
          ...found.map((each) => [String(each.id), joined(pointName(each), each.description)] as const),
        ]}
      />
      <FailureNotice failure={failure} />
    </>
  );
  return { id: outdated ? undefined : chosen?.id, fields };
}

const states = Object.entries({ ...machineStates, any: "Running or stopped" });

function OneOffDialog(props: Props) {
  const { id, fields } = usePointPicker(props);
  const detail = usePreview(String(id), async () => (id ? get("/points/{id}", { id }) : undefined)).data;
  const titles = detail?.schedule.map(({ title }) => title).filter(Boolean) ?? [];
  const crew = detail?.schedule[0]?.crew;

  async function onSubmit(values: Values) {
    const order = await call(
      "post",
      "/points/{id}/orders",
      { id },
      {
        title: values("title"),
        day: values("day"),
        assignee: values("assignee") || undefined,
        crew: values("crew") || undefined,
        minutes: values("minutes") ? Number(values("minutes")) : undefined,
        machine_state: values("machine_state") as Api<"MachineState">,
        instructions: values("instructions") || undefined,
        urgent: !!values("urgent"),
        by: signer(),
      },
    );
    changed();
    const day = order.planned ?? values("day");
    const planned = `Order #${order.id} is planned for ${dayName(day)}.`;
    // A title that names one of the point's tasks gives that task's order, with its own due date.
    if (dayOf(order.due) < day) tell(`${planned} That is late: its due date is ${date(order.due)}.`, "warn");
    else tell(planned);
  }
  return (
    <FormDialog
      title="One-off order"
      about={props.point ? pointName(props.point) : props.asset}
      submit="Raise the order"
      disabled={!id}
      onSubmit={onSubmit}
    >
      {fields}
      <Field
        label="Work"
        name="title"
        required
        maxLength={200}
        placeholder="e.g. Replace the grease line"
        suggestions={titles}
        help={
          titles.length ? "If you name one of this point's tasks, that task's own order is released for the day." : ""
        }
      />
      <div class="pairs">
        <Field
          label="Day"
          name="day"
          type="date"
          required
          min={today()}
          max="9999-12-31"
          defaultValue={props.day ?? today()}
        />
        <Field label="Minutes" name="minutes" type="number" min={0} step="any" />
        <Field label="Crew" name="crew" placeholder={crew} suggestions={useChoices()?.crews} />
        <Choice label="Machine" name="machine_state" options={states} />
      </div>
      <AssigneeField crews={crew ? [crew] : []} help="" />
      <TextArea label="Instructions" name="instructions" />
      <Tick label="Urgent" name="urgent" />
    </FormDialog>
  );
}

export const OneOffButton = (props: Props) =>
  may("planner") ? (
    <button onClick={() => openDialog(<OneOffDialog {...props} />)}>
      <Icon name="plus" />
      One-off order…
    </button>
  ) : null;
