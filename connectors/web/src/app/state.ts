import { signal } from "@preact/signals";
import type { Api } from "../api/types";
import { recall, remember } from "./device";

/** The last one known, so that the app opens without a connection. */
export const session = signal(recall("zerk.session") as Api<"Session"> | undefined);
export function setSession(value: Api<"Session">) {
  if (JSON.stringify(value) === JSON.stringify(session.peek())) return;
  session.value = value;
  remember("zerk.session", value);
}

const roles = ["viewer", "technician", "planner"];
export const may = (role: Api<"Role">) => roles.indexOf(session.value?.role ?? "") >= roles.indexOf(role);

/** Who signs work where there are no accounts. */
export const ownName = signal((recall("zerk.name") as string | undefined) ?? "");
ownName.subscribe((name) => remember("zerk.name", name));
export const signer = () => session.peek()?.user ?? ownName.peek().trim();

export const online = signal(true);
export const revision = signal("");

/** Counts this page's own writes, after which everything shown is fetched again at once. */
export const changes = signal(0);
export const changed = () => {
  changes.value++;
};

let clockErrorMs = (recall("zerk.clock") as number | undefined) ?? 0;
/** The server's time: a phone's own clock may be wrong. */
export const nowMs = () => Date.now() + clockErrorMs;
export function setClock(serverMs: number) {
  clockErrorMs = Math.round(serverMs - Date.now());
  remember("zerk.clock", clockErrorMs);
}
