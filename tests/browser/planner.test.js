import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { answer, button, card, field, holds, link, openApp, rows, shows } from "./support/browser.js";
import { csv, daysAgo, pump, pumpHouse, spares } from "./support/plants.js";
import { reportProblem } from "./support/round.js";
import { eventually, startServer } from "./support/server.js";

test("the schedule is searched, sorted and paged, and its download keeps the search", async (t) => {
  const register = csv(Array.from({ length: 60 }, (_, index) => pump(`P-${100 + index}`)));
  const server = await startServer(t, { register });
  const page = await openApp(t, server, "/schedule?sort=asset");
  await holds(rows(page, "Schedule"), 50);
  await button(page, "Next page").click();
  await shows(rows(page, "Schedule").first(), /P-150/);
  await button(page, "Point").click();
  await shows(rows(page, "Schedule").first(), /P-159/);

  await page.locator("td.tick input").first().check();
  await button(page, "Select all pages").click();
  await shows(page.locator(".bulk"), /60 selected/);

  await page.keyboard.press("/");
  await page.keyboard.type("p-142");
  await holds(rows(page, "Schedule"), 1);
  await holds(page.locator(".bulk"), 0);
  const [download] = await Promise.all([page.waitForEvent("download"), link(page, "CSV").click()]);
  assert.deepEqual(readFileSync(await download.path(), "utf8").match(/P-1\d\d/g), ["P-142"]);
});

test("orders are deferred to the site's midnight and cancelled by keyboard, and a cancellation is undone", async (t) => {
  const server = await startServer(t, { register: pumpHouse, settings: 'time_zone = "Asia/Kolkata"' });
  const page = await openApp(t, server, "/", { timezoneId: "America/Denver" });
  await shows(page.locator(".stats"), /Overdue 3 /);
  await page.keyboard.type("go");
  await holds(rows(page, "Orders"), 3);

  await field(page, "Select P-1 · DE: Grease").check();
  await button(page, "Defer…").click();
  const day = new Date(Date.now() + 10 * 86_400_000).toISOString().slice(0, 10);
  await answer(page, "Defer 1 order", { Until: day, Reason: "shutdown" });
  const [deferred] = await server.list("/orders?status=deferred");
  assert.equal(Date.parse(deferred.deferred_until), Date.parse(`${day}T00:00+05:30`));

  await page.locator("td.tick input").first().focus();
  for (const key of ["Space", "ArrowDown", "Space"]) await page.keyboard.press(key);
  await button(page, "Cancel…").press("Enter");
  await field(page, "Reason").waitFor();
  await page.keyboard.type("line removed\n");
  await holds(rows(page, "Orders"), 1);
  await button(page, "Undo").click();
  await holds(rows(page, "Orders"), 3);
});

test("work recorded elsewhere leaves an open list by itself", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const page = await openApp(t, server, "/orders");
  await holds(rows(page, "Orders"), 3);
  server.run(["complete", String((await server.list("/orders"))[0].id)]);
  await holds(rows(page, "Orders"), 2);
});

test("what-if stores nothing, and an edit is refused by field or saved", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1", { "Cost centre": "4410" })]) });
  const [{ id }] = await server.list("/points");
  const stored = async () => Object.values((await server.api(`/points/${id}`)).cells);
  const page = await openApp(t, server, `/points/${id}?tab=what-if`);
  await field(page, "Temperature (°C)").fill("70");
  await shows(page.locator(".stats"), /Change \+100 %/);
  assert.ok(!(await stored()).includes("70"));

  await link(page, "Edit").click();
  await field(page, "Speed (r/min)").fill("quick");
  await field(page, "Cost centre").fill("5120");
  await button(page, "Save").click();
  await field(page, "Speed (r/min)").and(page.locator("[aria-invalid=true]")).waitFor();
  await field(page, "Speed (r/min)").fill("2950");
  await button(page, "Save").click();
  await shows(page.locator("main"), /Why this date\?/);
  for (const text of ["2950", "5120"]) assert.ok((await stored()).includes(text), text);
});

