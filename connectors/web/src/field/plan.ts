import type { Api } from "../api/types";
import type { Dosed, NamedTask } from "../format/task";

export interface Place {
  point_id: number;
  asset: string;
  point: string;
}

/** What a record of work is compared with, and what must be known before the work is done. */
export interface Plan extends Place, NamedTask, Dosed, Partial<Pick<Api<"Stop">, "held_by" | "caution" | "purge">> {
  lubricant: string;
  minutes?: number;
  /** The last time, where that was so recent that the work should not be done again. `short` is a short dose's amount. */
  recent?: { at: string; by: string; short?: string };
}

/** Work that any point may get, though none of its rows asks for it. */
export function unplanned({ point_id, asset, point }: Place, task: Api<"Task">): Plan {
  return { point_id, asset, point, task, task_id: 0, quantity_g: null, count: 1, lubricant: "" };
}
