import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { answer, button, card, choose, field, link, openApp, rows, shows } from "./support/browser.js";
import { csv, daysAgo, gearbox, onCalendar, pump, readingsOf } from "./support/plants.js";
import { reportProblem } from "./support/round.js";
import { startServer } from "./support/server.js";
import { usSite } from "./support/sites.js";

async function openPoint(t, row, tab, options = { settings: usSite }) {
  const server = await startServer(t, { register: csv([row]), ...options });
  const [{ id }] = await server.list("/points");
  const cells = async () => (await server.api(`/points/${id}`)).cells;
  return { server, id, cells, page: await openApp(t, server, `/points/${id}?tab=${tab}`) };
}
const valueOf = (page, label) => field(page, label).inputValue();

test("a point's fields are typed in US units, and one that is left alone keeps its exact value", async (t) => {
  const { page, cells } = await openPoint(t, pump("P-1", { temp_c: 80.3, quantity_g: 12.5, load_kn: 4 }), "edit");
  assert.equal(await valueOf(page, "Temperature (°F)"), "176.5");
  assert.equal(await valueOf(page, "Load (lbf)"), "899.2");
  await field(page, "Load (lbf)").fill("900");
  await field(page, "Load (lbf)").fill("899.2");
  assert.ok(await button(page, "Save").isDisabled());

  await field(page, "Temperature (°F)").fill("2000");
  await button(page, "Save").click();
  await shows(page.getByRole("alert"), /^ ?Temperature: .*at most \d+ °F/);
  await field(page, "Temperature (°F)").fill("175");
  await field(page, "Lubricator size (oz)").fill("125 g");
  await field(page, "Id in another system").fill("10004711");
  await field(page, "This change").selectOption("now");
  await button(page, "Save").click();
  await shows(card(page, "Earlier settings"), /Temperature until .* 176.5 °F/);
  await shows(page.locator(".stats"), /Amount 0.44 oz/);
  const { temp_c, quantity_g, load_kn, reservoir_g, external_id } = await cells();
  assert.deepEqual(
    [Number(temp_c).toFixed(3), quantity_g, load_kn, reservoir_g, external_id],
    ["79.444", "12.5", "4", "125", "10004711"],
  );
});

test("a metric site sees a cell that came in °F rounded, and a yearly job as a year", async (t) => {
  const row = onCalendar("P-1", { temp_c: "175 F", interval_days: "yearly" });
  const { page, cells } = await openPoint(t, row, "why", {});
  await shows(page.locator(".stats"), /Interval 1 year by the calendar/);
  await link(page, "Edit").click();
  assert.equal(await valueOf(page, "Temperature (°C)"), "79.44");
  await field(page, "Area").fill("Yard");
  await button(page, "Save").click();
  await shows(page.locator(".page-head"), /Yard/);
  assert.equal((await cells()).temp_c, "79.4444444444");
});

test("what-if takes °F, and the charts are drawn in °F and in/s", async (t) => {
  const readings = csv(readingsOf("P-1", 2, () => ({ temp_c: 70, vibration_mm_s: 2.54 })));
  const { page } = await openPoint(t, pump("P-1"), "why", { settings: usSite, readings });
  await shows(card(page, "Life used and duty"), /Temperature \(°F\) 15[89] °F .*Vibration \(in\/s\) 0\.1\d? in\/s/);
  await link(page, "What if").click();
  await field(page, "Temperature (°F)").fill("158");
  await shows(page.locator("main"), /Now 185 °F .*Change \+100 %/);
});