test("the store says what to issue first, issues, and receives", async (t) => {
  const server = await startServer(t, { stock: spares });
  const page = await openApp(t, server, "/store");
  await shows(rows(page, "Lots").first(), /L-old .*Expired \S+/);
  await shows(rows(page, "Lots").last(), /L-new .*Issue first/);
  await button(page, "Issue from L-new").click();
  await answer(page, "Issue", { Quantity: "3" });
  await shows(rows(page, "Lots").last(), /6205-2Z 7 /);

  await link(page, "Receive a lot").click();
  for (const [name, text] of Object.entries({ Lot: "L-3", Bearing: "6309", "Packed or received": "2025-03-01" }))
    await field(page, name).fill(text);
  await button(page, "Receive the lot").click();
  await shows(page.locator("h1"), /L-3/);
  await eventually(async () => assert.equal((await server.list("/lots?q=L-3"))[0].packed, "2025-03-01T00:00:00Z"));
});

test("a lot of unknown age says so, and gets an expiry once its date is given", async (t) => {
  const server = await startServer(t, { stock: csv([{ lot: "L-9", bearing: "6309", quantity: 3 }]) });
  const page = await openApp(t, server, "/store");
  await shows(rows(page, "Lots"), /L-9 6309 3 Unknown Unknown Age unknown/);
  await button(page, "Issue from L-9").click();
  await shows(page.getByRole("dialog"), /age is unknown/);
  await answer(page, "Issue");

  await link(page, "Give the packing date").click();
  await field(page, "Packed or received").fill(daysAgo(100).slice(0, 10));
  await button(page, "Save").click();
  await card(page, "Why this date?").waitFor();
  await page.goto("/#/store");
  await shows(rows(page, "Lots"), /L-9 6309 2 .* in \d.* years .*Issue first/);
});

test("a date is explained by the calendar where that sets it, and a lot has no running hours", async (t) => {
  const register = csv([pump("P-1", { temp_c: 40, interval_days: 90, last_service: daysAgo(30) })]);
  const server = await startServer(t, { register, stock: spares });
  const page = await openApp(t, server, "/schedule");
  await link(page, "P-1 · DE").click();
  await shows(card(page, "Why this date?"), /The calendar limit of 90 days from \S+ ends on/);
  await page.goBack();
  await link(page, "L-new").click();
  await shows(card(page, "Why this date?"), /9 % of the storage time was used, in 3 months since/);
  await shows(page.locator(".stats"), /Interval 3 years/);
});

test("closed orders start with the latest only where the history is long", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  await server.api("/orders/complete", { ids: (await server.list("/orders")).map(({ id }) => id) });
  const page = await openApp(t, server, "/orders?show=completed", { serviceWorkers: "block" });
  await holds(rows(page, "Orders"), 3);
  await page.route("**/api/v1/services?limit=0", (route) => route.fulfill({ json: { items: [], total: 3_500_000 } }));
  await page.reload();
  await shows(page.locator(".empty"), /Nothing in this list matches/);
  await field(page, "Due").selectOption("Due at any time");
  await holds(rows(page, "Orders"), 3);
});

test("an inspection is completed on its order's page with a photo, which that page then shows", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const { id } = await reportProblem(server, "P-4", "Noise");
  const page = await openApp(t, server, `/orders/${id}`);
  await button(page, "Complete…").click();
  const buffer = await page.screenshot({ type: "jpeg" });
  await field(page, "Choose photos").setInputFiles({ name: "seal.jpg", mimeType: "image/jpeg", buffer });
  await button(page, "Remove photo 1").waitFor();
  await answer(page, "Record as done", { "What you found": "worn seal", "Your name": "Kim" });
  await holds(card(page, "Photos").getByRole("img"), 1);
});
