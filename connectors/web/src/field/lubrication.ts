import { useState } from "preact/hooks";
import { useQuery } from "../api/use_query";
import type { Dosed } from "../format/task";
import { savedJobs } from "./saved";

/** A top-up with a dose for the gun is a greasing. */
export const isOilWork = ({ task, oil_l, quantity_g, strokes }: Dosed) =>
  task === "oil_change" || task === "oil_sample" || (task === "top_up" && (!!oil_l || !(quantity_g || strokes)));

/** How a point is lubricated. With no signal, the saved rounds may show it. Where nothing does, it may be either. */
export function useLubrication(point_id: number) {
  const point = useQuery("/points/{id}", { id: point_id }, { once: true }).data;
  const [saved] = useState(() => savedJobs((stop) => stop.point_id === point_id).jobs);
  const jobs: Dosed[] = point?.schedule ?? saved;
  const greased = jobs.some(({ task }) => task === "grease" || task === "refill");
  const oiled = jobs.some(isOilWork);
  const unknown = !point && !greased && !oiled;
  return { isLot: point?.kind === "lot", greased: greased || unknown, oiled: oiled || unknown };
}
