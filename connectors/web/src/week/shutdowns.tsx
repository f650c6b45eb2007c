import { call } from "../api/client";
import type { Api } from "../api/types";
import { useChoices, useQuery } from "../api/use_query";
import { href, place, setParams } from "../app/router";
import { changed, may, signer } from "../app/state";
import { count, figure } from "../format/numbers";
import { FormDialog, openDialog } from "../ui/dialog";
import { named } from "../ui/filters";
import { Choice, Field, type Values } from "../ui/form";
import { Icon } from "../ui/icon";
import { largestPage } from "../ui/list";
import { Badge, TwoLines } from "../ui/marks";
import { Loaded, tell } from "../ui/notice";
import { Card, Empty, Page } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { notReleased } from "./actions";
import { areaName, DateFields, givenDates, period, ShutdownWork } from "./shutdown_work";
import { WeekTabs } from "./tabs";
import { labourHours } from "./totals";

type Shutdown = Api<"Shutdown">;

function AddDialog() {
  async function onSubmit(values: Values) {
    const added = await call(
      "post",
      "/shutdowns",
      {},
      { ...givenDates(values), area: values("area"), note: values("note"), by: signer() },
    );
    changed();
    setParams({ id: added.id });
    tell(`The shutdown is planned. It collects ${count(added.jobs, "job")}.`);
  }
  return (
    <FormDialog title="Plan a shutdown" submit="Add the shutdown" onSubmit={onSubmit}>
      <DateFields />
      <Choice label="Area" name="area" options={[["", areaName("")], ...named(useChoices()?.areas)]} />
      <Field label="Note" name="note" placeholder="e.g. Felt change" />
    </FormDialog>
  );
}

const AddButton = ({ primary }: { primary?: boolean }) =>
  may("planner") ? (
    <button class={primary ? "primary" : ""} onClick={() => openDialog(<AddDialog />)}>
      <Icon name="plus" />
      Plan a shutdown…
    </button>
  ) : null;

const columns = (chosen: Shutdown): Column<Shutdown>[] => [
  {
    title: "Shutdown",
    cell: (row) => (
      <TwoLines below={row.note}>
        <a class="name" href={href("/shutdowns", { id: row.id })} aria-current={row === chosen}>
          {areaName(row.area)}
        </a>
      </TwoLines>
    ),
  },
  { title: "When", kind: "prose", cell: period },
  { title: "Jobs", kind: "number", cell: (row) => figure(row.jobs) },
  { title: "Labour", kind: "number", cell: (row) => labourHours(row.hours) },
  {
    title: "State",
    kind: "prose",
    cell: ({ jobs, unreleased, will_not_last }) =>
      jobs + will_not_last > 0 && (
        <span class="badges">
          {will_not_last > 0 && (
            <Badge tone="bad" icon="warning">
              {figure(will_not_last)} will not last
            </Badge>
          )}
          {unreleased > 0 ? <Badge>{notReleased(unreleased)}</Badge> : jobs > 0 && <Badge tone="info">Released</Badge>}
        </span>
      ),
  },
];

function Planned({ items }: { items: Shutdown[] }) {
  const asked = items.find(({ id }) => String(id) === place.value.params.id);
  const chosen = asked ?? items.find(({ will_not_last }) => will_not_last > 0) ?? items[0];
  if (!chosen) {
    return (
      <Card>
        <Empty icon="calendar">
          No shutdown is planned. Enter the next ones, and zerk gives each the work that needs the machine stopped.
          <AddButton primary />
        </Empty>
      </Card>
    );
  }
  const afterWork = items.some(
    ({ from, area, jobs, will_not_last }) =>
      from < chosen.from && jobs + will_not_last > 0 && (!area || !chosen.area || area === chosen.area),
  );
  return (
    <>
      <div class="screen-only">
        <Card>
          <div class="limited">
            <Table label="Shutdowns" rows={items} rowKey={({ id }) => id} columns={columns(chosen)} />
          </div>
        </Card>
      </div>
      <ShutdownWork key={chosen.id} shutdown={chosen} afterWork={afterWork} />
    </>
  );
}

export function Shutdowns() {
  const query = useQuery("/shutdowns", { limit: largestPage });
  return (
    <Page
      title="Shutdowns"
      about="Work that needs the machine stopped, and which points will not last until the next stop."
      actions={!!query.data?.total && <AddButton />}
    >
      <WeekTabs />
      <Loaded query={query}>{({ items }) => <Planned items={items} />}</Loaded>
    </Page>
  );
}
