import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, card, choose, field, holds, link, openApp, rows, shows } from "./support/browser.js";
import { csv, daysAgo, pump, pumpHouse } from "./support/plants.js";
import { startServer } from "./support/server.js";
import { metricSite } from "./support/sites.js";

test("a newcomer imports a file with its own headings, reads why a point is due, and assigns it", async (t) => {
  const server = await startServer(t, { settings: metricSite });
  const page = await openApp(t, server, "/");
  await shows(page.locator("h1"), /Welcome/);

  const row = (name, speed) => ({ Kit: name, bearing: "6309", Whirl: speed, temp_c: 85, last_service: daysAgo(500) });
  const file = server.write("plant.csv", csv([row("P-1", 1480), row("P-2", "fast"), row("P-3", 2950)]));
  await choose(page, file);
  await field(page, "Column for Kit").selectOption("asset");
  await field(page, "Column for Whirl").selectOption("speed_rpm");
  await shows(card(page, "Faults"), /1 cause 1 row · Whirl row 3/);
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
  await shows(rows(page, "Changes"), /P-1 · DE Temperature 85 °C → 60 °C/);
  assert.equal((await server.list("/points?asset=P-1"))[0].cells.temp_c, "85");
});

test("a file that is no table is refused with its cause, and another can be chosen", async (t) => {
  const server = await startServer(t, { settings: metricSite });
  const page = await openApp(t, server, "/import");
  await choose(page, server.write("broken.xlsx", "PK\x03\x04 cut short"));
  await shows(page.getByRole("alert"), /workbook|zip/i);
  await button(page, "Choose another file").click();
  await choose(page, server.write("good.csv", csv([pump("P-1")])));
  await button(page, "Import 1 row").click();
  await shows(page.locator("main"), /1 row added/);
});

test("dates that could be read two ways are settled on the page", async (t) => {
  const server = await startServer(t, { settings: metricSite });
  const page = await openApp(t, server, "/import");
  await choose(page, server.write("dates.csv", csv([pump("P-1", { last_service: "03/04/2024" })])));
  await shows(card(page, "Faults"), /“Dates”/);
  await field(page, "Dates").selectOption("mdy");
  await button(page, "Import 1 row").click();
  await shows(page.locator("main"), /1 row added/);
  assert.equal((await server.list("/points"))[0].cells.last_service, "2024-03-04T00:00:00Z");
});

test("a heading that was matched by mistake is set apart", async (t) => {
  const server = await startServer(t, { settings: metricSite });
  const page = await openApp(t, server, "/import");
  await choose(page, server.write("plant.csv", "asset,bearing,speed_rpm,Temp\nP-1,6309,1480,3\n"));
  await field(page, "Column for Temp").selectOption("own");
  await shows(card(page, "Headings"), /3 of 4 read/);
  await button(page, "Import 1 row").click();
  await shows(page.locator("main"), /1 row added/);
  assert.equal((await server.list("/points"))[0].cells.temp_c, undefined);

  await choose(page, server.write("next.csv", "asset,bearing,speed_rpm,Temp\nP-2,6309,1480,4\n"));
  await button(page, "Forget my matches").click();
  await holds(button(page, "Forget my matches"), 0);
});

test("each heading says what it was read as and why, and columns have plain names", async (t) => {
  const server = await startServer(t, { settings: metricSite });
  const page = await openApp(t, server, "/import");
  const pumps = [1, 2, 3, 4].map((number) => ({
    Machine: `P-${number}`,
    "Bearing DE": "6309",
    "Bearing NDE": "6307",
    Xyz: number % 2 ? "Monthly" : "Quarterly",
    lubricant: "LGMT 2",
  }));
  await choose(page, server.write("plant.csv", csv(pumps)));
  const reading = (heading) => rows(page, "Headings").filter({ has: field(page, `Column for ${heading}`) });
  await shows(reading("Xyz").locator(".read-as small"), /From its values: check/);
  await shows(reading("Bearing NDE").locator(".read-as small"), /From its heading/);
  await shows(reading("Bearing NDE").locator("option:checked"), /Bearing, non-drive end/);
  await shows(
    field(page, "Column for Xyz").locator("option[value=interval_h]"),
    /^Interval in running hours \(e\.g\. /,
  );

  await field(page, "Column for Bearing NDE").selectOption("own");
  await button(page, "Import 4 rows").waitFor();
  await shows(reading("Bearing DE").locator("option:checked"), /^Bearing/);
  await field(page, "Column for Bearing NDE").selectOption({ label: "Undo my choice" });
  await button(page, "Import 8 rows").click();

  const next = card(page, "From the calendar to computed intervals");
  await shows(next, /On the plant's own interval 8 of 8 points .*Speed 8/);
  await link(next, "Fill in what is missing").click();
  await holds(rows(page, "Missing data"), 8);
});
