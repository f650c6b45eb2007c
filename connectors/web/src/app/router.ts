import { signal } from "@preact/signals";
import { withQuery } from "../api/client";
import type { Params } from "../api/types";

function read() {
  const [, path = "", query = ""] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  const params: Record<string, string | undefined> = Object.fromEntries(new URLSearchParams(query));
  return { path: path || "/", params };
}

/** Where the user is. Searches, filters and sorts live here, so every view can be bookmarked and sent on. */
export const place = signal(read());
addEventListener("hashchange", () => (place.value = read()));

export const href = (path: string, params?: Params) => `#${withQuery(path, params)}`;
export const go = (path: string, params?: Params) => location.assign(href(path, params));

/** Moves without adding a step to the browser's history. */
export function replace(path: string, params?: Params) {
  history.replaceState(null, "", href(path, params));
  place.value = read();
}

/** A new search or filter starts again from the first page. */
export function setParams(params: Params) {
  replace(place.peek().path, { ...place.peek().params, offset: "", ...params });
}
