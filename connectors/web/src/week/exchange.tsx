import { useState } from "preact/hooks";
import { apiUrl, asFailure, call, Failure } from "../api/client";
import type { Api } from "../api/types";
import { usePreview } from "../api/use_preview";
import { useQuery } from "../api/use_query";
import { href, place } from "../app/router";
import { changed, may, signer } from "../app/state";
import { weekName } from "../format/days";
import { count, figure } from "../format/numbers";
import { capital, sentence } from "../format/words";
import { forThisPage } from "../import/advice";
import { Downloads, FilterSelect, named } from "../ui/filters";
import { Choice, Form } from "../ui/form";
import { Icon } from "../ui/icon";
import { attempt, FailureNotice, Loaded, Notice } from "../ui/notice";
import { Card, Page } from "../ui/page";
import { Table, type Column } from "../ui/table";
import { busyCrews } from "./crew_hours";
import { WeekStepper } from "./stepper";
import { WeekTabs } from "./tabs";
import { totals, type Week } from "./totals";

function Download({ week }: { week: Week }) {
  const params = { week: week.week, crew: place.value.params.crew || undefined };
  const { jobs, unreleased } = totals(week, params.crew);
  const numbered = useQuery("/work-orders", { ...params, limit: 0 }).data?.total ?? 0;
  async function download(format: string) {
    await call("post", "/work-orders", {}, params);
    changed();
    Object.assign(document.createElement("a"), {
      href: apiUrl(`/work-orders.${format}`, params),
      download: "",
    }).click();
  }
  const crews = named(busyCrews(week).map(({ crew }) => crew));
  return (
    <Card title="Download the week" actions={<FilterSelect filter={{ name: "crew", label: "Crew", options: crews }} />}>
      <div class="padded stack">
        <p class="prose">
          Each released round becomes one work order, with a line for each stop. A line has the machine's{" "}
          <code>external_id</code> from the register. A round keeps its number if you download it again.
        </p>
        {unreleased > 0 && (
          <Notice tone="warn">
            Not released, and so not in the file: {count(unreleased, "job")}.{" "}
            <a href={href("/week", params)}>Release the week first</a>
          </Notice>
        )}
        {!jobs && !numbered && <p class="muted">This week has no work. Turn to another with the arrows above.</p>}
        {may("planner") ? (
          <div class="actions">
            {["xlsx", "csv"].map((format) => (
              <button
                key={format}
                disabled={jobs === unreleased && !numbered}
                onClick={() => attempt(() => download(format))}
              >
                <Icon name="download" />
                Download {format.toUpperCase()}
              </button>
            ))}
          </div>
        ) : numbered > 0 ? (
          <Downloads path="/work-orders" params={params} />
        ) : (
          <p class="muted">The file is here once a planner has downloaded it, which gives the rounds their numbers.</p>
        )}
      </div>
    </Card>
  );
}

const faultColumns: Column<Api<"Fault">>[] = [
  { title: "Row", cell: ({ row }) => (row ? String(row) : "") },
  { title: "Column", cell: ({ column }) => column },
  { title: "Value", cell: ({ value }) => value },
  { title: "Cause", kind: "prose", cell: ({ message }) => capital(forThisPage(message)) },
];
const mostFaults = 500;

const Faults = ({ title, of }: { title: string; of: Api<"Fault">[] }) =>
  of.length > 0 ? (
    <Card
      title={title}
      actions={
        of.length > mostFaults && (
          <small>
            The first {mostFaults} of {figure(of.length)}
          </small>
        )
      }
    >
      <div class="limited" role="group" aria-label={title} tabIndex={0}>
        <Table label={title} rows={of.slice(0, mostFaults)} columns={faultColumns} />
      </div>
    </Card>
  ) : null;

function Outcome({ of, stored }: { of: Api<"Completions">; stored: boolean }) {
  const verb = stored ? "" : "to be ";
  const lines = [
    of.skipped > 0 && `${count(of.skipped, "order")} ${verb}skipped`,
    of.already > 0 && `${count(of.already, "order")} closed already`,
    of.not_done > 0 && `${count(of.not_done, "row")} with no date in done_at, passed over`,
    of.errors.length > 0 && `${count(of.errors.length, "fault")}, listed below: that work is left out`,
    ...of.notes.map((note) => forThisPage(note)),
  ];
  return (
    <div role="status">
      <Notice tone={of.errors.length ? "warn" : stored ? "good" : "info"}>
        <b>
          {count(of.completed, "order")} {verb}completed.
        </b>
        {lines.map((line) => line && <p key={line}>{sentence(line)}</p>)}
      </Notice>
    </div>
  );
}

