// The promises that only real use shows: answers, printed JSON, CSV files, views, metrics and topics.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { describeOpenapi, rangeWord } from "./openapi.js";
import { daysAgo, password, Plant, prefix } from "./plant.js";
import { binary, eventually } from "./programs.js";

const lists = `schedule points bearings orders services rounds stops workload purchases comparison lots alarms
  rejections tags deliveries`.split(/\s+/);
const reasons = ["malformed", "unknown_topic", "unknown_asset", "unknown_point", "impossible_value", "future"];

const headingsOf = (csv) =>
  csv
    .replace(/^\uFEFF/, "")
    .split(/\r?\n/)[0]
    .split(",");
/** A schedule row may lack a date or an interval, but not one that had them. */
const datedRows = (rows) =>
  rows.filter((row) => row.due && row.interval_h).map(({ asset, point, task }) => `${asset}:${point}:${task}`);

/** Sends every signal, and every form of each topic that zerk reads. F1 shakes enough for an alarm. */
async function sendMessages(plant) {
  await plant.request("register", [{ asset: "F1", point: "DE", description: "Fan" }], 1);
  await plant.request("stock", [{ lot: "L2", quantity: 6 }], 1);
  await plant.request("register", "asset,speed_rpm\nX,fast\n", 0);
  await plant.request("stock", "lot,quantity\nX,many\n", 0);
  await plant.request("complete", { order: 999 }, 0);

  const now = Date.now();
  const send = (topic, payload) => plant.broker.publish(prefix + topic, payload);
  await send("telemetry/F1/DE", [
    { ts: now - 50 * 60_000, vibration_mm_s: 20, speed_rpm: 1000, temp_c: 70, load_kn: 20 },
    { ts: now - 15 * 60_000, vibration_mm_s: 22 },
    { ts: new Date(now - 5 * 60_000).toISOString(), vibration_mm_s: 21 },
  ]);
  await send("telemetry/P%2F3", { ts: Math.floor(now / 1000) - 60, running: true });
  await send("telemetry", [{ asset: "C1", point: "main", hours: 100 }]);
  await send("stores/shed", { temp_c: 22, humidity_pct: 58 });
  await send("telemetry/F1/DE/extra", {});
  await send("telemetry/X", { temp_c: 70 });
  await send("telemetry/F1/X", { temp_c: 70 });
  await send("telemetry/F1/DE", { temp_c: 32767 });
  await send("telemetry/F1/DE", { ts: daysAgo(-2), temp_c: 70 });
  // These two are retained, for `zerk listen`. No row names the tag T9.
  const values = ["T1", "T9"].map((id) => ({ id, v: 70, q: true, t: now }));
  await plant.broker.publish("gateway/good", { values }, "-r");
  await plant.broker.publish("gateway/bad", "{", "-r");
  for (const reason of reasons) await plant.first("rejections", { reason });
  await Promise.all([plant.first("alarms"), plant.first("tags"), plant.orderId("F1", "inspect")]);
  await plant.broker.hears("notices", /"immediate"/);

  const work = { at: daysAgo(1), by: "sam", quantity_g: 12, lubricant: "EP2", note: "dry" };
  const orders = [
    { order: await plant.orderId("F2", "grease"), ...work },
    { order: await plant.orderId("C1", "oil_sample"), lab_result: "pass" },
  ];
  await plant.request("complete", orders, 2);
}

async function readOverHttp(plant) {
  const { description } = plant;
  for (const name of ["session", "revision", "choices", "overview", "intake"]) await plant.ask(`GET /${name}`);
  const round = (await plant.first("rounds", { q: "R1" })).id;
  for (const list of lists) {
    const query = list === "stops" ? { round } : list === "orders" ? { state: "all" } : {};
    const { items } = await plant.ask(`GET /${list}`, query);
    const csv = await (await plant.call(`GET /${list}.csv`, query)).text();
    description.add("order", `columns of GET /${list}.csv`, headingsOf(csv));
    assert.match(await (await plant.call(`GET /${list}.xlsx`, query)).text(), /^PK/, `${list}.xlsx is no workbook`);
    if (list === "schedule") description.add("has", "dated rows of GET /schedule", datedRows(items));
  }
  const points = await Promise.all(["F1", "F2", "G1", "A1", "S1"].map((asset) => plant.first("points", { asset })));
  for (const { id } of [...points, await plant.first("lots", { q: "L1" })]) {
    await plant.ask("GET /points/{id}", { id });
    await plant.ask("GET /points/{id}/history", { id, days: 30 });
  }
  await plant.ask("GET /orders/{id}", { id: await plant.orderId("F1", "grease") });
  await plant.ask("POST /assess", {}, { point_id: points[0].id, cells: { temp_c: "85" } });
  const calendar = await (await plant.call("GET /calendar/{crew}.ics", { crew: "lube" })).text();
  description.add("has", "properties of GET /calendar/{crew}.ics", calendar.match(/^[A-Z-]+(?=[:;])/gm));

  await plant.ask("GET /orders/{id}", { id: 999 }, undefined, 404);
  await plant.ask("GET /schedule", { nonsense: 1 }, undefined, 400);
  await plant.ask("POST /assess", {}, { cells: { bearing: "6309", speed_rpm: "fast" } }, 400);
  plant.shapes.add("GET /healthz", await (await plant.fetch("/healthz")).json());
}

