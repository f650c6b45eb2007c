import { call } from "../api/client";
import type { Api } from "../api/types";
import { go } from "../app/router";
import { changed } from "../app/state";
import { count } from "../format/numbers";
import { tellNotes } from "../ui/notice";

/** Says what an edit did beyond itself. */
export function tellEdited(text: string, { withdrawn, notes }: Api<"PointDetail">) {
  changed();
  tellNotes(text, withdrawn ? [`${count(withdrawn, "open order")} withdrawn.`, ...notes] : notes);
}

/** Saves cells of the point's own row, or of a task's, and shows the date that comes of them. */
export async function saveCells(id: number, edit: Api<"Edit">, task_id = 0) {
  const saved = await (task_id
    ? call("patch", "/points/{id}/tasks/{task_id}", { id, task_id }, edit)
    : call("patch", "/points/{id}", { id }, edit));
  tellEdited(saved.withdrawn ? "Saved." : "Saved. No order was withdrawn.", saved);
  go(`/points/${id}`, { task: task_id || "" });
  scrollTo(0, 0);
}