interface Upload {
  name: string;
  bytes: Blob;
}
const dateOrders = Object.entries({ "": "As the file shows", dmy: "Day first: 31/12", mdy: "Month first: 12/31" });

function failInPageWords(error: unknown): never {
  const { message, status, faults } = asFailure(error);
  const reworded = faults.map((fault) => ({ ...fault, message: forThisPage(fault.message) }));
  throw new Failure(forThisPage(message), status, reworded);
}

function Completions({ upload, close }: { upload: Upload; close: () => void }) {
  const [date_order, setDateOrder] = useState("");
  const [stored, setStored] = useState<Api<"Completions">>();
  const send = (dry_run: boolean) =>
    call("post", "/imports/completions", { dry_run, date_order, by: signer() }, upload.bytes).catch(failInPageWords);
  const preview = usePreview(date_order, () => send(true));
  const result = stored ?? preview.data;
  const orders = result ? result.completed + result.skipped : 0;
  async function onSubmit() {
    setStored(await send(false));
    changed();
  }
  const closeButton = (
    <button type="button" onClick={close}>
      {stored ? "Close" : "Cancel"}
    </button>
  );
  return (
    <>
      <Card title={upload.name}>
        <div class="padded stack">
          <FailureNotice failure={preview.failure} />
          {result ? <Outcome of={result} stored={!!stored} /> : !preview.failure && <p class="loading">Reading…</p>}
          {stored ? (
            <div class="actions">{closeButton}</div>
          ) : (
            <Form
              submit={`Close ${count(orders, "order")}`}
              disabled={!orders || preview.outdated}
              onSubmit={onSubmit}
              beside={closeButton}
            >
              <div class="pairs">
                <Choice label="Dates" options={dateOrders} value={date_order} onChange={setDateOrder} />
              </div>
            </Form>
          )}
        </div>
      </Card>
      <Faults title="Rows left out" of={result?.errors ?? []} />
      <Faults title="Warnings" of={result?.warnings ?? []} />
    </>
  );
}

function LoadBack({ onFile }: { onFile: (upload: Upload) => void }) {
  async function take(input: HTMLInputElement) {
    const file = input.files?.[0];
    // The bytes are read once, so that what is stored is what was previewed.
    if (file) onFile({ name: file.name, bytes: new Blob([await file.arrayBuffer()]) });
    input.value = "";
  }
  return (
    <Card title="Load the completions back">
      <div class="padded stack">
        <p class="prose">
          Fill in <code>done_at</code> in the downloaded file. Or use the other system's own list, with the columns{" "}
          <code>work_order</code> and <code>done_at</code>: one row then completes a whole round.
        </p>
        <label class="drop">
          <Icon name="upload" />
          <b>Choose a file, or drop it here</b>
          <small>CSV or XLSX. You see what would change before anything does.</small>
          <input type="file" onChange={({ currentTarget }) => attempt(() => take(currentTarget))} />
        </label>
      </div>
    </Card>
  );
}

/** For a plant that keeps its work orders in another maintenance system. */
export function Exchange() {
  const query = useQuery("/week", { week: place.value.params.week, limit: 0 });
  const [upload, setUpload] = useState<Upload>();
  const monday = query.data?.week;
  return (
    <Page
      title={monday ? weekName(monday) : "Week"}
      about="For a plant that keeps its work orders in another maintenance system."
      actions={monday && <WeekStepper monday={monday} />}
    >
      <WeekTabs />
      {upload ? (
        <Completions upload={upload} close={() => setUpload(undefined)} />
      ) : (
        <div class="split even">
          <Loaded query={query}>{(week) => <Download week={week} />}</Loaded>
          {may("planner") && <LoadBack onFile={setUpload} />}
        </div>
      )}
    </Page>
  );
}
