import type { Api } from "../api/types";
import { useChoices, useQuery } from "../api/use_query";
import { place } from "../app/router";
import { count } from "../format/numbers";
import { pointName } from "../format/words";
import { placeFilters } from "../planner/columns";
import { FilterBar, filterParams } from "../ui/filters";
import { NoMatch, pageOffset, Pager } from "../ui/list";
import { Loaded, Notice } from "../ui/notice";
import { Page, PrintButton } from "../ui/page";
import { onlyThisComputer, publicOrigin, QrCode } from "../ui/qr_code";

const labelsPerSheet = 21;
const pageSize = 5 * labelsPerSheet;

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

export function Labels() {
  const filters = [...placeFilters(useChoices()), { name: "id", label: "Point", options: [] }];
  const query = useQuery(
    "/points",
    { ...filterParams(filters), limit: pageSize, offset: pageOffset() },
    { once: true },
  );
  const only = place.value.params.id && query.data?.items[0];
  const shown = filters.map((filter) =>
    filter.name === "id" && only ? { ...filter, options: [[String(only.id), pointName(only)] as const] } : filter,
  );
  return (
    <div class="stack label-page">
      <Page
        title="Labels"
        about={`A phone's camera opens the point. ${labelsPerSheet} labels of 63.5 × 38.1 mm to an A4 sheet.`}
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
          {query.data && <Pager total={query.data.total} size={pageSize} />}
        </div>
        <Loaded query={query}>
          {({ items }) =>
            items.length ? (
              <ul class="labels">
                {items.map((point) => (
                  <Label key={point.id} of={point} />
                ))}
              </ul>
            ) : (
              <NoMatch />
            )
          }
        </Loaded>
      </Page>
    </div>
  );
}
