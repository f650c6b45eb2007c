import type { Api } from "../api/types";
import { nowMs } from "../app/state";
import { countsLife } from "../format/interval";
import { grams, percent } from "../format/numbers";
import { takesLubricant, taskKey } from "../format/task";
import { dayMs } from "../format/time";
import { inspectionsFirst } from "./progress";
import type { Job } from "./queue";

const recentShare = 0.25;

/** A task with no interval has no share to go by, so it counts as recent for a day. */
function recently(row: Api<"ScheduleRow">, services: Api<"Service">[]): Job["recent"] {
  const at = row.last_service;
  if (at === null || row.estimated || !takesLubricant(row.task)) return undefined;
  if (countsLife(row) ? row.used >= recentShare : nowMs() - Date.parse(at) >= dayMs) return undefined;
  const atThatTime = services.filter((service) => service.at === at);
  // Other work may have included it, as a new bearing includes its grease.
  const service = atThatTime.find((each) => taskKey(each) === taskKey(row)) ?? atThatTime[0];
  const short = service?.partial && row.task === "grease" && service.quantity_g ? grams(service.quantity_g) : undefined;
  return { at, by: service?.by ?? "", short };
}

/** A skipped inspection or repair is still needed, and can be recorded without its order. */
const isStillWanted = ({ closed, cause, put_off_until }: Api<"Order">) =>
  closed === null || (cause !== "schedule" && cause !== "one_off" && put_off_until !== null);

/** Every task of the point, as its open order where it has one. A task keeps its place when that order is closed. */
export function jobsAt({ orders, schedule, tasks, services }: Api<"PointDetail">): Job[] {
  const open = orders
    .filter(isStillWanted)
    .map((order): Job => ({ ...order, order_id: order.closed === null ? order.id : null }));
  const scheduled = schedule.map((row): Job => {
    const {
      instructions = "",
      held_by,
      caution,
      purge,
      oil_l,
    } = tasks.find((task) => taskKey(task) === taskKey(row)) ?? {};
    const used = countsLife(row) ? `: ${percent(row.used)} of the life is used` : "";
    return (
      open.find((order) => taskKey(order) === taskKey(row)) ?? {
        ...row,
        ...{ instructions, held_by, caution, purge, oil_l },
        priority: null,
        overdue: false,
        reason: row.reason || `No order is open${used}.`,
        recent: recently(row, services),
      }
    );
  });
  return inspectionsFirst([...open.filter((order) => !scheduled.includes(order)), ...scheduled]);
}
