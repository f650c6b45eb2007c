import { call, get, refreshSession } from "../api/client";
import type { Api, Body } from "../api/types";
import { changed, may } from "../app/state";

export type Site = Api<"SiteSettings">;
export type Setting = Site["fixed"][number];
export type Change = Body<"patch", "/settings">;

export const mayChange = (site: Site, name: Setting) => may("planner") && !site.fixed.includes(name);

/** Every page then follows, since the time zone and the units come with the session. */
export async function saveSettings(change: Change) {
  await call("patch", "/settings", {}, change);
  await refreshSession();
  changed();
}

/** The server takes a list whole, so it is read again first: another planner may have added to it. */
export const changeList = async (change: (latest: Site) => Change) => saveSettings(change(await get("/settings")));

export const sameName = (one: string, other: string) => one.toLowerCase() === other.toLowerCase();

/** `entry` in the place of the one called `name`, or else at the end. */
export function withEntry<Entry extends { name: string }>(list: Entry[], name: string | undefined, entry: Entry) {
  const index = name === undefined ? -1 : list.findIndex((each) => sameName(each.name, name));
  if (list.some((each, at) => at !== index && sameName(each.name, entry.name)))
    throw new Error(`“${entry.name}” is already in the list.`);
  return index < 0 ? [...list, entry] : list.with(index, entry);
}
