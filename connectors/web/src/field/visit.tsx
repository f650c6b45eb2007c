import { useState } from "preact/hooks";
import { apiUrl } from "../api/client";
import type { Answer, Api } from "../api/types";
import { useQuery, type Query } from "../api/use_query";
import { keptUnder } from "../app/device";
import { href, place } from "../app/router";
import { online } from "../app/state";
import { percent } from "../format/numbers";
import { joined, pointName } from "../format/words";
import { Loaded, Notice } from "../ui/notice";
import { Page } from "../ui/page";
import { jobKey, progress } from "./progress";
import { entries } from "./queue";
import { Stop } from "./stop";

type Job = Api<"Stop">;

/** Open orders first, then what is scheduled and has none yet. */
function jobsAt({ orders, schedule, assessment, cells }: Api<"PointDetail">): Job[] {
  const open = orders.filter(({ closed }) => closed === null).map((order) => ({ ...order, order_id: order.id }));
  const early = schedule.flatMap(({ due, ...row }) =>
    due === null || open.some(({ task }) => task === row.task)
      ? []
      : {
          ...row,
          due,
          priority: null,
          overdue: false,
          strokes: row.task === assessment?.task ? assessment.strokes : null,
          reason: `No order is open: ${percent(row.used)} of the life is used.`,
          instructions: cells.instructions ?? "",
        },
  );
  return [...open, ...early];
}

function Jobs({ id, jobs, askedMs }: { id: number; jobs: Job[]; askedMs: number }) {
  const [open, setOpen] = useState(0);
  const rows = progress(jobs, askedMs, entries.value, ({ target }) => target.point_id === id);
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
            open={position === open}
            setOpen={(wanted) => setOpen(wanted ? position : -1)}
          />
        ))}
      </ol>
      <a class="button" href={href(`/points/${id}`)}>
        Chart, history and details
      </a>
    </div>
  );
}

function FromServer({ id }: { id: number }) {
  const query = useQuery("/points/{id}", { id });
  return <Loaded query={query}>{(point) => <Jobs id={id} jobs={jobsAt(point)} askedMs={query.askedMs ?? 0} />}</Loaded>;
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

/** Where a label leads. It names the point by its key, so that labels outlive the database. */
export function Visit() {
  const { asset = "", point = "main" } = place.value.params;
  const query = useQuery("/points", { asset, point, limit: 1 }, { once: true });
  const found = !query.outdated && asset ? query.data?.items[0] : undefined;
  return (
    <Page
      title={pointName({ asset, point })}
      about={joined(found?.description, found?.area, found?.lubricant)}
      back={["/rounds", "Rounds"]}
    >
      {!found && !online.value ? (
        <FromRounds asset={asset} point={point} />
      ) : (
        <Loaded query={query.outdated ? {} : query}>
          {() =>
            found ? (
              <FromServer key={found.id} id={found.id} />
            ) : (
              <Notice tone="bad">The register has no such point.</Notice>
            )
          }
        </Loaded>
      )}
    </Page>
  );
}
