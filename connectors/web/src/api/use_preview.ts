import { useEffect, useRef, useState } from "preact/hooks";
import { asFailure } from "./client";
import type { Query } from "./use_query";

const typingPauseMs = 250;

/** A request that stores nothing, made again once `key` has stopped changing. Only the latest answer counts. */
export function usePreview<Data>(key: string, request: () => Promise<Data>): Query<Data> {
  const [state, setState] = useState<Query<Data> & { key?: string }>({});
  const latest = useRef(request);
  latest.current = request;

  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(() => {
      latest.current().then(
        (data) => wanted && setState({ key, data }),
        (error: unknown) => wanted && setState({ key, failure: asFailure(error) }),
      );
    }, typingPauseMs);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [key]);

  return state.key === key ? state : { data: state.data, outdated: true };
}
