import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href } from "../app/router";
import { count, figure } from "../format/numbers";
import { GapSummary } from "../planner/gap_summary";
import { Notice } from "../ui/notice";
import { Card } from "../ui/page";
import { LeftOutButton } from "./left_out";
import { nounFor, type Imported, type Kind } from "./preview";

function PlanTheWeek() {
  const unset = useQuery("/settings").data?.crews.every((crew) => crew.hours_per_day === undefined);
  return (
    <Card title="What comes next">
      <div class="padded stack">
        <p>
          See what falls due this week, then release it, assign its rounds and print them.
          {unset && " With each crew's hours, the week also shows whether the work fits."}
        </p>
        <div class="actions">
          <a class="button primary" href={href("/week")}>
            Plan the week
          </a>
          {unset && (
            <a class="button" href={href("/settings")}>
              Set the crews' hours
            </a>
          )}
        </div>
      </div>
    </Card>
  );
}

function Gaps({ gaps }: { gaps: Api<"GapSummary"> }) {
  const waiting = gaps.own_interval - gaps.by_choice + gaps.none;
  if (!waiting && !gaps.computed) return null;
  return (
    <Card title="From the calendar to computed intervals">
      <div class="padded stack">
        <GapSummary of={gaps} />
        {waiting > 0 && (
          <div class="actions">
            <a class="button" href={href("/gaps")}>
              Fill in what is missing
            </a>
            <span class="muted">The plant's own interval stays the upper limit until you adopt a longer one.</span>
          </div>
        )}
      </div>
    </Card>
  );
}

/** What an import did, and what is left to do. */
export function Outcome({ kind, imported: { name, result, mends } }: { kind: Kind; imported: Imported }) {
  const { added, changed, bad_rows, withdrawn, left_out, gaps } = result;
  const skipped = bad_rows ? `, ${figure(bad_rows)} left out` : "";
  const list = kind === "stock" ? "store" : "schedule";
  return (
    <>
      <div role="status">
        <Notice tone="good">
          {name} is imported: {count(added, nounFor(kind))} added, {figure(changed)} changed{skipped}.{" "}
          {withdrawn > 0 && `${count(withdrawn, "open order")} withdrawn. `}
          <a href={href(`/${list}`)}>Open the {list}</a>
          {mends > 0 && <p>It went in with your {count(mends, "mend")}. Your own file is not changed.</p>}
        </Notice>
      </div>
      {bad_rows > 0 && left_out && (
        <div class="actions">
          <LeftOutButton file={name} rows={() => left_out} />
          <span class="muted">Each comes with its cause. Download them before you leave this page.</span>
        </div>
      )}
      {kind === "register" && <PlanTheWeek />}
      {gaps && <Gaps gaps={gaps} />}
    </>
  );
}