async function readColumns(plant) {
  const files = await plant.ask("GET /columns");
  for (const file of ["register", "stock"]) {
    for (const { name, type, unit, lowest, highest, choices } of files[file]) {
      plant.description.add("takes", `the ${file}`, [`${name}=${type === "text" ? "string" : type}`]);
      if (type === "choice") plant.description.add("choices", `of the ${file}'s ${name}`, choices);
      if (type !== "number") continue;
      plant.description.add("range", `of the ${file}`, [rangeWord(name, lowest, highest)]);
      plant.description.add("has", `units of the ${file}`, [`${name}=${unit.replaceAll(" ", "_")}`]);
    }
  }
}

async function readMetrics(plant) {
  const text = await (await plant.fetch("/metrics")).text();
  const metrics = [...text.matchAll(/^# TYPE (\w+) (\w+)$/gm)].map(([, name, type]) => `${name}=${type}`);
  plant.description.add("has", "metrics", metrics);
  const labels = [...text.matchAll(/^(\w+)\{(.*)\} /gm)].flatMap(([, name, all]) =>
    all.split(",").map((label) => `${name}{${label}}`),
  );
  plant.description.add("has", "labels of metrics", labels);
}

async function readViews(plant) {
  const script = `
import json, sqlite3
db = sqlite3.connect("file:zerk.db?mode=ro", uri=True, timeout=60)
db.row_factory = sqlite3.Row
views = [row[0] for row in db.execute("SELECT name FROM sqlite_master WHERE type = 'view' AND name GLOB 'v_*'")]
print(json.dumps({view: [dict(row) for row in db.execute(f"SELECT * FROM {view}")] for view in views}))`;
  for (const [view, rows] of Object.entries(JSON.parse(await plant.bench.output("python3", ["-c", script])))) {
    plant.description.add("order", `columns of view ${view}`, Object.keys(rows[0] ?? {}));
    plant.shapes.add(`view ${view}`, rows);
    if (view === "v_schedule") plant.description.add("has", `dated rows of view ${view}`, datedRows(rows));
  }
}

async function readWithCommands(plant) {
  await plant.zerk("calc", ["--bearing", "6309", "--speed-rpm", 1480, "--temp-c", 85, "--load-kn", 3]);
  plant.bench.write("readings.csv", `ts,asset,point,temp_c\n${daysAgo(1)},F1,DE,70\n`);
  const files = ["register.csv", "--stock", "stock.csv", "--telemetry", "readings.csv", "--at", daysAgo(0)];
  for (const [name, more] of [["plan", files], ["schedule"]]) {
    const rows = await plant.zerk(name, more);
    plant.description.add("has", `dated rows of zerk ${name}`, datedRows(rows));
  }
  await plant.zerk("plan --compare", ["register.csv"]);
  await plant.zerk("orders", ["--all", "--crew", "lube"]);
  await plant.zerk("orders ID", [await plant.orderId("F1", "grease")]);
  await plant.zerk("rejected");
  await plant.zerk("check-config", ["zerk.toml"]);
  await plant.zerk("check-config", [plant.bench.write("bad.toml", "site = 1")], 1);
  await plant.zerk("notify-test", ["--config", "zerk.toml"]);
  await plant.broker.hears("notices", /"test"/);
  // On a slow machine, the retained messages may come too late for one try.
  await eventually(async () => {
    const words = ["listen", "--config", "zerk.toml", "--for", "1s", "--json"];
    const heard = JSON.parse(await plant.bench.output(binary, words));
    assert.ok(heard.tags.length > 1 && heard.rejections.length > 0, "zerk listen did not hear the gateway");
    plant.shapes.add("zerk listen", heard);
  });

  await plant.zerk("export", ["exported"]);
  for (const file of readdirSync(join(plant.bench.folder, "exported"))) {
    const csv = readFileSync(join(plant.bench.folder, "exported", file), "utf8");
    plant.description.add("order", `columns of zerk export ${file}`, headingsOf(csv));
  }
}

async function workOverHttp(plant) {
  const ids = [await plant.orderId("F1", "grease"), 999];
  for (const [action, body] of [
    ["assign", { assignee: "sam" }],
    ["start"],
    ["defer", { until: daysAgo(-5), reason: "waits" }],
    ["skip", { reason: "no access" }],
    ["undo"],
    ["cancel", { reason: "a mistake" }],
    ["undo"],
    ["complete", { at: daysAgo(0), quantity_g: 40, lubricant: "EP2", note: "dry" }],
    ["undo"],
  ]) {
    await plant.ask(`POST /orders/${action}`, {}, { ids, by: "pat", ...body });
  }

  const idOf = async (asset) => (await plant.first("points", { asset })).id;
  const lot = (await plant.first("lots", { q: "L1" })).id;
  const tasks = { A1: "refill", G1: "oil_change", C1: "oil_sample", S1: "replace", N1: "inspect", F1: "grease" };
  await plant.ask("POST /points/{id}/services", { id: lot }, { task: "storage" });
  for (const [asset, task] of Object.entries(tasks)) {
    const { id } = await plant.ask("POST /points/{id}/services", { id: await idOf(asset) }, { task, by: "sam" });
    if (asset === "F1") await plant.ask("POST /services/{id}/undo", { id }, { by: "pat" });
  }
  await plant.ask("POST /points/{id}/problems", { id: await idOf("F2") }, { note: "It leaks", urgent: true });
  const { id } = await plant.ask("POST /points", {}, { cells: { asset: "X1", bearing: "6309", speed_rpm: "900" } });
  await plant.ask("PATCH /points/{id}", { id }, { cells: { temp_c: "85", last_service: daysAgo(1) }, by: "pat" });
  const cells = { lot: "L3", bearing: "6309", quantity: "2", packed: daysAgo(9) };
  await plant.ask("POST /lots/{id}/issue", { id: (await plant.ask("POST /lots", {}, { cells })).id }, { quantity: 1 });

  const file = "Machine,point,area,speed_rpm,colour\nF1,DE,kiln,1000,red\nX,,,fast,\n";
  const options = { map: "asset=Machine", dry_run: true, skip_bad_rows: true };
  await plant.ask("POST /imports/{kind}", { kind: "register", ...options }, file);
  await plant.ask("POST /imports/{kind}", { kind: "stock" }, `lot,bearing,packed\nL4,6309,${daysAgo(9)}\n`);
  await plant.ask("POST /imports/{kind}", { kind: "telemetry" }, `ts,tag,value\n${daysAgo(2)},T1,71\n`);
}

async function workWithCommands(plant) {
  const id = await plant.orderId("F1", "grease");
  await plant.zerk("assign", [id, "sam"]);
  await plant.zerk("start", [id]);
  await plant.zerk("defer", [id, "--until", daysAgo(-5), "--reason", "waits"]);
  await plant.zerk("complete", [id, "--quantity-g", 40, "--by", "sam", "--lubricant", "EP2"]);
  await plant.zerk("undo", [id]);
  await plant.zerk("skip", [id, "--reason", "no access"]);
  await plant.zerk("record", ["F1", "DE", "--task", "inspect"]);
  await plant.zerk("record", ["P/3"]);
  await plant.zerk("cancel", [await plant.orderId("F2", "inspect"), "--reason", "the last event"]);
  await plant.broker.hears(`${prefix}orders/lube`, /the last event/);
}

async function useAccounts(plant) {
  for (const name of ["pat", "sam"]) await plant.zerk("user add", [name]);
  await plant.zerk("user passwd", ["sam"]);
  await plant.zerk("user role", ["sam", "technician"]);
  await plant.zerk("user list");
  const { id, token } = await plant.zerk("user token add", ["sam", "--label", "reports", "--expires", daysAgo(-30)]);
  await plant.zerk("user token list");
  await plant.ask("GET /overview", {}, undefined, 401);
  plant.headers = { Authorization: `Bearer ${token}` };
  await plant.ask("GET /session");
  await plant.ask("POST /orders/cancel", {}, { ids: [1] }, 403);
  await plant.zerk("user token revoke", [id]);
  await plant.zerk("user remove", ["sam"]);

  plant.headers = {};
  const login = await plant.call("POST /session", {}, { name: "pat", password });
  const session = await login.json();
  plant.shapes.add("POST /session 200", session);
  plant.headers = { Cookie: login.headers.get("Set-Cookie").split(";")[0], "X-CSRF-Token": session.csrf };
  await plant.ask("DELETE /session");
}

/** Stops the daemon, to hear its last message. */
async function readTopics(plant) {
  const { broker, description } = plant;
  const states = ["F1/DE", "G1/in", "A1/main", "S1/main", "P%2F3/main", "L1/main"].map(
    (row) => `${prefix}state/${row}`,
  );
  for (const topic of states) await broker.hears(topic);
  const { status, err } = await plant.daemon.stop();
  assert.equal(status, 0, `zerk serve ended with ${status}: ${err}`);
  await broker.hears(`${prefix}status`, /^offline$/);

  for (const { topic, qos, retained, payload } of broker.heard()) {
    const name = states.includes(topic) ? "state/+/+" : topic.replace(prefix, "");
    if (!/^(state\/\+|orders\/|status$|notices$)|\/result$/.test(name) || payload === "") continue;
    description.add("has", `delivery of topic ${name}`, [`qos=${qos}`, `retained=${retained}`]);
    if (name === "status") continue;
    const message = JSON.parse(payload);
    // A digest goes at a time of day, so only some runs hear one.
    if (message.type === "digest") continue;
    plant.shapes.add(`topic ${name}`, message);
    if (name === "state/+/+") description.add("has", `dated rows of topic ${name}`, datedRows([message]));
    if (message.action) description.add("has", "actions and their events", [`${message.action}=${message.event}`]);
  }
}

async function runWithoutDaemon(plant) {
  const { bench } = plant;
  await plant.zerk("import register", [bench.write("in.csv", "asset,point,area,colour\nF1,DE,yard,red\n")]);
  await plant.zerk("import register", [bench.write("in.csv", "asset,speed_rpm\nX,fast\n")], 1);
  await plant.zerk("import stock", ["stock.csv", "--dry-run"]);
  await plant.zerk("import telemetry", ["readings.csv", "--db", "zerk.db"]);
  await plant.zerk("backup", ["copy.db"]);
  await plant.zerk("restore", ["copy.db"]);

  for (const command of [
    "--version",
    "man",
    "completion",
    "example-config",
    "schedule",
    "orders 999",
    "complete 999",
    "record X",
    "calc --bearing nonsense --speed-rpm 1000",
    "import register missing.csv",
    "schedule --db missing.db",
    "",
    "nonsense",
    "schedule --nonsense",
    "schedule --at nonsense",
    "complete",
    "calc",
  ]) {
    const { status } = await bench.run(binary, command.split(" ").filter(Boolean));
    plant.description.add("has", `exit status of zerk ${command}`.trim(), [String(status)]);
  }
  const named = await bench.run(binary, ["check-config"], { env: { ZERK_CONFIG: "bad.toml" } });
  plant.description.add("has", "exit status of zerk check-config with a bad $ZERK_CONFIG", [String(named.status)]);

  const demo = bench.start(binary, ["demo", "--json", "--http", "127.0.0.1:0"]);
  await eventually(() => assert.ok("status" in demo || demo.out.endsWith("}\n"), "zerk demo printed nothing"));
  assert.equal((await demo.stop()).status, 0, demo.err);
  plant.shapes.add("zerk demo", JSON.parse(demo.out));
}

/** What the server says of its API, and what it and the commands really do. */
export async function describePlant(bench) {
  const plant = await Plant.start(bench);
  const openapi = describeOpenapi(await (await plant.call("GET /openapi.json")).json());
  for (const step of [
    sendMessages,
    readOverHttp,
    readColumns,
    readMetrics,
    readViews,
    readWithCommands,
    workOverHttp,
    workWithCommands,
    useAccounts,
    readTopics,
    runWithoutDaemon,
  ]) {
    await step(plant);
  }
  plant.shapes.addTo(plant.description);
  return { openapi, plant: plant.description };
}
