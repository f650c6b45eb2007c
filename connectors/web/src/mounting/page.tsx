import { useMemo } from "preact/hooks";
import { withQuery } from "../api/client";
import { useQuery } from "../api/use_query";
import { place } from "../app/router";
import { online } from "../app/state";
import { savedJobs } from "../field/saved";
import { joined, pointName } from "../format/words";
import { Loaded, Notice } from "../ui/notice";
import { Card, Page, PrintButton } from "../ui/page";
import { MountingCard } from "./card";
import { clearanceLabel, isGauged } from "./readings";
import { useMounting } from "./saved";

/** A point's card alone, which prints on one page. */
export function MountingPage({ id }: { id: number }) {
  const query = useMounting(id);
  const saved = useMemo(() => savedJobs(({ point_id }) => point_id === id).jobs[0], [id]);
  const listed = useQuery("/points", { id, limit: 1 }).data?.items[0];
  const point = listed ?? saved;
  const hazards = listed?.cells.instructions;
  const order = Number(place.value.params.order) || undefined;
  const card = query.data?.mounting;
  const blanks = [
    ...(isGauged(card) ? [clearanceLabel("before"), clearanceLabel("after")] : []),
    ...(order ? [] : ["Order"]),
    "Fitted by",
    "Date",
  ];
  function back(): [string, string] {
    // Of the point's pages, only its label's opens with no signal.
    if (saved && !online.value) return [withQuery("/at", { asset: saved.asset, point: saved.point }), "Point"];
    return order ? [`/orders/${order}`, "Order"] : [`/points/${id}`, "Point"];
  }
  return (
    <Page
      title={`Mounting card${card ? `: ${card.bearing}` : ""}`}
      about={joined(point && pointName(point), point?.description, point?.area, !!order && `Order #${order}`)}
      back={back()}
      actions={card && <PrintButton />}
    >
      <Loaded query={query}>
        {({ mounting }) => (
          <div class="mounting-page">
            <Card>
              <div class="padded">
                {hazards && <Notice tone="warn">{hazards}</Notice>}
                <MountingCard point={id} card={mounting} open />
              </div>
            </Card>
            <p class="blanks">
              {blanks.map((name) => (
                <span key={name} class="blank">
                  {name}
                </span>
              ))}
            </p>
          </div>
        )}
      </Loaded>
    </Page>
  );
}
