import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { href } from "../app/router";
import { may } from "../app/state";
import { figure } from "../format/numbers";
import { dateTime } from "../format/time";
import { capital, words } from "../format/words";
import { named } from "../ui/filters";
import { List } from "../ui/list";
import { Ago, Badge, TwoLines } from "../ui/marks";
import { Loaded, Notice } from "../ui/notice";
import { Card, Empty, Page, Stat, Tabs } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { askMatch } from "./match_tag";

const Health = ({ good, children }: { good: boolean; children: string }) => (
  <Badge tone={good ? "good" : "bad"} icon={good ? "check" : "warning"}>
    {children}
  </Badge>
);

function brokerState({ connected, error }: Api<"Connection">): string {
  if (!connected) return "Not connected";
  return error ? "Partly refused" : "Connected";
}

function Gap({ of: { sessions_lost, gap_from, gap_to } }: { of: Api<"Connection"> }) {
  if (!sessions_lost) return null;
  const cause = `The broker lost its queue${sessions_lost > 1 ? `, ${figure(sessions_lost)} times in all` : ""}`;
  return <TwoLines below={cause}>{`${dateTime(gap_from)} to ${dateTime(gap_to)}`}</TwoLines>;
}

const brokerColumns: Column<Api<"Connection">>[] = [
  { title: "Connection", cell: (row) => <b>{row.name}</b> },
  {
    title: "State",
    cell: (row) => <Health good={row.connected && !row.error}>{brokerState(row)}</Health>,
  },
  { title: "Changed", cell: (row) => <Ago at={row.since} /> },
  { title: "Error", kind: "prose", cell: (row) => row.error },
  { title: "Last gap in messages", kind: "prose", cell: (row) => <Gap of={row} /> },
];

const sourceColumns: Column<Api<"Source">>[] = [
  { title: "Source", cell: (row) => <TwoLines below={row.format}>{<b>{row.name}</b>}</TwoLines> },
  { title: "Topic", kind: "prose", cell: (row) => <code>{row.topic}</code> },
  { title: "Last message", cell: (row) => <Ago at={row.last_message} /> },
  { title: "Messages", kind: "number", cell: (row) => figure(row.messages) },
  { title: "Readings", kind: "number", cell: (row) => figure(row.readings) },
  { title: "Rejected", kind: "number", cell: (row) => figure(row.rejected) },
];

function Sources({ intake: { connections, sources, reasons } }: { intake: Api<"Intake"> }) {
  if (!connections.length) {
    return (
      <Empty icon="offline">
        <span>
          No broker is set, so the schedule follows the register and the readings that are entered or imported. For live
          readings, add an MQTT broker and a source to the settings file.{" "}
          {may("planner") && <a href={href("/import", { tab: "telemetry" })}>Import past readings</a>}
        </span>
      </Empty>
    );
  }
  return (
    <>
      <Card title="Brokers">
        <Table label="Brokers" rows={connections} columns={brokerColumns} />
      </Card>
      <Card title="Sources">
        <Table label="Sources" rows={sources} columns={sourceColumns} />
      </Card>
      <div class="stats">
        {reasons.map(({ reason, count }) => (
          <Stat
            key={reason}
            label={words(reason)}
            value={figure(count)}
            note="rejected"
            to={href("/intake", { tab: "rejected", reason })}
          />
        ))}
      </div>
    </>
  );
}

const rejectionColumns: Column<Api<"Rejection">>[] = [
  { title: "Reason", sort: "reason", cell: (row) => <Badge tone="warn">{words(row.reason)}</Badge> },
  { title: "When", sort: "at", cell: (row) => <Ago at={row.at} /> },
  {
    title: "Source",
    sort: "source",
    kind: "prose",
    cell: (row) => <TwoLines below={row.topic}>{row.source}</TwoLines>,
  },
  { title: "Detail", kind: "prose", cell: (row) => row.detail },
  { title: "Payload", kind: "prose", cell: (row) => row.payload && <code>{row.payload}</code> },
];

const tagColumns: Column<Api<"Tag">>[] = [
  { title: "Tag", sort: "tag", cell: (row) => <code>{row.tag}</code> },
  { title: "Source", sort: "source", cell: (row) => row.source },
  { title: "Last seen", sort: "last_seen", cell: (row) => <Ago at={row.last_seen} /> },
  { title: "Last value", sort: "last_value", kind: "number", cell: (row) => figure(row.last_value) },
  { title: "Readings", sort: "count", kind: "number", cell: (row) => figure(row.count) },
  {
    title: "",
    kind: "number",
    cell: ({ tag }) => may("planner") && <button onClick={() => askMatch(tag)}>Match to a point…</button>,
  },
];

const receiverColumns: Column<Api<"Receiver">>[] = [
  { title: "Receiver", sort: "name", cell: (row) => <TwoLines below={row.kind}>{<b>{row.name}</b>}</TwoLines> },
  {
    title: "State",
    sort: "failed",
    cell: ({ failed }) => <Health good={!failed}>{failed ? `${figure(failed)} failed` : "No failures"}</Health>,
  },
  { title: "Waiting", sort: "pending", kind: "number", cell: (row) => figure(row.pending) },
  { title: "Last sent", sort: "last_sent", cell: (row) => <Ago at={row.last_sent} /> },
  { title: "Next attempt", cell: (row) => row.next_attempt && <Ago at={row.next_attempt} /> },
  { title: "Last error", kind: "prose", cell: (row) => capital(row.last_error) },
];

export function Intake() {
  const query = useQuery("/intake");
  const reasons = named(
    query.data?.reasons.map(({ reason }) => reason),
    words,
  );
  const rejections = (
    <List
      path="/rejections"
      label="Rejected messages"
      columns={rejectionColumns}
      filters={[{ name: "reason", label: "Reason", options: reasons }]}
      empty="No message has been rejected. One that zerk cannot read shows here, with the reason."
    />
  );
  const tags = (
    <List
      path="/tags"
      label="Unmatched tags"
      columns={tagColumns}
      empty="No tag is waiting. One that arrives and belongs to no point shows here, for you to match."
    />
  );
  const deliveries = (
    <List
      path="/deliveries"
      label="Deliveries"
      columns={receiverColumns}
      empty="No receiver of notifications is set. For mail or a webhook, add one to the settings file."
    />
  );
  return (
    <Page title="Connections" about="Readings coming in, and notifications going out.">
      {query.data?.warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {capital(warning)}
        </Notice>
      ))}
      <Tabs
        views={{
          sources: ["Intake health", <Loaded query={query}>{(intake) => <Sources intake={intake} />}</Loaded>],
          rejected: ["Rejected messages", rejections],
          tags: ["Unmatched tags", tags],
          deliveries: ["Deliveries", deliveries],
        }}
      />
    </Page>
  );
}
