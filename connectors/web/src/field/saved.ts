// The rounds that this device keeps for when there is no signal.
import { apiUrl } from "../api/client";
import type { Answer } from "../api/types";
import { ask, type Query } from "../api/use_query";
import { forget, isKept, keep, keptUnder, recall } from "../app/device";
import { today } from "../format/days";
import { replacedAt, saveCards } from "../mounting/saved";
import { inspectionsFirst, isAhead, jobKey, jobsOf } from "./progress";
import type { Job } from "./queue";
import { stopsParams } from "./round_names";

type Stops = Answer<"get", "/stops">;
const stopsUrl = (round: string) => apiUrl("/stops", stopsParams(round));

export const isSaved = (round: string) => isKept(stopsUrl(round));

/** It throws where the server is out of reach. */
export async function saveRound(round: string) {
  const stops = await ask<Stops>(stopsUrl(round));
  keep(stopsUrl(round), stops);
  await saveCards(replacedAt(stops.data?.items));
}

/** Each day has rounds of its own, which would fill the device. The server has carried on what they left undone. */
export function dropPastRounds(listed: string[]) {
  const wanted = listed.map(stopsUrl);
  for (const key of Object.keys(localStorage).filter((each) => each.includes(apiUrl("/stops")))) {
    const day = (recall(key) as Query<Stops> | undefined)?.data?.day;
    if (day && day < today() && !wanted.some((url) => key.endsWith(url))) forget(key);
  }
}

/** The wanted stops of the saved rounds, and when the oldest of those rounds was fetched. */
export function savedJobs(wanted: (stop: Job) => boolean) {
  const copies = (keptUnder(apiUrl("/stops")) as Query<Stops>[])
    .map(({ data, askedMs = 0 }) => ({ askedMs, jobs: data ? jobsOf(data).filter(wanted) : [] }))
    .filter(({ jobs }) => jobs.length > 0)
    .sort((a, b) => a.askedMs - b.askedMs);
  const all = copies.flatMap((copy) => copy.jobs);
  // A job may be on several days' rounds. The last here counts: the newest copy whose day has come, or else the soonest.
  const later = all.filter(isAhead).sort((a, b) => (b.day ?? "").localeCompare(a.day ?? ""));
  const chosen = new Map([...later, ...all.filter((job) => !isAhead(job))].map((job) => [jobKey(job), job]));
  return { jobs: inspectionsFirst([...chosen.values()]), askedMs: copies[0]?.askedMs ?? 0 };
}
