import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, card, field, holds, link, openApp, rows, shows } from "./support/browser.js";
import { csv, daysAgo, pump, pumpHouse } from "./support/plants.js";
import { startServer } from "./support/server.js";

const choose = (page, path) => page.locator("input[type=file]").setInputFiles(path);

test("a newcomer imports a file with its own headings, reads why a point is due, and assigns it", async (t) => {
  const server = await startServer(t);
  const page = await openApp(t, server, "/");
  await shows(page.locator("h1"), /Welcome/);

  const row = (name, speed) => ({ Kit: name, bearing: "6309", Whirl: speed, temp_c: 85, last_service: daysAgo(500) });
  const file = server.write("plant.csv", csv([row("P-1", 1480), row("P-2", "fast"), row("P-3", 2950)]));
  await choose(page, file);
  await field(page, "Column for Kit").selectOption("asset");
  await field(page, "Column for Whirl").selectOption("speed_rpm");
  await holds(rows(page, "Faults"), 1);
  await shows(rows(page, "Faults"), /^3 .*fast/);
  assert.ok(await button(page, "Import 2 rows").isDisabled());
  assert.deepEqual(await server.list("/points"), []);

  await field(page, "Leave out the 1 row with faults").check();
  await button(page, "Import 2 rows").click();
  await shows(page.locator("main"), /2 rows added, 0 changed, 1 left out/);
  await link(page, "Open the schedule").click();
  await holds(rows(page, "Schedule"), 2);

  await link(page, "P-1").click();
  await shows(
    card(page, "Why this date?"),
    /\d+ % of the grease's life was used, in .* running hours since .* Order #\d+ is open/,
  );
  await shows(card(page, "How the interval is worked out"), /Temperature .*85 °C.* × 0\.5 /);
  await shows(card(page, "Assumptions"), /C\/P/);
  await shows(card(page, "What each method says"), /SKF In use .*Classic/);
  await page.getByRole("img", { name: "Life used over time" }).locator("canvas").waitFor();

  await page.goBack();
  await holds(page.locator("td.tick input"), 2);
  await field(page, "Select this page").check();
  await button(page, "Assign…").click();
  await answer(page, "Assign 2 orders", { "Assign to": "day shift" });
  await holds(rows(page, "Schedule").filter({ hasText: "day shift" }), 2);
  for (const order of await server.list("/orders"))
    assert.deepEqual([order.status, order.assignee], ["assigned", "day shift"]);

  await link(page, "Import").click();
  await choose(page, file);
  await shows(page.locator("main"), /Unchanged 2 /);
});

test("the preview names each cell that would change, and changes nothing", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const page = await openApp(t, server, "/import");
  await choose(page, server.write("new.csv", csv([{ asset: "P-1", point: "DE", temp_c: 60 }])));
  await shows(rows(page, "Changes"), /P-1 · DE temp_c 85 → 60/);
  assert.equal((await server.list("/points?asset=P-1"))[0].cells.temp_c, "85");
});

test("a file that is no table is refused with its cause, and another can be chosen", async (t) => {
  const server = await startServer(t);
  const page = await openApp(t, server, "/import");
  await choose(page, server.write("broken.xlsx", "PK\x03\x04 cut short"));
  await shows(page.getByRole("alert"), /workbook|zip/i);
  await button(page, "Choose another file").click();
  await choose(page, server.write("good.csv", csv([pump("P-1")])));
  await button(page, "Import 1 row").click();
  await shows(page.locator("main"), /1 row added/);
});

test("dates that could be read two ways are settled on the page", async (t) => {
  const server = await startServer(t);
  const page = await openApp(t, server, "/import");
  await choose(page, server.write("dates.csv", csv([pump("P-1", { last_service: "03/04/2024" })])));
  await shows(rows(page, "Faults"), /03\/04\/2024 .*“Dates”$/);
  await field(page, "Dates").selectOption("mdy");
  await button(page, "Import 1 row").click();
  await shows(page.locator("main"), /1 row added/);
  assert.equal((await server.list("/points"))[0].cells.last_service, "2024-03-04T00:00:00Z");
});

test("a heading that was matched by mistake is set apart", async (t) => {
  const server = await startServer(t);
  const page = await openApp(t, server, "/import");
  await choose(page, server.write("plant.csv", "asset,bearing,speed_rpm,Temp\nP-1,6309,1480,temporary\n"));
  await shows(rows(page, "Faults"), /temporary/);
  await field(page, "Column for Temp").selectOption("");
  await button(page, "Import 1 row").click();
  await shows(page.locator("main"), /1 row added/);
  assert.equal((await server.list("/points"))[0].cells.temp_c, undefined);
});
