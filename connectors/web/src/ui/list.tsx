import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { get } from "../api/client";
import type { Answer, Item, ListPath, Params } from "../api/types";
import { useQuery, type Query } from "../api/use_query";
import { place, replace, setParams } from "../app/router";
import { figure } from "../format/numbers";
import { Downloads, FilterBar, filterParams, type Filter } from "./filters";
import { Icon } from "./icon";
import { attempt, Loaded } from "./notice";
import { Empty } from "./page";
import { useSelection, type Selectable } from "./selection";
import { Table, type Column } from "./table";

interface Items<Row> {
  items: Row[];
  total: number;
}
const pageSize = 50;
export const largestPage = 10_000;

export async function everyItem<P extends ListPath>(path: P, params: Params) {
  let all: Item<P>[] = [];
  for (;;) {
    const { items, total } = (await get(path, { ...params, limit: largestPage, offset: all.length })) as Items<Item<P>>;
    all = all.concat(items);
    if (!items.length || all.length >= total) return all;
  }
}

export const pageOffset = () => Math.max(0, Math.floor(Number(place.value.params.offset) || 0));

export function Pager({ total, size }: { total: number; size: number }) {
  const offset = pageOffset();
  // Work that is closed leaves its list, and may take the last page with it.
  const last = Math.max(0, Math.ceil(total / size) - 1) * size;
  useEffect(() => {
    if (offset > 0 && offset >= total) setParams({ offset: last || "" });
  }, [offset, total, last]);
  if (!total) return null;
  const turn = (to: number) => {
    setParams({ offset: to > 0 ? to : "" });
    scrollTo(0, 0);
  };
  return (
    <footer class="pager">
      <span role="status">
        {figure(offset + 1)}–{figure(Math.min(total, offset + size))} of {figure(total)}
      </span>
      {total > size && (
        <>
          <button aria-label="Previous page" disabled={!offset} onClick={() => turn(offset - size)}>
            <Icon name="back" />
          </button>
          <button aria-label="Next page" disabled={offset + size >= total} onClick={() => turn(offset + size)}>
            <Icon name="next" />
          </button>
        </>
      )}
    </footer>
  );
}

export const NoMatch = () => (
  <Empty icon="search">
    Nothing in this list matches.
    <button onClick={() => replace(place.peek().path, { tab: place.peek().params.tab })}>Clear the filters</button>
  </Empty>
);

interface Props<P extends ListPath> {
  path: P;
  label: string;
  columns: Column<Item<P>>[];
  rowKey?: (row: Item<P>) => string | number;
  filters?: Filter[];
  /** What an unfiltered list says when it is empty. */
  empty: ComponentChildren;
  above?: (answer: Answer<"get", P>) => ComponentChildren;
  bulk?: Selectable<Item<P>> & { actions: (ids: number[], done: () => void) => ComponentChildren };
}

/** A list that the server searches, filters, sorts and pages, and that follows its changes. */
export function List<P extends ListPath>({ path, label, filters = [], empty, above, bulk, ...table }: Props<P>) {
  const sort = place.value.params.sort ?? "";
  const scope = { ...place.value.params, sort: undefined, offset: undefined };
  const narrowing = filterParams(filters);
  const params = { ...narrowing, sort };
  const query = useQuery(path, { ...params, limit: pageSize, offset: pageOffset() }) as Query<Items<Item<P>>>;
  const selection = useSelection(JSON.stringify(scope), bulk);
  const sorting = { by: sort, change: (by: string) => setParams({ sort: by }) };
  const [selecting, setSelecting] = useState(false);
  async function selectAll() {
    setSelecting(true);
    const rows = await everyItem(path, params).finally(() => setSelecting(false));
    selection?.set(rows, true);
  }

  return (
    <>
      {query.data && above?.(query.data as Answer<"get", P>)}
      <section class="card" aria-busy={query.outdated}>
        <div class="toolbar">
          <FilterBar filters={filters} />
          <Downloads path={path} params={params} />
        </div>
        <Loaded query={query}>
          {({ items, total }) => (
            <>
              {total > 0 && <Table {...table} label={label} rows={items} sorting={sorting} selection={selection} />}
              {total === 0 && (Object.values(narrowing).some(Boolean) ? <NoMatch /> : <Empty>{empty}</Empty>)}
              <Pager total={total} size={pageSize} />
            </>
          )}
        </Loaded>
      </section>
      {!!selection?.ids.length && (
        <fieldset class="bulk" aria-label="Selected rows" disabled={selecting}>
          <strong>{figure(selection.ids.length)} selected</strong>
          {(query.data?.total ?? 0) > pageSize && (
            <button class="quiet" onClick={() => attempt(selectAll)}>
              Select all pages
            </button>
          )}
          {bulk?.actions(selection.ids, selection.clear)}
          <button class="quiet" aria-label="Clear the selection" onClick={selection.clear}>
            <Icon name="close" />
          </button>
        </fieldset>
      )}
    </>
  );
}
