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
export function tellBulk(results: Api<"BulkResult">[], outcome: string) {
  changed();
  const sum = (name: "changed" | "withdrawn") => results.reduce((total, result) => total + result[name], 0);
  const refused = results.flatMap((result) => result.refused);
  const refusals = refused.slice(0, mostRefusals).map(({ message }) => message);
  if (refused.length > mostRefusals) refusals.push(`And ${figure(refused.length - mostRefusals)} more.`);
  if (refused.length && !sum("changed")) {
    const faults = refusals.map((message) => ({ row: 0, column: "", value: "", message }));
    throw new Failure("Nothing was changed.", 409, faults);
  }
  const sentences = [
    `${count(sum("changed"), "point")} ${outcome}.`,
    sum("withdrawn") > 0 && `${count(sum("withdrawn"), "open order")} withdrawn.`,
    refused.length > 0 && `${figure(refused.length)} refused:`,
  ];
  const notes = new Set(results.flatMap((result) => result.notes));
  tellNotes(sentences.filter(Boolean).join(" "), [...refusals, ...notes], refused.length ? "warn" : "info");
}
