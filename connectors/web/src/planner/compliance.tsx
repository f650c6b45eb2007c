import type { Api } from "../api/types";
import { href } from "../app/router";
import { count, figure, percent } from "../format/numbers";
import { FilterSelect, named } from "../ui/filters";
import { Meter } from "../ui/marks";
import { Card, Empty } from "../ui/page";

const periods = named(["30", "365"], (days) => `Last ${days} days`);

/** Each share is of the jobs that could have got it wrong. Work that was never done was not on time. */
function Measures({ of }: { of: Api<"Compliance"> }) {
  const measures = [
    ["on_time", "On time", `at most ${percent(of.time_tolerance)} of the interval late`, of.done + of.missed],
    ["right_lubricant", "Right lubricant", "as the order named", of.with_lubricant],
    ["right_amount", "Right amount", `within ${percent(of.amount_tolerance)} of the dose`, of.with_amount],
  ] as const;
  return (
    <div class="measures">
      {measures.map(([name, label, rule, jobs]) => (
        <a key={name} href={href("/services", { fault: name })}>
          <span>
            {label} <small>{rule}</small>
          </span>
          {jobs > 0 ? <strong>{percent(of[name] / jobs)}</strong> : <small>No jobs</small>}
          {jobs > 0 && <Meter share={of[name] / jobs} />}
        </a>
      ))}
      <small>
        {count(of.done, "job")} done, {figure(of.skipped)} skipped.{" "}
        {of.missed > 0 && `${figure(of.missed)} not done and past due: counted as late. `}
        {of.questioned > 0 && (
          <a href={href("/services", { fault: "questioned" })}>{count(of.questioned, "record")} questioned</a>
        )}
      </small>
    </div>
  );
}

export const Compliance = ({ of }: { of: Api<"Compliance"> }) => (
  <Card
    title="Work done right"
    actions={<FilterSelect filter={{ name: "days", label: "Period", otherwise: "Last 90 days", options: periods }} />}
  >
    {of.done + of.missed + of.questioned > 0 ? (
      <Measures of={of} />
    ) : (
      <Empty icon="clock">No planned work was recorded in this period.</Empty>
    )}
  </Card>
);
