import { useState } from "preact/hooks";
import { useQuery } from "../api/use_query";
import { href } from "../app/router";
import { online } from "../app/state";
import { count } from "../format/numbers";
import { minutes, taskKey, taskName } from "../format/task";
import { joined, pointName } from "../format/words";
import { DueIn } from "../ui/marks";
import { Card } from "../ui/page";

const atFirst = 3;
const most = 500;

export const isolateText = "A stopped machine can start again: isolate it and lock it out first.";

/** Work that waits for a stop, on machines that stand still. With no signal it is not shown: they may run by now. */
export function StoppedNow({ crew, q }: { crew?: string; q?: string }) {
  const [all, setAll] = useState(false);
  const listed = useQuery("/stopped", { q, limit: most }).data?.items ?? [];
  const jobs = listed.filter((job) => !crew || job.crew === crew);
  if (!jobs.length || !online.value) return null;
  return (
    <Card title="Stopped now">
      <ul class="rows">
        <li>
          <small>Readings show that these machines are stopped, and this work waits for a stop. {isolateText}</small>
        </li>
        {(all ? jobs : jobs.slice(0, atFirst)).map((job) => (
          <li key={job.id}>
            <span>
              <a class="name" href={href("/at", { asset: job.asset, point: job.point, task: taskKey(job) })}>
                {pointName(job)}: {taskName(job)}
              </a>
              <small class="below">{joined(job.area, job.assignee, job.minutes > 0 && minutes(job.minutes))}</small>
            </span>
            <small>{job.due && <DueIn at={job.due} />}</small>
          </li>
        ))}
        {!all && jobs.length > atFirst && (
          <li>
            <button onClick={() => setAll(true)}>Show {count(jobs.length - atFirst, "more job")}</button>
          </li>
        )}
      </ul>
    </Card>
  );
}
