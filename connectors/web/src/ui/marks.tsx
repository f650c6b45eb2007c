import type { ComponentChildren } from "preact";
import type { Api } from "../api/types";
import { href } from "../app/router";
import { nowMs } from "../app/state";
import { percent } from "../format/numbers";
import { machineStates, taskKey, type NamedTask } from "../format/task";
import { date, dateTime, distance, relative } from "../format/time";
import { pointName, words } from "../format/words";
import { Icon, type IconName } from "./icon";
import type { Tone } from "./notice";

// Every mark carries a word or a figure: its colour only repeats that.

export const Badge = ({ tone, icon, children }: { tone?: Tone; icon?: IconName; children: ComponentChildren }) => (
  <span class={`badge ${tone ?? ""}`}>
    {icon && <Icon name={icon} />}
    {children}
  </span>
);

export function Priority({ of }: { of: Api<"Priority"> }) {
  if (of === "normal" || of === "low") return <span class="muted">{words(of)}</span>;
  return (
    <Badge tone={of === "urgent" ? "bad" : "warn"} icon={of === "urgent" ? "warning" : "up"}>
      {words(of)}
    </Badge>
  );
}

export const ComesBack = ({ on }: { on: string | null }) =>
  on === null ? null : <small class="below">Comes back on {date(on)}</small>;

const statusTones: Partial<Record<Api<"OrderStatus">, Tone>> = { assigned: "info", started: "info", completed: "good" };
export const OrderStatus = ({ of }: { of: Api<"Order"> }) => (
  <>
    <Badge tone={statusTones[of.status]}>{words(of.status)}</Badge>
    <ComesBack on={of.put_off_until} />
    {of.closed === null && of.held_by !== null && <small class="below">Held by inspection #{of.held_by}</small>}
  </>
);

export const MachineState = ({ of: { machine_state } }: { of: { machine_state: Api<"MachineState"> } }) =>
  machine_state === "any" ? null : (
    <Badge tone={machine_state === "stopped" ? "warn" : "info"}>{machineStates[machine_state]}</Badge>
  );

export const Meter = ({ share, tone }: { share: number; tone?: Tone }) => (
  <span class={`meter ${tone ?? ""}`} aria-hidden="true">
    <span style={{ width: `${100 * Math.min(1, Math.max(0, share))}%` }} />
  </span>
);

const nearlyUsed = 0.85;
export const Used = ({ share }: { share: number }) => (
  <span class="used">
    <Meter share={share} tone={share >= 1 ? "bad" : share >= nearlyUsed ? "warn" : undefined} />
    {percent(share)}
  </span>
);

export const TwoLines = ({ children, below }: { children: ComponentChildren; below: ComponentChildren }) => (
  <>
    {children}
    {below && <small class="below">{below}</small>}
  </>
);

/** How far off a due date is. */
export function DueIn({ at }: { at: string }) {
  return nowMs() > Date.parse(at) ? <span class="late">{distance(at)} late</span> : <>{relative(at)}</>;
}

export function Due({ at, settled }: { at: string | null; settled?: boolean }) {
  if (at === null) return <span class="muted">No date</span>;
  return (
    <time dateTime={at} title={dateTime(at)}>
      <TwoLines below={!settled && <DueIn at={at} />}>{date(at)}</TwoLines>
    </time>
  );
}

export const Ago = ({ at }: { at: string | null }) =>
  at === null ? (
    <span class="muted">Never</span>
  ) : (
    <time dateTime={at} title={dateTime(at)}>
      {relative(at)}
    </time>
  );

export interface NamedPoint extends Partial<NamedTask> {
  point_id: number;
  asset: string;
  point: string;
  description?: string;
}
/** The point's page, with the row's task chosen. */
export const pointHref = ({ point_id, task, task_id }: NamedPoint) =>
  href(`/points/${point_id}`, { task: task && taskKey({ task, task_id }) });

export const MachineLink = ({ asset, children }: { asset: string; children?: ComponentChildren }) => (
  <a class="machine" href={href("/machine", { asset })}>
    {children ?? asset}
  </a>
);

/** With `machine`, the second line opens the machine's page. */
export const PointLink = ({ to, machine }: { to: NamedPoint; machine?: boolean }) => (
  <TwoLines
    below={machine ? <MachineLink asset={to.asset}>{to.description || "Machine"}</MachineLink> : to.description}
  >
    <a class="name" href={pointHref(to)}>
      {pointName(to)}
    </a>
  </TwoLines>
);

export const OrderLink = ({ id }: { id: number | null }) =>
  id === null ? null : <a href={href(`/orders/${id}`)}>#{id}</a>;
