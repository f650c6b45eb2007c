import { useState } from "preact/hooks";
import { apiUrl } from "../api/client";
import type { Answer, Api } from "../api/types";
import { ask, useChoices, useQuery } from "../api/use_query";
import { isKept, keep } from "../app/device";
import { href } from "../app/router";
import { count, figure, grams } from "../format/numbers";
import { minutes } from "../format/task";
import { joined } from "../format/words";
import { replacedAt, saveCards } from "../mounting/saved";
import { crewFilter } from "../planner/columns";
import { Downloads, FilterBar, filterParams } from "../ui/filters";
import { Icon } from "../ui/icon";
import { NoMatch, pageOffset, Pager } from "../ui/list";
import { Badge, DueIn, Priority } from "../ui/marks";
import { attempt, Loaded, tell } from "../ui/notice";
import { Empty, Page } from "../ui/page";
import { isPressing } from "./progress";
import { placeName, stopsParams } from "./round_names";

const pageSize = 60;
const stopsUrl = ({ id }: Api<"Round">) => apiUrl("/stops", stopsParams(id));

const RoundCard = ({ round }: { round: Api<"Round"> }) => (
  <a class="card round" href={href("/rounds/walk", { round: round.id })}>
    <span class="what">
      <b>{placeName(round.place)}</b>
      <small>{joined(round.lubricant, `Crew ${round.crew}`)}</small>
    </span>
    <span class="dose">
      <b>{count(round.orders + round.nearly_due, "stop")}</b>
      <small>
        {joined(round.quantity_g > 0 && grams(round.quantity_g), round.minutes > 0 && minutes(round.minutes))}
      </small>
    </span>
    <span class="badges">
      {isPressing(round.priority) && <Priority of={round.priority} />}
      {round.overdue > 0 && <Badge tone="bad">{figure(round.overdue)} overdue</Badge>}
      {round.nearly_due > 0 && <Badge>{figure(round.nearly_due)} early</Badge>}
      {isKept(stopsUrl(round)) && <Badge icon="download">Saved</Badge>}
      <small>
        <DueIn at={round.due} />
      </small>
    </span>
  </a>
);

export function Rounds() {
  const filters = [crewFilter(useChoices())];
  const params = filterParams(filters);
  // Searches are not kept: every few letters would leave a copy behind.
  const query = useQuery("/rounds", { ...params, limit: pageSize, offset: pageOffset() }, { keep: !params.q });
  const rounds = query.data?.items ?? [];
  const [saving, setSaving] = useState(false);

  async function saveAll() {
    setSaving(true);
    try {
      for (const url of rounds.map(stopsUrl)) {
        const stops = await ask<Answer<"get", "/stops">>(url);
        keep(url, stops);
        await saveCards(replacedAt(stops.data?.items));
      }
    } finally {
      setSaving(false);
    }
    const saved = rounds.map(stopsUrl).filter(isKept).length;
    if (saved === rounds.length) tell(`${count(saved, "round")} saved on this device.`);
    else tell(`This device has room for only ${figure(saved)} of these rounds. Choose a crew first.`, "warn");
  }
  return (
    <Page
      title="Rounds"
      about="Due work, by place and lubricant."
      actions={
        <button disabled={saving || !rounds.length} onClick={() => attempt(saveAll)}>
          <Icon name="download" />
          Save for offline
        </button>
      }
    >
      <div class="toolbar bare">
        <FilterBar filters={filters} />
        <Downloads path="/rounds" params={params} />
      </div>
      <Loaded query={query}>
        {({ total }) => (
          <>
            {total === 0 && (Object.values(params).some(Boolean) ? <NoMatch /> : <Empty>No work is due.</Empty>)}
            <div class="rounds">
              {rounds.map((round) => (
                <RoundCard key={round.id} round={round} />
              ))}
            </div>
            {total > pageSize && <Pager total={total} size={pageSize} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
