import { useEffect, useRef, useState } from "preact/hooks";
import { keep, kept } from "../app/device";
import { changes, revision } from "../app/state";
import { apiUrl, asFailure, request, type Failure } from "./client";
import type { Answer, Params, Path } from "./types";

export interface Query<Data> {
  data?: Data;
  failure?: Failure;
  /** When `data` was asked for, by the device's clock: it knows nothing of what was sent later. */
  askedMs?: number;
  /** `data` answers other parameters, and stands in until the new answer comes. */
  outdated?: boolean;
}

export async function ask<Data>(url: string): Promise<Query<Data>> {
  const askedMs = Date.now();
  return { askedMs, data: (await request("get", url)) as Data };
}

/** A page rests this many times as long as its last answer took, so open pages cannot load a busy server. */
const restFactor = 10;

/**
 * A GET that follows the server's changes. With `keep`, the last answer is stored on the device and shown at once,
 * with or without a connection. With `inTurn`, a request waits for the one before it, so that typing into a slow search
 * cannot take up all the server's threads.
 */
export function useQuery<P extends Path<"get">>(
  path: P,
  params?: Params,
  options: { keep?: boolean; once?: boolean; inTurn?: boolean } = {},
) {
  type Data = Answer<"get", P>;
  const url = apiUrl(path, params);
  const { keep: keeps, once, inTurn } = options;
  const [state, setState] = useState<Query<Data> & { url?: string }>({});
  const underWay = useRef<Promise<Query<Data>>>();

  useEffect(() => {
    let latest = 0;
    let restUntil = 0;
    let timer: number | undefined;
    let failed = false;

    async function load() {
      const mine = ++latest;
      clearTimeout(timer);
      timer = undefined;
      restUntil = Infinity;
      if (inTurn) await underWay.current;
      if (mine !== latest) return;
      const [seen, started] = [revision.peek(), performance.now()];
      underWay.current = ask<Data>(url).catch((error: unknown) => ({ failure: asFailure(error) }));
      const outcome = await underWay.current;
      if (mine !== latest) return;
      failed = !!outcome.failure;
      if (keeps && !failed) keep(url, outcome);
      const passing = outcome.failure?.status === 0;
      setState((old) => ({ ...(passing && old.url === url && old), url, ...outcome }));
      restUntil = performance.now() + (failed ? 3000 : restFactor * (performance.now() - started));
      if (passing || seen !== revision.peek()) loadSoon();
    }
    function loadSoon() {
      if (restUntil === Infinity || timer !== undefined || (once && !failed)) return;
      timer = setTimeout(() => void load(), restUntil - performance.now());
    }

    if (keeps) setState({ url, ...(kept(url) as Query<Data> | undefined) });
    // A subscription runs at once: this one makes the first request, which the second then finds under way.
    const stops = [changes.subscribe(() => void load()), revision.subscribe(loadSoon)];
    return () => {
      latest = -1;
      clearTimeout(timer);
      stops.forEach((stop) => stop());
    };
  }, [url, keeps, once, inTurn]);

  const query: Query<Data> = state.url === url ? state : { data: state.data, outdated: true };
  return query;
}

export const useChoices = () => useQuery("/choices", {}, { keep: true, once: true }).data;
export const useColumns = () => useQuery("/columns", {}, { keep: true, once: true });
