import { useState } from "preact/hooks";
import { apiUrl } from "../api/client";
import type { Answer, Api } from "../api/types";
import { useQuery, type Query } from "../api/use_query";
import { keptUnder } from "../app/device";
import { href, place } from "../app/router";
import { online } from "../app/state";
import { countsLife } from "../format/interval";
import { percent } from "../format/numbers";
import { taskKey } from "../format/task";
import { joined, pointName } from "../format/words";
import { largestPage } from "../ui/list";
import { Loaded, Notice } from "../ui/notice";
import { Page } from "../ui/page";
import { isSettled, jobKey, progress } from "./progress";
import { entries, type Job } from "./queue";
import { Stop } from "./stop";

/** Every task of the point, as its open order where it has one. A task keeps its place when that order is closed. */
function jobsAt({ orders, schedule, tasks, cells }: Api<"PointDetail">): Job[] {
  const open = orders.filter(({ closed }) => closed === null).map((order) => ({ ...order, order_id: order.id }));
  const scheduled = schedule.map((row): Job => {
    const own = tasks.find((task) => taskKey(task) === taskKey(row))?.cells;
    const used = countsLife(row) ? `: ${percent(row.used)} of the life is used` : "";
    return (
      open.find((order) => taskKey(order) === taskKey(row)) ?? {
        ...row,
        priority: null,
        overdue: false,
        reason: row.reason || `No order is open${used}.`,
        instructions: own?.instructions ?? cells.instructions ?? "",
      }
    );
  });
  return [...open.filter((order) => !scheduled.includes(order)), ...scheduled];
}

function Jobs({ id, jobs, askedMs }: { id: number; jobs: Job[]; askedMs: number }) {
  const rows = progress(jobs, askedMs, entries.value, ({ target }) => target.point_id === id);
  const first = rows.find((row) => row.stop.order_id !== null && !isSettled(row)) ?? rows[0];
  const [open, setOpen] = useState(first && jobKey(first.stop));
  return (
    <div class="walk stack">
      {!rows.length && <Notice>Nothing is scheduled here.</Notice>}
      <ol class="stops">
        {rows.map((row, position) => (
          <Stop
            key={jobKey(row.stop)}
            row={row}
            round=""
            position={position}
            open={jobKey(row.stop) === open}
            setOpen={(wanted) => setOpen(wanted ? jobKey(row.stop) : undefined)}
          />
        ))}
      </ol>
      <a class="button" href={href(`/points/${id}`)}>
        Chart, history and details
      </a>
    </div>
  );
}

function FromServer({ id, asset }: { id: number; asset: string }) {
  const query = useQuery("/points/{id}", { id });
  const gaps = useQuery("/gaps", { q: asset, limit: largestPage }).data?.items;
  const { lacks_bearing, lacks_speed } = gaps?.find(({ point_id }) => point_id === id) ?? {};
  const jobs = (point: Api<"PointDetail">) => jobsAt(point).map((job) => ({ ...job, lacks_bearing, lacks_speed }));
  return (
    <Loaded query={query}>{(point) => <Jobs id={point.id} jobs={jobs(point)} askedMs={query.askedMs ?? 0} />}</Loaded>
  );
}

/** In a dead spot, the rounds saved on this device may know the point. */
function FromRounds({ asset, point }: { asset: string; point: string }) {
  const copies = (keptUnder(apiUrl("/stops")) as Query<Answer<"get", "/stops">>[])
    .map(({ data, askedMs = 0 }) => ({
      askedMs,
      jobs: data?.items.filter((stop) => stop.asset === asset && stop.point === point) ?? [],
    }))
    .filter(({ jobs }) => jobs.length > 0)
    .sort((a, b) => a.askedMs - b.askedMs);
  const jobs = [...new Map(copies.flatMap((copy) => copy.jobs).map((job) => [jobKey(job), job])).values()];
  if (!jobs[0])
    return <Notice tone="warn">There is no connection, and no round saved on this device has this point.</Notice>;
  return <Jobs id={jobs[0].point_id} jobs={jobs} askedMs={copies[0]?.askedMs ?? 0} />;
}

/** Where a label leads. It names the point, so that labels outlive the database, and the server knows former names. */
export function Visit() {
  const { asset = "", point = "main" } = place.value.params;
  const query = useQuery("/points", { asset, point, limit: 1 }, { once: true });
  const found = !query.outdated && asset ? query.data?.items[0] : undefined;
  return (
    <Page
      title={pointName(found ?? { asset, point })}
      about={joined(found?.description, found?.area, found?.lubricant)}
      back={["/rounds", "Rounds"]}
    >
      {!found && !online.value ? (
        <FromRounds asset={asset} point={point} />
      ) : (
        <Loaded query={query.outdated ? {} : query}>
          {() =>
            found ? (
              <FromServer key={found.id} id={found.id} asset={found.asset} />
            ) : (
              <Notice tone="bad">The register has no such point.</Notice>
            )
          }
        </Loaded>
      )}
    </Page>
  );
}
