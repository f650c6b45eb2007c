import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href } from "../app/router";
import { may } from "../app/state";
import { Cautions, Questioned, stepsOf } from "../field/cautions";
import { Instructions } from "../field/instructions";
import { Photos } from "../field/photos";
import { attachPhotos } from "../field/sender";
import { askWork } from "../field/work_dialog";
import { fullDay, mondayOf } from "../format/days";
import { dose, labour, machineStates, taskName } from "../format/task";
import { date, dateTime } from "../format/time";
import { capital, joined, pointName } from "../format/words";
import { CardLink, MountingCard } from "../mounting/card";
import { AuditTable } from "../point/history";
import { Due, OrderStatus, PointLink, Priority } from "../ui/marks";
import { attempt, Loaded, Notice } from "../ui/notice";
import { Card, Facts, Page, PrintButton } from "../ui/page";
import { act, OrderActions } from "./order_actions";

const causes: Record<Api<"Order">["cause"], string> = {
  schedule: "The schedule",
  condition: "An alarm",
  report: "A problem report, or a reading by hand",
  sample: "A failed oil sample",
  finding: "An inspection's finding",
  work: "Work that may have done harm",
  standstill: "A long standstill",
  one_off: "A planner, as a one-off order",
};

function Actions({ order }: { order: Api<"Order"> }) {
  const ids = [order.id];
  if (!may("technician")) return null;
  if (order.closed !== null) return <button onClick={() => attempt(() => act("undo", { ids }))}>Reopen</button>;
  async function save(work: Api<"Work">, photos: string[]) {
    await act("complete", { ids, ...work });
    attachPhotos({ ...order, order_id: null }, photos, { order_id: order.id });
  }
  const complete = () => askWork(order, save, { withPhotos: true });
  return (
    <>
      <OrderActions actions={["assign", "defer", "cancel"]} ids={ids} />
      {order.status !== "started" && <button onClick={() => attempt(() => act("start", { ids }))}>Start</button>}
      <button class="primary" onClick={complete}>
        Complete…
      </button>
    </>
  );
}

function OrderPage({ order }: { order: Api<"Order"> }) {
  const point = useQuery("/points/{id}", { id: order.point_id }).data;
  const audit = point?.audit.filter(({ order_id }) => order_id === order.id) ?? [];
  const service = point?.services.find(({ order_id }) => order_id === order.id);

  return (
    <Page
      title={`${taskName(order)}: ${pointName(order)}`}
      about={`Order #${order.id}`}
      back={["/orders", "Orders"]}
      actions={
        <>
          <PrintButton />
          <Actions order={order} />
        </>
      }
    >
      {order.put_off_until && (
        <Notice>This work is put off. It comes back on {date(order.put_off_until)}, or sooner on worse news.</Notice>
      )}
      {order.closed === null && <Cautions of={order} inspection={href(`/orders/${order.held_by ?? ""}`)} />}
      <Questioned warning={order.warning} />
      <div class="split">
        <div class="stack">
          <Card title="Why">
            <p class="padded prose">{capital(order.reason)}</p>
          </Card>
          {order.instructions && (
            <Card title="What to do">
              <div class="padded">
                <Instructions task={order.task} text={stepsOf(order)} />
              </div>
            </Card>
          )}
          {order.mounting && (
            <Card
              title="Mounting card"
              actions={<CardLink point={order.point_id} order={order.id} label="Open the card to print" />}
            >
              <div class="padded">
                <MountingCard point={order.point_id} card={order.mounting} open={order.closed === null} />
              </div>
            </Card>
          )}
          <Photos orderId={order.id} />
          <AuditTable entries={audit} />
        </div>
        <Card title="Details">
          <Facts
            of={{
              Point: <PointLink to={order} machine={order.task !== "storage"} />,
              Status: <OrderStatus of={order} />,
              Priority: <Priority of={order.priority} />,
              Due: <Due at={order.due} settled={order.closed !== null} />,
              "Planned for": order.planned && (
                <a href={href("/week", { week: mondayOf(order.planned) })}>{fullDay(order.planned)}</a>
              ),
              Amount: dose(order),
              Lubricant: order.lubricant,
              Machine: machineStates[order.machine_state],
              Labour: order.minutes > 0 && labour(order),
              Where: joined(order.area, order.route),
              Crew: order.crew,
              "Assigned to": order.assignee,
              "External id": order.external_id,
              "Work order": order.work_order,
              "Raised by": causes[order.cause],
              Raised: dateTime(order.raised),
              Closed: joined(dateTime(order.closed), order.by),
              Finding: service?.finding,
              Note: service?.note || order.note,
            }}
          />
        </Card>
      </div>
    </Page>
  );
}

export function Order({ id }: { id: number }) {
  return <Loaded query={useQuery("/orders/{id}", { id })}>{(order) => <OrderPage order={order} />}</Loaded>;
}
