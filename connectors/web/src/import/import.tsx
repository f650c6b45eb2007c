import { useState } from "preact/hooks";
import { useColumns, useQuery } from "../api/use_query";
import { cellUnit, exampleText } from "../format/cells";
import { usesUs } from "../format/units";
import { isUnplaced, SiteCard } from "../settings/site";
import { Icon } from "../ui/icon";
import { attempt } from "../ui/notice";
import { Card, Page, Tabs } from "../ui/page";
import { Outcome } from "./outcome";
import { Preview, type Imported, type Kind, type Upload } from "./preview";

const kinds: Record<Kind, { needs: string; usual: string[] }> = {
  register: {
    needs:
      "One row for each task on a point. Each needs an asset. For a date it needs a bearing and its speed, or an interval, or oil lubrication. Rows are matched by asset, point and task; an import deletes nothing.",
    usual:
      "asset point task description area route bearing speed_rpm temp_c hours_per_day lubricant interval_days last_service current_interval_days".split(
        " ",
      ),
  },
  stock: {
    needs:
      "One row for each lot of spare bearings. A lot with no date is kept as of unknown age. Rows are matched by lot.",
    usual: "lot bearing quantity packed store store_temp_c store_humidity_pct".split(" "),
  },
  telemetry: {
    needs:
      "Past readings, such as a historian's export: a time, an asset, a point and any signals; or a time, a tag and a value; or a time, a store, its temperature and its humidity.",
    usual: "ts asset point speed_rpm temp_c load_kn vibration_mm_s running hours".split(" "),
  },
};

/** A heading that names a unit has its figures read in that unit. */
const usHeadings: Partial<Record<string, string>> = {
  temp_c: "Temperature (F)",
  store_temp_c: "Store temperature (F)",
  load_kn: "Load (lbf)",
  vibration_mm_s: "Vibration (in/s)",
};

function DropZone({ onFile }: { onFile: (upload: Upload) => void }) {
  const [over, setOver] = useState(false);
  // The bytes are read once, so that what is imported is what was previewed, even if the file is saved again meanwhile.
  const take = (file?: File) =>
    file && attempt(async () => onFile({ name: file.name, bytes: new Blob([await file.arrayBuffer()]) }));
  return (
    <label
      class={over ? "drop over" : "drop"}
      onDragEnter={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={() => setOver(false)}
    >
      <Icon name="upload" />
      <b>Choose a file, or drop it here</b>
      <small>CSV or XLSX, with your own headings. You see what would change before anything does.</small>
      <input type="file" onChange={(event) => take(event.currentTarget.files?.[0])} />
    </label>
  );
}

function Guide({ kind }: { kind: Kind }) {
  const { needs, usual } = kinds[kind];
  const known = useColumns().data;
  const columns = kind === "telemetry" ? undefined : known?.[kind];
  const headings = usual.map((name) => (usesUs() && usHeadings[name]) || name);
  const template = (
    <a href={`data:text/csv;charset=utf-8,${encodeURIComponent(`${headings.join(",")}\r\n`)}`} download={`${kind}.csv`}>
      Download a template
    </a>
  );
  return (
    <Card title="What the file holds" actions={template}>
      <p class="padded prose">{needs}</p>
      {columns && (
        <details>
          <summary>All {columns.length} columns</summary>
          {usesUs() && (
            <p class="card-note">
              Under your own headings, a figure with no unit is read in US units. A heading that names a metric unit,
              such as <code>temp_c</code>, is read in that unit.
            </p>
          )}
          <dl class="facts">
            {columns.map(({ name, label, help, unit, type, choices, example }) => (
              <div key={name}>
                <dt>
                  {label} <code class="below">{name}</code>
                </dt>
                <dd>
                  {help}
                  {unit && `, in ${cellUnit({ unit, type })}`}{" "}
                  <small class="below">{choices.join(", ") || (example && `e.g. ${exampleText(example)}`)}</small>
                </dd>
              </div>
            ))}
          </dl>
        </details>
      )}
    </Card>
  );
}

function Importer({ kind }: { kind: Kind }) {
  const [upload, setUpload] = useState<Upload>();
  const [imported, setImported] = useState<Imported>();
  const close = (outcome?: Imported) => {
    setImported(outcome);
    setUpload(undefined);
  };
  if (upload) return <Preview kind={kind} upload={upload} close={close} />;
  return (
    <>
      {imported && <Outcome kind={kind} imported={imported} />}
      <DropZone onFile={setUpload} />
      <Guide kind={kind} />
    </>
  );
}

export function Import() {
  const [points, settings] = [useQuery("/points", { limit: 1 }), useQuery("/settings")];
  const isNew = points.data?.total === 0;
  const known = [points, settings].every(({ data, failure }) => data ?? failure);
  const site = settings.data;
  return (
    <Page
      title={isNew ? "Welcome to zerk" : "Import"}
      about={
        isNew
          ? "Start with the list of lubrication points that you already have. No sensors are needed."
          : "Add to the plant's data, or update it, from a spreadsheet."
      }
    >
      {!known ? (
        <p class="loading">Loading…</p>
      ) : isNew && site && isUnplaced(site) ? (
        <div class="first-step">
          <SiteCard site={site} first />
        </div>
      ) : (
        <Tabs
          views={{
            register: ["Register", <Importer kind="register" />],
            stock: ["Stock", <Importer kind="stock" />],
            telemetry: ["Readings", <Importer kind="telemetry" />],
          }}
        />
      )}
    </Page>
  );
}
