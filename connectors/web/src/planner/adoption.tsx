import { call } from "../api/client";
import type { Api } from "../api/types";
import { href } from "../app/router";
import { may, signer } from "../app/state";
import { calendarDays } from "../format/interval";
import { count } from "../format/numbers";
import { pointName } from "../format/words";
import { FormDialog, openDialog } from "../ui/dialog";
import { Field, type Values } from "../ui/form";
import { Badge } from "../ui/marks";
import { Notice } from "../ui/notice";
import { tellBulk } from "./bulk_result";

type Row = Api<"Comparison">;

const ways = {
  adopt: {
    title: "Adopt zerk's interval",
    submit: "Adopt",
    outcome: "changed to zerk's interval",
    effect:
      "The plant's interval will no longer be the upper limit, and open orders that are then not due are withdrawn. zerk's interval is for the usual speed, temperature and running time in the register, so check those first, and any limit of the machine's maker. You can go back at any time.",
  },
  back: {
    title: "Go back to the plant's interval",
    submit: "Go back",
    outcome: "changed back to the plant's interval",
    effect: "The plant's interval will be the upper limit again. Work that is past it falls due at once.",
  },
};
type Way = keyof typeof ways;

function ask(way: Way, ids: number[], about: string, done?: () => void) {
  const { title, submit, outcome, effect } = ways[way];
  async function onSubmit(values: Values) {
    const body = { ids, undo: way === "back", reason: values("reason"), by: signer() };
    tellBulk(ids, await call("post", "/comparison/adopt", {}, body), outcome);
    done?.();
  }
  openDialog(
    <FormDialog {...{ title, about, submit, onSubmit }}>
      <p>{effect}</p>
      <Field label="Reason" name="reason" required={way === "adopt"} help="It goes into the audit trail." />
    </FormDialog>,
  );
}

/** Whether the plant's interval holds zerk's back, and the means to change that. */
export function Adoption({ row }: { row: Row }) {
  if (row.adoption === "none") return null;
  const adopted = row.adoption === "adopted";
  const way = adopted ? "back" : "adopt";
  const about = `${pointName(row)}: the plant's is ${calendarDays(row.current_interval_days)}, zerk's ${calendarDays(row.interval_days)}`;
  return (
    <span class="state-and-action">
      {adopted ? (
        <Badge tone="good" icon="check">
          zerk's
        </Badge>
      ) : (
        <Badge>The plant's</Badge>
      )}
      {may("planner") && (
        <button aria-label={`${ways[way].submit}: ${pointName(row)}`} onClick={() => ask(way, [row.point_id], about)}>
          {ways[way].submit}…
        </button>
      )}
    </span>
  );
}

/** Lets a planner tick the rows that have something to adopt or to take back. */
export function adoptionActions() {
  if (!may("planner")) return undefined;
  const actions = (ids: number[], done: () => void) =>
    (["adopt", "back"] as const).map((way) => (
      <button key={way} onClick={() => ask(way, ids, count(ids.length, "point"), done)}>
        {ways[way].submit}…
      </button>
    ));
  return { id: (row: Row) => (row.adoption === "none" ? null : row.point_id), name: pointName, actions };
}

export function Offer({ of: { offered, adopted } }: { of: Api<"ComparisonSummary"> }) {
  if (!offered && !adopted) return null;
  const listed = (adoption: Api<"Adoption">, points: number) => (
    <a href={href("/comparison", { adoption })}>{count(points, "point")}</a>
  );
  return (
    <Notice>
      <p>
        {offered > 0 && <b>zerk offers a longer interval for {listed("offered", offered)}. </b>}
        {adopted > 0 && <>zerk's interval is adopted for {listed("adopted", adopted)}.</>}
      </p>
      <p>
        The plant's interval stays the upper limit until a planner adopts zerk's. An offered interval is for the usual
        duty in the register: where readings show a harder duty, the work falls due sooner.
      </p>
    </Notice>
  );
}