test("an import's preview gives its changes in US units, and the template's headings are read so", async (t) => {
  const server = await startServer(t, { register: csv([gearbox("G-1")]), settings: usSite });
  const page = await openApp(t, server, "/import");
  await choose(page, server.write("new.csv", csv([{ asset: "G-1", point: "DE", temp_c: "175 F", oil_l: "2 qt" }])));
  await shows(rows(page, "Changes"), /Oil volume 10.6 gal → 2 qt/);
  await shows(rows(page, "Changes"), /Temperature 140 °F → 175 °F/);
  await button(page, "Choose another file").click();

  for (const [tab, typed, read] of [
    ["Register", { asset: "P-9", "Temperature (F)": 140 }, /Temperature/],
    ["Stock", { lot: "L-1", bearing: "6309", "Store temperature (F)": 68 }, /Store temperature/],
    [
      "Readings",
      { ts: daysAgo(1), asset: "G-1", point: "DE", "Load (lbf)": 900, "Vibration (in/s)": 0.1 },
      /Vibration/,
    ],
  ]) {
    await link(page.locator(".tabs"), tab).click();
    await shows(page.locator(".tabs [aria-current=page]"), new RegExp(tab));
    const [download] = await Promise.all([page.waitForEvent("download"), link(page, "Download a template").click()]);
    const headings = readFileSync(await download.path(), "utf8")
      .trim()
      .split(",");
    await choose(
      page,
      server.write("filled.csv", csv([Object.fromEntries(headings.map((name) => [name, typed[name]]))])),
    );
    await shows(field(page, `Column for ${Object.keys(typed).at(-1)}`).locator("option:checked"), read);
    await shows(card(page, "Headings"), new RegExp(`${headings.length} of ${headings.length} read`));
    await page.getByRole("button", { name: /^Import \d/ }).click();
    await shows(page.locator("main"), /is imported/);
  }
  assert.equal((await server.list("/points?asset=P-9"))[0].cells.temp_c, "60");
  const [lot] = await server.list("/lots");
  assert.equal((await server.api(`/points/${lot.id}`)).cells.store_temp_c, "20");
});

test("a lubricant's limits are typed in °F, and a correction leaves the others exact", async (t) => {
  const server = await startServer(t, { settings: usSite });
  await server.api("/lubricants", { name: "Acme Red", kind: "grease", lowest_c: -20.3, highest_c: 120 });
  const page = await openApp(t, server, "/lubricants?q=Acme");
  await button(page, "Correct: Acme Red").click();
  await answer(page, "Save", { "Highest temperature": "302" });
  await shows(rows(page, "Lubricants"), /from -5 °F up to 302 °F/);
  const [{ lowest_c, highest_c }] = await server.list("/lubricants?q=Acme");
  assert.deepEqual([lowest_c, highest_c], [-20.3, 150]);
});

test("a feeler gauge is read in inches, and a reading at the card's own limit is right", async (t) => {
  const row = pump("P-1", { bearing: "22218 EK", speed_rpm: 300, last_service: daysAgo(1) });
  const server = await startServer(t, { register: csv([row]), settings: usSite });
  const { id } = await reportProblem(server, "P-1", "noisy");
  await server.api("/orders/complete", { ids: [id], finding: "Bearing noisy", follow_up: "replace", by: "Ola" });
  const [order] = await server.list("/orders?task=replace");
  const page = await openApp(t, server, `/orders/${order.id}`);
  const mounting = card(page, "Mounting card");
  await shows(mounting, /248 °F .* 0.0031–0.0043 in .* 0.0016–0.0020 in/);
  await field(page, "Clearance before (in)").fill("4");
  await shows(mounting, /too large for inches. If it is in thousandths, give 0.0040 in/);
  await field(page, "Clearance before (in)").fill(".004");
  await field(page, "Clearance after (in)").fill("0.003");
  await shows(mounting, /Not right\. .*too loose/);
  await field(page, "Clearance after (in)").fill("0.002");
  await shows(mounting, /Right\. .*lock the nut/);
  await button(page, "Complete…").click();
  await answer(page, "Record as done");
  await shows(card(page, "Details"), /0.004\d* in before mounting/);
  assert.deepEqual(await server.list("/orders?task=inspect"), []);
});
