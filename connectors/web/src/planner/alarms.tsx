import type { Api } from "../api/types";
import { href } from "../app/router";
import { capital, alarmName } from "../format/words";
import type { Filter } from "../ui/filters";
import { List } from "../ui/list";
import { Ago, Badge, PointLink } from "../ui/marks";
import { Page } from "../ui/page";
import type { Column } from "../ui/table";
import { assetFilter, pointColumn } from "./columns";

export const alarmColumns: Column<Api<"Alarm">>[] = [
  {
    title: "Alarm",
    sort: "kind",
    kind: "prose",
    cell: ({ kind, sensor }) => (
      <Badge tone={sensor ? "warn" : "bad"} icon={sensor ? "offline" : "warning"}>
        {alarmName(kind)}
      </Badge>
    ),
  },
  { title: "Began", sort: "since", cell: (row) => <Ago at={row.since} /> },
  { title: "Detail", kind: "prose", cell: (row) => capital(row.detail) },
];

const filter: Filter = {
  name: "sensor",
  label: "Kind",
  options: Object.entries({ false: "Machine alarms", true: "Sensor faults" }),
};

export const Alarms = () => (
  <Page title="Alarms" about="What holds now. Where a sensor is at fault, zerk falls back on the register's value.">
    <List
      path="/alarms"
      label="Alarms"
      columns={[{ ...pointColumn, cell: (row) => <PointLink to={row} machine /> }, ...alarmColumns]}
      filters={[filter, assetFilter]}
      empty={
        <>
          No alarm holds. Alarms come from sensors. A reading by hand that is past a limit holds no alarm: it raises an
          inspection at once.
          <a href={href("/orders", { task: "inspect" })}>See the open inspections</a>
          <a href={href("/intake")}>See which sensors are connected</a>
        </>
      }
    />
  </Page>
);
