import { useEffect, useState } from "preact/hooks";
import type { Answer } from "../api/types";
import { useChoices, useQuery } from "../api/use_query";
import { place } from "../app/router";
import { online } from "../app/state";
import { count, figure, grams } from "../format/numbers";
import { joined } from "../format/words";
import { replacedAt, saveCards } from "../mounting/saved";
import { Downloads } from "../ui/filters";
import { Meter } from "../ui/marks";
import { Loaded, Notice } from "../ui/notice";
import { Empty, Page, PrintButton } from "../ui/page";
import { isSettled, jobKey, progress } from "./progress";
import { entries } from "./queue";
import { placeName, stopsParams } from "./round_names";
import { Sheet, timeFor } from "./sheet";
import { Stop } from "./stop";

function Walk({ round, answer, askedMs }: { round: string; answer: Answer<"get", "/stops">; askedMs: number }) {
  const [open, setOpen] = useState<string>();
  const rows = progress(answer.items, askedMs, entries.value, ({ seen }) => seen?.round === round);
  const left = rows.filter((row) => !isSettled(row));
  const gramsLeft = left.reduce((sum, { stop }) => sum + (stop.quantity_g ?? 0) * stop.count, 0);
  const toGo = joined(gramsLeft > 0 && grams(gramsLeft), timeFor(left));
  return (
    <Page
      title={placeName(answer.place)}
      about={joined(answer.lubricant, `Crew ${answer.crew}`, count(rows.length, "stop"), timeFor(rows))}
      back={["/rounds", "Rounds"]}
      actions={
        <span class="actions desk">
          <Downloads path="/stops" params={{ round }} />
          <PrintButton />
        </span>
      }
    >
      <div class="walk stack">
        {rows.length > 0 ? (
          <div class="walk-progress" role="status">
            <b>
              {figure(rows.length - left.length)} of {figure(rows.length)} done
            </b>
            {toGo && <small>{toGo} to go</small>}
            <Meter share={1 - left.length / rows.length} tone="good" />
          </div>
        ) : (
          <Empty>Nothing is left to do on this round.</Empty>
        )}
        <ol class="stops" aria-label="Stops">
          {rows.map((row, position) => {
            const key = jobKey(row.stop);
            return (
              <Stop
                key={key}
                {...{ row, round, position }}
                open={key === open}
                setOpen={(wanted) => setOpen(wanted ? key : undefined)}
              />
            );
          })}
        </ol>
        {rows.length > 0 && !left.length && <Notice tone="good">The round is finished.</Notice>}
      </div>
      <Sheet round={round} answer={answer} rows={rows} />
    </Page>
  );
}

export function Round() {
  const round = place.value.params.round ?? "";
  const query = useQuery("/stops", stopsParams(round), { keep: true });
  // Fetched now, so that the lubricants' names are on the phone when the signal has gone.
  useChoices();
  const cards = replacedAt(query.data?.items).join();
  const connected = online.value;
  useEffect(() => {
    // The banner tells of a lost connection, and its return runs this again.
    if (cards && connected) saveCards(cards.split(",").map(Number)).catch(() => undefined);
  }, [cards, connected]);
  return (
    <Loaded query={query.outdated ? {} : query}>
      {(answer) => <Walk round={round} answer={answer} askedMs={query.askedMs ?? 0} />}
    </Loaded>
  );
}
