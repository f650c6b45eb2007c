import type { Api } from "../api/types";
import { href } from "../app/router";
import { may } from "../app/state";
import { placeName } from "../field/round_names";
import { isPressing } from "../field/progress";
import { dayName, mondayOf } from "../format/days";
import { count, figure } from "../format/numbers";
import { machineStates, minutes } from "../format/task";
import { joined } from "../format/words";
import { attempt } from "../ui/notice";
import { Badge, Priority, TwoLines } from "../ui/marks";
import type { Column } from "../ui/table";
import { askAssign, askMove, crewsOf, dayOfAll, notReleased, plan, PlanButtons, type Chosen } from "./actions";
import { sum } from "./totals";

type Round = Api<"WeekRound">;

export const roundName = ({ place, lubricant }: Pick<Round, "place" | "lubricant">) =>
  joined(placeName(place), lubricant);
const fullName = (round: Round) => joined(dayName(round.day), roundName(round), round.crew, round.stopped && "stopped");
/** A repeat's day follows from the job that it repeats. */
const canMove = ({ jobs, repeats }: Round) => jobs > repeats && may("planner");

function choose(rounds: Round[], done?: () => void): Chosen {
  const [first] = rounds;
  return {
    week: mondayOf(first?.day ?? ""),
    what: { rounds: rounds.map(({ id }) => id) },
    name: count(rounds.length, "round"),
    about: joined(
      rounds.length === 1 && first && roundName(first),
      count(
        sum(rounds, ({ jobs }) => jobs),
        "job",
      ),
      minutes(sum(rounds, (round) => round.minutes)),
    ),
    crews: crewsOf(rounds),
    repeats: sum(rounds, ({ repeats }) => repeats),
    done,
  };
}

function People({ round }: { round: Round }) {
  const { assignees, unassigned } = round;
  return (
    <TwoLines below={assignees && unassigned > 0 && `${figure(unassigned)} not assigned`}>
      {may("planner") ? (
        <button class="inline" title="Assign this round" onClick={() => askAssign(choose([round]))}>
          {assignees || "Assign…"}
        </button>
      ) : (
        assignees || <span class="muted">Nobody</span>
      )}
    </TwoLines>
  );
}

function State({ round: { jobs, unreleased, repeats, late, priority } }: { round: Round }) {
  return (
    <span class="badges">
      {unreleased > 0 ? (
        <Badge>{unreleased === jobs ? "Not released" : notReleased(unreleased)}</Badge>
      ) : (
        jobs > repeats && <Badge tone="info">Released</Badge>
      )}
      {repeats > 0 && <Badge>{count(repeats, "repeat")}</Badge>}
      {late > 0 && <Badge tone="bad">{figure(late)} late</Badge>}
      {priority && isPressing(priority) && <Priority of={priority} />}
    </span>
  );
}

export const roundColumns: Column<Round>[] = [
  {
    title: "Round",
    sort: "place",
    cell: (round) => (
      <TwoLines below={round.lubricant}>
        <a class="name" href={href("/week/round", { week: mondayOf(round.day), round: round.id })}>
          {placeName(round.place)}
        </a>{" "}
        {round.stopped && <Badge tone="warn">{machineStates.stopped}</Badge>}
      </TwoLines>
    ),
  },
  {
    title: "Day",
    sort: "day",
    cell: (round) =>
      canMove(round) ? (
        <button class="inline" title="Move this round" onClick={() => askMove(choose([round]), round.day)}>
          {dayName(round.day)}
        </button>
      ) : (
        dayName(round.day)
      ),
  },
  { title: "Crew", sort: "crew", cell: (round) => round.crew },
  { title: "Jobs", sort: "jobs", kind: "number", cell: (round) => figure(round.jobs) },
  {
    title: "Labour",
    sort: "minutes",
    kind: "number",
    cell: ({ assumed, jobs, minutes: total }) => (
      <TwoLines below={assumed > 0 && (assumed === jobs ? "assumed" : "partly assumed")}>{minutes(total)}</TwoLines>
    ),
  },
  { title: "Assigned to", sort: "assignees", cell: (round) => <People round={round} /> },
  { title: "State", sort: "late", cell: (round) => <State round={round} /> },
];

/** Lets a planner tick rounds, and release, assign or move them together. */
export function roundActions() {
  if (!may("planner")) return undefined;
  const actions = (_: string[], done: () => void, rounds: Round[]) => (
    <>
      <button onClick={() => attempt(() => plan(choose(rounds, done), "released"))}>Release</button>
      <PlanButtons chosen={choose(rounds, done)} from={dayOfAll(rounds)} movable={rounds.some(canMove)} />
    </>
  );
  return { id: (round: Round) => round.id, name: fullName, actions };
}
