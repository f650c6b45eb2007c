import { Failure } from "../api/client";
import type { Api } from "../api/types";
import { changed } from "../app/state";
import { count, figure } from "../format/numbers";
import { tellNotes } from "../ui/notice";

const mostRefusals = 8;

/**
 * Says what a change to many points did; `outcome` follows their number. Where all were refused it throws, so that the
 * dialog stays open with what was typed.
 */
export function tellBulk(ids: number[], result: Api<"BulkResult">, outcome: string) {
  changed();
  const { refused, withdrawn, notes } = result;
  const untouched = ids.length - result.changed - refused.length;
  const refusals = refused.slice(0, mostRefusals).map(({ message }) => message);
  if (refused.length > mostRefusals) refusals.push(`And ${figure(refused.length - mostRefusals)} more.`);
  if (refused.length && !result.changed) {
    const faults = refusals.map((message) => ({ row: 0, column: "", value: "", message }));
    throw new Failure("No point was changed.", 409, faults);
  }
  const sentences = [
    `${count(result.changed, "point")} ${outcome}.`,
    withdrawn > 0 && `${count(withdrawn, "open order")} withdrawn.`,
    untouched > 0 && `${figure(untouched)} left as before, with nothing to change.`,
    refused.length > 0 && `${figure(refused.length)} refused:`,
  ];
  tellNotes(sentences.filter(Boolean).join(" "), [...refusals, ...notes], refused.length ? "warn" : "info");
}
