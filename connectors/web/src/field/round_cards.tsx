import type { Api } from "../api/types";
import { href } from "../app/router";
import { online } from "../app/state";
import { today } from "../format/days";
import { count, figure, grams } from "../format/numbers";
import { machineStates, minutes } from "../format/task";
import { joined } from "../format/words";
import { Badge, DueIn, Priority } from "../ui/marks";
import { isPressing } from "./progress";
import { dayFromNow, noDay, placeName } from "./round_names";
import { isSaved } from "./saved";

/** With `only`, it counts and opens only that person's stops. */
export type Listed = Api<"Round"> & { only?: string };

const isUrgent = ({ priority }: Listed) => priority === "urgent";

const RoundCard = ({ round }: { round: Listed }) => (
  <a class="card round" href={href("/rounds/walk", { round: round.id, assignee: round.only })}>
    <span class="what">
      <b>{placeName(round.place)}</b>
      <small>{joined(round.lubricant, `Crew ${round.crew}`)}</small>
      <small>
        {joined(
          isUrgent(round) && round.day && dayFromNow(round.day),
          round.assignees ? `Assigned to ${round.assignees}` : round.day && "Not assigned",
        )}
      </small>
    </span>
    <span class="dose">
      <b>{count(round.orders + round.nearly_due, "stop")}</b>
      <small>
        {joined(round.quantity_g > 0 && grams(round.quantity_g), round.minutes > 0 && minutes(round.minutes))}
      </small>
    </span>
    <span class="badges">
      {isPressing(round.priority) && <Priority of={round.priority} />}
      {round.stopped && <Badge tone="warn">{machineStates.stopped}</Badge>}
      {round.stopped_now > 0 && online.value && <Badge tone="info">{figure(round.stopped_now)} stopped now</Badge>}
      {round.overdue > 0 && <Badge tone="bad">{figure(round.overdue)} overdue</Badge>}
      {round.nearly_due > 0 && !round.day && <Badge>{figure(round.nearly_due)} early</Badge>}
      {round.nearly_due > 0 && round.day && <Badge>{count(round.nearly_due, "repeat")}</Badge>}
      {isSaved(round.id) && <Badge icon="download">Saved</Badge>}
      {!round.day && (
        <small>
          <DueIn at={round.due} />
        </small>
      )}
    </span>
  </a>
);

/** What is urgent comes first, whatever its day. Work with no day is due now, so it comes before the later days. */
function byDay(rounds: Listed[]): [string, Listed[]][] {
  const rest = rounds.filter((round) => !isUrgent(round));
  const days = [...new Set(rest.flatMap(({ day }) => day ?? []))].sort();
  const on = (day: string): [string, Listed[]] => [dayFromNow(day), rest.filter((round) => round.day === day)];
  return [
    ["Urgent", rounds.filter(isUrgent)],
    ...days.filter((day) => day <= today()).map(on),
    [noDay, rest.filter(({ day }) => !day)],
    ...days.filter((day) => day > today()).map(on),
  ];
}

export const RoundsByDay = ({ rounds }: { rounds: Listed[] }) => (
  <>
    {byDay(rounds).map(([title, ofDay]) => {
      const total = ofDay.reduce((sum, round) => sum + round.minutes, 0);
      return (
        ofDay.length > 0 && (
          <section key={title} class="round-day" aria-label={title}>
            <h2>
              {title} <small>{joined(count(ofDay.length, "round"), total > 0 && minutes(total))}</small>
            </h2>
            <div class="rounds">
              {ofDay.map((round) => (
                <RoundCard key={round.id} round={round} />
              ))}
            </div>
          </section>
        )
      );
    })}
  </>
);
