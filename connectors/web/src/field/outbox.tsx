import { href } from "../app/router";
import { online } from "../app/state";
import { count } from "../format/numbers";
import { minutes, taskName } from "../format/task";
import { dateTime } from "../format/time";
import { capital, joined } from "../format/words";
import { Icon } from "../ui/icon";
import { Badge, PointLink, TwoLines } from "../ui/marks";
import { Card, Empty, Page } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { amountText } from "./amounts";
import { askCorrection, askDiscard, mayCorrect, RecordAnyway, retry } from "./correction";
import { plateText } from "./nameplate";
import { entries, isPending, type Deed, type Entry } from "./queue";
import { readingsText } from "./reading_checks";
import { EntryMark } from "./stop";

/** Says when work is not safe on the server. A record that is on its way for the first time is not worth a word. */
export function SendingBanner() {
  const waiting = entries.value.filter(isPending);
  const refused = entries.value.filter(({ state }) => state === "refused").length;
  const held = waiting.length > 0 && (!online.value || waiting.some((entry) => entry.held));
  if (online.value && !refused && !held) return null;
  return (
    <a class={`banner sending ${refused ? "bad" : "warn"}`} href={href("/outbox")} aria-live="polite">
      <Icon name={online.value ? "warning" : "offline"} />
      {joined(
        !online.value && "Offline",
        held && `${count(waiting.length, "record")} waiting to send`,
        refused > 0 && `${count(refused, "record")} not accepted`,
        !held && !refused && "showing what was last loaded",
      )}
    </a>
  );
}

function detail(deed: Deed) {
  if (deed.kind === "done") {
    const { lubricant, finding, lot, minutes: took, note } = deed.work;
    return joined(amountText(deed.work), lubricant, finding, lot && `Lot ${lot}`, !!took && minutes(took), note);
  }
  if (deed.kind === "nameplate") return plateText(deed.plate);
  if (deed.kind === "readings") return readingsText(deed.readings);
  if (deed.kind === "photo") return deed.owner ? "" : "It is sent after its record.";
  return deed.kind === "skipped" ? deed.reason : deed.note;
}

const columns: Column<Entry>[] = [
  {
    title: "Point",
    cell: ({ target, deed }) => (
      <PointLink to={{ ...target, description: deed.kind === "readings" ? "" : taskName(target) }} />
    ),
  },
  { title: "When", cell: ({ at, by }) => <TwoLines below={by}>{dateTime(at)}</TwoLines> },
  {
    title: "State",
    kind: "prose",
    cell: (entry) => (
      <TwoLines below={capital(entry.refusal ?? entry.warning ?? (isPending(entry) ? (entry.held ?? "") : ""))}>
        {entry.undo && entry.state !== "refused" ? (
          <Badge icon="clock">To be taken back</Badge>
        ) : (
          <EntryMark entry={entry} />
        )}
      </TwoLines>
    ),
  },
  {
    title: "Detail",
    kind: "prose",
    cell: ({ deed, notes }) => <TwoLines below={notes?.map(capital).join(" ")}>{detail(deed)}</TwoLines>,
  },
  {
    title: "",
    kind: "prose",
    cell: (entry) =>
      entry.state === "refused" && (
        <span class="actions">
          {mayCorrect(entry) && <button onClick={() => askCorrection(entry)}>Edit…</button>}
          <button onClick={() => retry(entry)}>Try again</button>
          <RecordAnyway entry={entry} />
          <button onClick={() => askDiscard(entry)}>Discard…</button>
        </span>
      ),
  },
];

export const Outbox = () => (
  <Page
    title="On this device"
    about="Work recorded here is sent by itself, with the time at which it was done."
    back={["/rounds", "Rounds"]}
  >
    <Card>
      {entries.value.length ? (
        <Table label="Records" rows={[...entries.value].reverse()} rowKey={({ id }) => id} columns={columns} />
      ) : (
        <Empty>Nothing is waiting.</Empty>
      )}
    </Card>
  </Page>
);
