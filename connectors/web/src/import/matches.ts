import { useEffect, useRef } from "preact/hooks";
import type { Api } from "../api/types";
import { forget, recall, remember } from "../app/device";

/** What the planner chose, where zerk's own reading was wrong. */
export type Matches = [column: string, heading: string][];

/** In place of a column: the heading is not read. */
export const ownColumn = "own";

/** An empty `column` leaves the heading to zerk again. Only zerk itself can read two headings as one column. */
export const withMatch = (matches: Matches, heading: string, column: string): Matches => [
  ...matches.filter((pair) => pair[1] !== heading && (pair[0] !== column || column === ownColumn)),
  ...(column ? ([[column, heading]] as Matches) : []),
];

/**
 * Next month's file has the same headings, and is matched as this one was. `restore` is called once for each set of
 * headings, so that matches which the planner drops do not come back. Returns the means to store them.
 */
export function useRemembered(
  kind: string,
  headings: Api<"Heading">[] | undefined,
  restore: (earlier: Matches) => void,
) {
  const key = headings && `zerk.headings.${kind}.${JSON.stringify(headings.map(({ heading }) => heading))}`;
  const restored = useRef<string>();
  useEffect(() => {
    if (!key || key === restored.current) return;
    restored.current = key;
    const earlier = recall(key) as Matches | undefined;
    if (earlier) restore(earlier);
  });
  return (matches: Matches) => {
    if (key && matches.length) remember(key, matches);
    else if (key && recall(key)) forget(key);
  };
}
