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

export function NoMatch() {
  const { path, params } = place.value;
  return (
    <Empty icon="search">
      Nothing in this list matches.
      <button onClick={() => replace(path, { tab: params.tab, week: params.week, round: params.round })}>
        Clear the filters
      </button>
    </Empty>
  );
}

/** The page of a list that the address asks for. `fixed` are parameters that the user cannot clear. */
export function useList<P extends ListPath>(path: P, filters: Filter[] = [], fixed: Params = {}) {
  const narrowing = filterParams(filters);
  const params: Params = { ...narrowing, ...fixed, sort: place.value.params.sort };
  const query = useQuery(path, { ...params, limit: pageSize, offset: pageOffset() }, { inTurn: true });
  return { path, filters, params, query, narrowed: Object.values(narrowing).some(Boolean) };
}

interface Looks<Row, Id extends string | number> {
  label: string;
  columns: Column<Row>[];
  rowKey?: (row: Row) => string | number;
  rowClass?: (row: Row) => string | undefined;
  /** What an unfiltered list says when it is empty. */
  empty: ComponentChildren;
  bulk?: Selectable<Row, Id> & { actions: (ids: Id[], done: () => void, rows: Row[]) => ComponentChildren };
}

function onceLoaded<Data>({ data }: { data?: Data }, show?: (data: Data) => ComponentChildren) {
  return data && show?.(data);
}

/** A list that the server searches, filters, sorts and pages, and that follows its changes. */
export function List<P extends ListPath>(
  props: Looks<Item<P>, number> & {
    path: P;
    filters?: Filter[];
    above?: (answer: Answer<"get", P>) => ComponentChildren;
  },
) {
  const { path, filters, above, ...looks } = props;
  const list = useList(path, filters);
  return (
    <>
      {onceLoaded(list.query, above)}
      <ListCard list={list} {...looks} />
    </>
  );
}

/** For a page that needs the list's answer for more than the list. */
export function ListCard<P extends ListPath, Id extends string | number>(
  props: Looks<Item<P>, Id> & { list: ReturnType<typeof useList<P>> },
) {
  const { list, label, empty, bulk, ...table } = props;
  const { path, filters, params, narrowed } = list;
  const query = list.query as Query<Items<Item<P>>>;
  const scope = { ...place.value.params, sort: undefined, offset: undefined };
  const selection = useSelection(JSON.stringify(scope), bulk);
  const sorting = { by: place.value.params.sort ?? "", change: (by: string) => setParams({ sort: by }) };
  const [selecting, setSelecting] = useState(false);
  async function selectAll() {
    setSelecting(true);
    const rows = await everyItem(path, params).finally(() => setSelecting(false));
    selection?.set(rows, true);
  }

  return (
    <>
      <section class="card" aria-busy={query.outdated}>
        <div class="toolbar">
          <FilterBar filters={filters} />
          <Downloads path={path} params={params} />
        </div>
        <Loaded query={query}>
          {({ items, total }) => (
            <>
              {total > 0 && <Table {...table} label={label} rows={items} sorting={sorting} selection={selection} />}
              {total === 0 && (narrowed ? <NoMatch /> : <Empty>{empty}</Empty>)}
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
          {bulk?.actions(selection.ids, selection.clear, selection.rows)}
          <button class="quiet" aria-label="Clear the selection" onClick={selection.clear}>
            <Icon name="close" />
          </button>
        </fieldset>
      )}
    </>
  );
}
