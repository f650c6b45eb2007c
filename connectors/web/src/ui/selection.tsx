import { useRef, useState } from "preact/hooks";

type Key = string | number;

export interface Selectable<Row, Id extends Key = number> {
  /** Null where there is nothing to act on. */
  id: (row: Row) => Id | null;
  name: (row: Row) => string;
}

/** Ticked rows, across the pages of a list. They are dropped when `scope` changes, so that nothing unseen is acted on. */
export function useSelection<Row, Id extends Key = number>(scope: string, selectable?: Selectable<Row, Id>) {
  const [state, setState] = useState({ scope, ids: new Map<Id, Row>() });
  const anchor = useRef<Id | null>(null);
  if (state.scope !== scope) setState({ scope, ids: new Map() });
  if (!selectable) return undefined;

  const idOf = selectable.id;
  const idsOf = (rows: Row[]) => rows.map(idOf).filter((id) => id !== null);
  function set(rows: Row[], ticked: boolean) {
    const ids = new Map(state.ids);
    for (const row of rows) {
      const id = idOf(row);
      if (id === null) continue;
      if (ticked) ids.set(id, row);
      else ids.delete(id);
    }
    setState({ scope, ids });
  }

  return {
    ids: [...state.ids.keys()],
    rows: [...state.ids.values()],
    set,
    clear: () => setState({ scope, ids: new Map() }),
    allBox(rows: Row[]) {
      const ids = idsOf(rows);
      const ticked = ids.filter((id) => state.ids.has(id)).length;
      return (
        <input
          type="checkbox"
          aria-label="Select this page"
          disabled={!ids.length}
          checked={ticked > 0 && ticked === ids.length}
          indeterminate={ticked > 0 && ticked < ids.length}
          onChange={() => set(rows, ticked < ids.length)}
        />
      );
    },
    box(row: Row, rows: Row[]) {
      const id = selectable.id(row);
      if (id === null) return null;
      const toggle = ({ shiftKey }: MouseEvent) => {
        const here = rows.indexOf(row);
        const from = shiftKey && anchor.current ? rows.findIndex((one) => selectable.id(one) === anchor.current) : -1;
        set(from < 0 ? [row] : rows.slice(Math.min(from, here), Math.max(from, here) + 1), !state.ids.has(id));
        anchor.current = id;
      };
      const label = `Select ${selectable.name(row)}`;
      return <input type="checkbox" aria-label={label} checked={state.ids.has(id)} onClick={toggle} />;
    },
  };
}
export type Selection<Row> = NonNullable<ReturnType<typeof useSelection<Row, Key>>>;
