import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href, place } from "../app/router";
import { may, online } from "../app/state";
import { takesLubricant, taskKey } from "../format/task";
import { joined, pointName, sentence } from "../format/words";
import { AlarmNotices } from "../point/alarm_notices";
import { largestPage } from "../ui/list";
import { Loaded, Notice } from "../ui/notice";
import { Page } from "../ui/page";
import { amountText, isShort } from "./amounts";
import { jobsAt } from "./jobs";
import { unplanned, type Place } from "./plan";
import { isSettled, jobKey, progress, type Progress } from "./progress";
import { entries, type Job } from "./queue";
import { lastReadings, ReadingNotes, TakeReadings } from "./readings";
import { savedJobs } from "./saved";
import { Stop } from "./stop";

/** Lubrication that this device has recorded is recent, whether or not the server knows of it yet. */
function withOwnWork(row: Progress): Progress {
  const { stop, closing } = row;
  if (closing?.deed.kind !== "done" || !isSettled(row) || !takesLubricant(stop.task)) return row;
  // The server gives its times in whole seconds.
  if (stop.recent && Date.parse(stop.recent.at) + 1000 > Date.parse(closing.at)) return row;
  const { work } = closing.deed;
  const short = stop.task === "grease" && isShort(stop, work) ? amountText(work) : undefined;
  return { ...row, stop: { ...stop, recent: { at: closing.at, by: closing.by, short } } };
}

interface Props {
  at: Place;
  jobs: Job[];
  askedMs: number;
  alarms: ComponentChildren;
}

function Jobs({ at, jobs, askedMs, alarms }: Props) {
  const id = at.point_id;
  const rows = progress(jobs, askedMs, entries.value, ({ target }) => target.point_id === id).map(withOwnWork);
  const named = rows.find((row) => taskKey(row.stop) === place.value.params.task);
  const first = named ?? rows.find((row) => row.stop.order_id !== null && !isSettled(row)) ?? rows[0];
  const [open, setOpen] = useState(first && jobKey(first.stop));
  return (
    <div class="walk stack">
      {alarms}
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
      {may("technician") && <TakeReadings at={{ ...unplanned(at, "check"), order_id: null }} />}
      <ReadingNotes entry={lastReadings(id)} />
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
    <Loaded query={query}>
      {(point) => (
        <Jobs
          at={{ ...point, point_id: point.id }}
          jobs={jobs(point)}
          askedMs={query.askedMs ?? 0}
          alarms={<AlarmNotices alarms={point.alarms} />}
        />
      )}
    </Loaded>
  );
}

/** In a dead spot, the rounds saved on this device may know the point. */
function FromRounds({ asset, point }: { asset: string; point: string }) {
  const { jobs, askedMs } = savedJobs((stop) => stop.asset === asset && stop.point === point);
  if (!jobs[0])
    return <Notice tone="warn">There is no connection, and no round saved on this device has this point.</Notice>;
  const alarm = jobs.find((job) => job.alarm)?.alarm;
  const alarms = alarm && (
    <Notice tone="bad">
      <b>Alarm</b>, when the round was saved. {sentence(alarm)}
    </Notice>
  );
  return <Jobs at={jobs[0]} {...{ jobs, askedMs, alarms }} />;
}

const Retired = ({ id }: { id: number }) => (
  <div class="walk stack">
    <Notice tone="warn">
      <b>This point is retired.</b> No work is planned here, so the label can come off. If the machine is still in use,
      tell your planner.
    </Notice>
    <a class="button" href={href(`/points/${id}`)}>
      History and details
    </a>
  </div>
);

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
            found?.status === "retired" ? (
              <Retired id={found.id} />
            ) : found ? (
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
