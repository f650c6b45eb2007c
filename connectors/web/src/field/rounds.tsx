import { useEffect, useState } from "preact/hooks";
import type { Api } from "../api/types";
import { useChoices, useQuery } from "../api/use_query";
import { href, place, setParams } from "../app/router";
import { may, session } from "../app/state";
import { today } from "../format/days";
import { count, figure } from "../format/numbers";
import { crewFilter } from "../planner/columns";
import { Downloads, FilterBar, filterParams } from "../ui/filters";
import { Icon } from "../ui/icon";
import { NoMatch, pageOffset, Pager } from "../ui/list";
import { attempt, Loaded, Notice, tell } from "../ui/notice";
import { Empty, Page } from "../ui/page";
import { RoundsByDay, type Listed } from "./round_cards";
import { dropPastRounds, isSaved, saveRound } from "./saved";
import { StoppedNow } from "./stopped_now";
import { askName, isSameName, myName, WhoAreYou } from "./who";

/** The server lists the most pressing first, so the first page has them even in a very large plant. */
const pageSize = 300;

/** My rounds, and what nobody may miss: all that is urgent, and my crews' work for now that has no assignee. */
function myWork(name: string, mine: Api<"Round">[], all: Api<"Round">[]): Listed[] {
  const ofMyCrew = ({ crew }: Listed) => !mine.length || mine.some((round) => round.crew === crew);
  const waits = (round: Listed) => !round.assignees && (!round.day || round.day <= today()) && ofMyCrew(round);
  const urgent = new Set(all.filter(({ priority }) => priority === "urgent").map(({ id }) => id));
  const others = all.filter(({ id }) => !mine.some((round) => round.id === id));
  return [
    ...mine.map((round): Listed => ({ ...round, only: name, ...(urgent.has(round.id) && { priority: "urgent" }) })),
    ...others.filter((round) => urgent.has(round.id) || waits(round)),
  ];
}

function SaveButton({ rounds }: { rounds: Listed[] }) {
  const [saving, setSaving] = useState(false);
  async function saveAll() {
    setSaving(true);
    try {
      for (const { id } of rounds) await saveRound(id);
    } finally {
      setSaving(false);
    }
    const saved = rounds.filter(({ id }) => isSaved(id)).length;
    if (saved === rounds.length) tell(`${count(saved, "round")} saved on this device.`);
    else tell(`This device has room for only ${figure(saved)} of these rounds. Choose a crew first.`, "warn");
  }
  return (
    <button disabled={saving || !rounds.length} onClick={() => attempt(saveAll)}>
      <Icon name="download" />
      Save for offline
    </button>
  );
}

const NoWork = () => (
  <Empty>
    {may("planner") ? (
      <>
        No work is released or due now. Release the week to make its rounds.
        <a class="button primary" href={href("/week")}>
          Plan the week
        </a>
      </>
    ) : (
      "No work is released or due now. Rounds appear here when your planner releases the week."
    )}
  </Empty>
);

export function Rounds() {
  const choices = useChoices();
  const filters = [crewFilter(choices)];
  const params = filterParams(filters);
  const { tab, crew, q } = place.value.params;
  const [name, names, accounts] = [myName(), choices?.assignees ?? [], session.value?.accounts];
  // Searches are not kept: every few letters would leave a copy behind.
  const all = useQuery("/rounds", { ...params, limit: pageSize, offset: pageOffset() }, { keep: !q });
  const mine = useQuery("/rounds", { ...params, assignee: name, limit: name ? pageSize : 0 }, { keep: !q });
  const myRounds = mine.data?.items ?? [];
  const hasWork = myRounds.length > 0 || names.some((each) => isSameName(each, name));
  const own = !!name && (tab ? tab === "mine" : hasWork);
  const rounds: Listed[] = own ? myWork(name, myRounds, all.data?.items ?? []) : (all.data?.items ?? []);
  const showMine = () => setParams({ tab: "mine" });

  const listed = all.data?.items;
  useEffect(() => {
    if (listed) dropPastRounds(listed.map(({ id }) => id));
  }, [listed]);

  const view = (to: string, label: string, current: boolean) => (
    <a href={href("/rounds", { crew, q, tab: to })} aria-current={current && "page"}>
      {label}
    </a>
  );
  return (
    <Page title="Rounds" about="Work by day, place and lubricant." actions={<SaveButton rounds={rounds} />}>
      {!name && !accounts && names.length > 0 && <WhoAreYou names={names} chosen={showMine} />}
      {name && (
        <div class="whose">
          <nav class="tabs" aria-label="Views">
            {view("mine", "My work", own)}
            {view("all", "Everybody's", !own)}
          </nav>
          {!accounts && (
            <button class="quiet" onClick={() => askName(names, showMine)}>
              Not {name}?
            </button>
          )}
        </div>
      )}
      <div class="toolbar bare">
        <FilterBar filters={filters} />
        <Downloads path="/rounds" params={{ ...params, assignee: own ? name : "" }} />
      </div>
      <StoppedNow crew={crew} q={q} />
      <Loaded query={own && !mine.data ? mine : all}>
        {({ total }) => (
          <>
            {total === 0 && (Object.values(params).some(Boolean) ? <NoMatch /> : <NoWork />)}
            {own && total > 0 && !myRounds.length && (
              <Notice>
                No round here is assigned to {name}. Ask your planner, or take one from{" "}
                <a href={href("/rounds", { crew, q, tab: "all" })}>everybody's rounds</a>.
              </Notice>
            )}
            <RoundsByDay rounds={rounds} />
            {!own && total > pageSize && <Pager total={total} size={pageSize} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
