import { call } from "../api/client";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href } from "../app/router";
import { changed, may, signer } from "../app/state";
import { askProblem, askWork } from "../field/work_dialogs";
import { figure } from "../format/numbers";
import { joined, pointName } from "../format/words";
import { OrderActions } from "../planner/order_actions";
import { Icon } from "../ui/icon";
import { Loaded, tell } from "../ui/notice";
import { Page, Tabs } from "../ui/page";
import { EditPoint } from "./edit";
import { History } from "./history";
import { WhatIf } from "./what_if";
import { Why } from "./why";

interface Props {
  point: Api<"PointDetail">;
}

function Actions({ point }: Props) {
  const { id, assessment, schedule } = point;
  const row = schedule.find(({ task }) => task === assessment?.task) ?? schedule[0];
  const open = point.orders.filter(({ closed }) => closed === null).map((order) => order.id);
  async function recordWork(work: Api<"Work">) {
    await call("post", "/points/{id}/services", { id }, { ...work, by: signer() });
    changed();
    tell("Work recorded.");
  }
  async function report(problem: { note: string; urgent: boolean }) {
    const order = await call("post", "/points/{id}/problems", { id }, { ...problem, by: signer() });
    changed();
    tell(`Reported on inspection order #${order.id}.`);
  }
  return (
    <>
      {point.kind === "point" && (
        <a class="button" href={href("/labels", { id })}>
          <Icon name="label" />
          Label
        </a>
      )}
      {open.length > 0 && <OrderActions actions={["assign"]} ids={open} />}
      {may("technician") && <button onClick={() => askProblem(point, report)}>Report a problem…</button>}
      {may("technician") && row && (
        <button
          class="primary"
          onClick={() => askWork(row, recordWork, point.kind === "point" ? ["replace", "inspect"] : [])}
        >
          Record work…
        </button>
      )}
    </>
  );
}

function PointPage({ point }: Props) {
  const { description, bearing, area, route, store } = point.cells;
  return (
    <Page
      title={pointName(point)}
      about={joined(
        description,
        bearing,
        area,
        route,
        store,
        point.in_stock !== null && `${figure(point.in_stock)} in store`,
      )}
      back={point.kind === "lot" ? ["/store", "Store"] : ["/schedule", "Schedule"]}
      actions={<Actions point={point} />}
    >
      <Tabs
        views={{
          why: ["Why this date", <Why point={point} />],
          "what-if": ["What if", <WhatIf point={point} />],
          history: ["History", <History point={point} />],
          edit: [may("planner") ? "Edit" : "Fields", <EditPoint point={point} />],
        }}
      />
    </Page>
  );
}

export function Point({ id }: { id: number }) {
  return <Loaded query={useQuery("/points/{id}", { id })}>{(point) => <PointPage point={point} />}</Loaded>;
}
