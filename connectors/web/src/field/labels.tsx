import type { Api } from "../api/types";
import { useChoices, useQuery } from "../api/use_query";
import { href, place } from "../app/router";
import { count } from "../format/numbers";
import { pointName } from "../format/words";
import { placeFilters } from "../planner/columns";
import { FilterBar, filterParams, FilterSelect } from "../ui/filters";
import { NoMatch, pageOffset, Pager } from "../ui/list";
import { Loaded, Notice } from "../ui/notice";
import { Empty, Page, PrintButton } from "../ui/page";
import { onlyThisComputer, publicOrigin, QrCode } from "../ui/qr_code";
import { labelStocks, stockName, usualStock, type LabelStock } from "./paper";

const sheetsAtOnce = 5;

function work({ cells, tasks }: Api<"Point">) {
  if (tasks < 2) return cells.task;
  return cells.task ? `${cells.task}, and ${count(tasks - 1, "more task")}` : count(tasks, "task");
}

/** It shows no dose or interval: those change, and a sticker does not. */
const Label = ({ of }: { of: Api<"Point"> }) => (
  <li>
    <QrCode path="/at" params={{ asset: of.asset, point: of.point === "main" ? "" : of.point }} />
    <span>
      <b>{pointName(of)}</b>
      <small>{of.description}</small>
      {work(of) && <small>{work(of)}</small>}
      <span>{of.lubricant}</span>
    </span>
  </li>
);

const stocks = Object.keys(labelStocks) as LabelStock[];

function NoLabels({ retired, filtered }: { retired: number; filtered: boolean }) {
  if (retired) return <Empty icon="label">A retired point gets no label.</Empty>;
  if (filtered) return <NoMatch />;
  return (
    <Empty icon="label">
      There are no points to label yet. <a href={href("/points")}>Fill the register first</a>
    </Empty>
  );
}

export function Labels() {
  const filters = [...placeFilters(useChoices()), { name: "id", label: "Point", options: [] }];
  const params = filterParams(filters);
  const stock = stocks.find((each) => each === place.value.params.stock) ?? usualStock();
  const { perSheet, name, like } = labelStocks[stock];
  const pageSize = sheetsAtOnce * perSheet;
  const stockFilter = {
    name: "stock",
    label: "Label sheet",
    otherwise: stockName(usualStock()),
    options: stocks.filter((each) => each !== usualStock()).map((each) => [each, stockName(each)] as const),
  };
  // Retired points sort last, so leaving them out leaves no gap on a sheet.
  const query = useQuery(
    "/points",
    { ...params, sort: "status", limit: pageSize, offset: pageOffset() },
    { once: true },
  );
  const retired = useQuery("/points", { ...params, status: "retired", limit: 0 }, { once: true }).data?.total ?? 0;
  const points = query.data?.items.filter(({ status }) => status !== "retired") ?? [];
  const only = place.value.params.id && query.data?.items[0];
  const shown = filters.map((filter) =>
    filter.name === "id" && only ? { ...filter, options: [[String(only.id), pointName(only)] as const] } : filter,
  );
  return (
    <div class="stack label-page">
      <Page
        title="Labels"
        about={`A phone's camera opens the point. Print at 100 % scale on ${name}, such as Avery ${like}.`}
        actions={<PrintButton />}
      >
        {onlyThisComputer() && (
          <Notice tone="warn">
            These labels lead to {publicOrigin()}, which a phone cannot reach. Set <code>public_url</code> before
            printing them.
          </Notice>
        )}
        <div class="toolbar bare">
          <FilterBar filters={shown} />
          <FilterSelect filter={stockFilter} />
          {query.data && <Pager total={Math.max(0, query.data.total - retired)} size={pageSize} />}
        </div>
        {retired > 0 && points.length > 0 && <small>Left out: {count(retired, "retired point")}.</small>}
        <Loaded query={query}>
          {() =>
            points.length ? (
              <ul class={`labels ${stock}`}>
                {points.map((point) => (
                  <Label key={point.id} of={point} />
                ))}
              </ul>
            ) : (
              <NoLabels retired={retired} filtered={Object.values(params).some(Boolean)} />
            )
          }
        </Loaded>
      </Page>
    </div>
  );
}
