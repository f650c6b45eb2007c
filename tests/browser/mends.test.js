import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { button, card, choose, field, holds, openApp, shows } from "./support/browser.js";
import { csv, pump } from "./support/plants.js";
import { startServer } from "./support/server.js";
import { metricSite } from "./support/sites.js";

/** The preview of pumps P-1, P-2 and so on, each with the cells given. */
async function preview(t, cellsOfEach) {
  const server = await startServer(t, { settings: metricSite });
  const page = await openApp(t, server, "/import");
  const file = csv(cellsOfEach.map((cells, index) => pump(`P-${index + 1}`, cells)));
  await choose(page, server.write("plant.csv", file));
  return { server, page };
}
const speeds = (...texts) => texts.map((speed_rpm) => ({ speed_rpm }));
const stored = async (server, column) => (await server.list("/points?sort=asset")).map(({ cells }) => cells[column]);

async function mend(page, place, text, how = "Mend") {
  const form = card(page, "Faults")
    .locator("form")
    .filter({ has: field(page, place) });
  await field(form, place).fill(text);
  await button(form, how).click();
}

test("faults are grouped by cause, mended in place, and taken back", async (t) => {
  const { server, page } = await preview(t, speeds(1480, "fast", "fast", "fast", "slow", 990, 990, 990, 990, 990, 990));
  await shows(card(page, "Faults"), /1 cause 4 rows · speed_rpm rows 3–6/);
  await mend(page, "speed_rpm · 3 rows, from row 3", "2950", "Mend all like it");
  await shows(card(page, "Your mends"), /your own file is not changed.* fast → 2950 speed_rpm · every such cell/);
  await mend(page, "speed_rpm · row 6", "740");
  await holds(card(page, "Faults"), 0);

  await button(page, "Take back: speed_rpm · row 6").click();
  await mend(page, "speed_rpm · row 6", "590");
  await button(page, "Import 11 rows").click();
  await shows(page.locator("main"), /11 rows added.* your 2 mends/);
  assert.deepEqual((await stored(server, "speed_rpm")).filter((speed) => speed !== "990").sort(), [
    "1480",
    "2950",
    "2950",
    "2950",
    "590",
  ]);
});

test("a mend that is itself wrong is mended again, and one row can differ from those like it", async (t) => {
  const { server, page } = await preview(t, speeds("fast", "fast", "fast", 990, 990, 990, 990, 990, 990));
  await mend(page, "speed_rpm · 3 rows, from row 2", "quick", "Mend all like it");
  await holds(card(page, "Your mends").locator("li"), 1);
  await holds(page.locator("[aria-busy=true]"), 0);
  await mend(page, "speed_rpm · 3 rows, from row 2", "1480", "Only row 2");
  await mend(page, "speed_rpm · 2 rows, from row 3", "2950", "Mend all like it");
  await button(page, "Import 9 rows").click();
  await shows(page.locator("main"), /9 rows added/);
  assert.deepEqual((await stored(server, "speed_rpm")).slice(0, 3), ["1480", "2950", "2950"]);
});

test("an empty cell is filled in for its own row", async (t) => {
  const { server, page } = await preview(t, [{ asset: "" }, {}]);
  await mend(page, "asset · row 2", "P-1");
  await button(page, "Import 2 rows").click();
  await shows(page.locator("main"), /2 rows added/);
  assert.deepEqual(await stored(server, "asset"), ["P-1", "P-2"]);
});

test("the rows left out are downloaded for Excel, before and after the import", async (t) => {
  const { page } = await preview(t, [{}, {}, { speed_rpm: "fast", description: "Kühlwasserpumpe" }]);
  async function download() {
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Download the rows left out").click(),
    ]);
    assert.equal(file.suggestedFilename(), "plant-left-out.csv");
    return readFileSync(await file.path(), "utf8");
  }
  const before = await download();
  assert.match(before, /^\ufeff[^\ufeff]*P-3.*Kühlwasserpumpe.*fast/);
  assert.doesNotMatch(before, /P-[12]/);
  await field(page, "Leave out the 1 row with faults").check();
  await button(page, "Import 2 rows").click();
  await shows(page.locator("main"), /1 left out/);
  assert.equal(await download(), before);
});

test("a mend too many for one request is declined, and the others stay", async (t) => {
  const long = (letter) => letter.repeat(480);
  const { page } = await preview(t, speeds(long("ä"), long("ö"), long("ü"), 990, 990, 990, 990, 990, 990));
  for (const row of [2, 3, 4]) await mend(page, `speed_rpm · row ${row}`, "1480");
  await shows(page.locator(".toast"), /No more mends fit/);
  await holds(card(page, "Your mends").locator("li"), 2);
  await field(page, "Leave out the 1 row with faults").check();
  await button(page, "Import 8 rows").click();
  await shows(page.locator("main"), /8 rows added/);
});
