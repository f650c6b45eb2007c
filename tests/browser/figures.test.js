import test from "node:test";
import { answer, button, card, desk, holds, link, openApp, rows, shows } from "./support/browser.js";
import { csv, daysAgo, onCalendar, pump, pumpHouse } from "./support/plants.js";
import { reportProblem } from "./support/round.js";
import { startServer } from "./support/server.js";

test("an urgent inspection is first among the next due, and in the schedule of the next 7 days", async (t) => {
  const dueIn = (asset, days) => onCalendar(asset, { lead_days: 0.5, last_service: daysAgo(30 - days) });
  const server = await startServer(t, { register: csv([dueIn("P-1", -2), dueIn("P-2", 5), dueIn("P-3", 20)]) });
  await reportProblem(server, "P-3", "Grinding noise", true);
  const page = await openApp(t, server, "/");
  await shows(
    card(page, "Next due"),
    /P-3 · DE Inspect .*Urgent #\d+ P-1 · DE Grease .*P-2 · DE Grease .*P-3 · DE Grease/,
  );
  await page.goto("/#/schedule?due=7");
  await shows(rows(page, "Inspections and other unscheduled work"), /P-3 · DE Inspect/);
  await shows(rows(page, "Schedule"), /P-2/);
});

test("an inspection that is put off is due in the week in which it comes back", async (t) => {
  const register = csv(["P-1", "P-2", "P-3"].map((asset) => pump(asset, { last_service: daysAgo(1) })));
  const server = await startServer(t, { register });
  const report = async (asset, urgent) => [(await reportProblem(server, asset, "Noise", urgent)).id];
  await server.api("/orders/skip", { ids: await report("P-1", true), reason: "no access" });
  await server.api("/orders/defer", { ids: await report("P-2", false), until: daysAgo(-90), reason: "shutdown" });
  await report("P-3", false);
  const page = await openApp(t, server, "/schedule?due=7");
  await shows(card(page, "Inspections and other unscheduled work"), /P-1 .*Skipped (?!.*P-2).*P-3/);
});

test("where inspections cannot be loaded, Next due says so and does not leave them out", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const page = await openApp(t, server, "/schedule", { ...desk, serviceWorkers: "block" });
  await page.route("**/api/v1/orders?*", (route) => route.fulfill({ status: 500, body: "" }));
  await link(page, "Overview").click();
  await holds(card(page, "Next due").getByRole("alert"), 1);
  await holds(rows(page, "Next due"), 0);
});

test("work that is put off is counted, and says everywhere when it comes back", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const [order] = await server.list("/orders?q=P-1");
  const page = await openApp(t, server, `/orders/${order.id}`);
  await button(page, "Cancel…").click();
  await shows(page.getByRole("dialog"), /comes back, and sooner on worse news/);
  await answer(page, "Cancel 1 order", { Reason: "no access" });
  const comesBack = /comes back on \d+ \w+ \d{4}/i;
  await shows(page.locator(".notice"), comesBack);
  await link(page, "P-1 · DE").click();
  await shows(card(page, "Why this date?"), comesBack);
  await page.goto("/#/schedule?q=P-1");
  await shows(rows(page, "Schedule"), comesBack);

  await link(page, "Overview").click();
  await page.getByRole("link", { name: /Put off 1/ }).click();
  await shows(rows(page, "Orders"), /P-1 .*Cancelled Comes back on/);
});

test("work that was never done is not on time, and questioned records are one click away", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const page = await openApp(t, server, "/");
  const measures = card(page, "Work done right");
  await shows(measures, /On time .* 0 % Right lubricant [^%]*No jobs Right amount .*No jobs .*3 not done/);

  const [{ id }] = await server.list("/points?asset=P-4");
  await server.api(`/points/${id}/services`, { quantity_g: 1250 });
  await shows(measures, /On time .* 25 % Right lubricant .* 100 % Right amount .* 0 %/);
  await link(page, "1 record questioned").click();
  await shows(rows(page, "Work done"), /P-4 .*Questioned .*Warning: \S/);
});

test("old work is marked as history, and a short dose is among the interval's factors", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1")]) });
  const [{ id }] = await server.list("/points");
  await server.api(`/points/${id}/services`, { at: daysAgo(400), by: "Ola" });
  await server.api(`/points/${id}/services`, { quantity_g: 3 });
  const page = await openApp(t, server, `/points/${id}`);
  await shows(card(page, "How the interval is worked out"), /Short dose/);
  await link(page, "History").click();
  await shows(rows(page, "Work done").filter({ hasText: "Ola" }), /Entered as history/);
});

test("purchases do not count an unknown dose as nothing", async (t) => {
  const noDose = { quantity_g: "" };
  const register = csv([
    onCalendar("P-1"),
    onCalendar("P-2", noDose),
    onCalendar("P-3", { ...noDose, lubricant: "LGEP 2" }),
  ]);
  const page = await openApp(t, await startServer(t, { register }), "/purchases");
  await holds(rows(page, "Purchases"), 2);
  const row = (item) => rows(page, "Purchases").filter({ hasText: item });
  await shows(row("LGMT 2"), /at least 0\.0\d kg \d jobs with no dose at least/);
  await shows(row("LGEP 2"), /Not known \d jobs with no dose Not known/);
});

test("days late and days to go are counted on the site's calendar", async (t) => {
  const zone = { settings: 'time_zone = "Asia/Kolkata"' };
  const day = (offset) => daysAgo(-offset).slice(0, 10);
  const dueOn = (asset, offset) => onCalendar(asset, { last_service: `${day(offset - 30)}T00:30:00+05:30` });
  const server = await startServer(t, { ...zone, register: csv([dueOn("P-1", -27), dueOn("P-2", 7)]) });
  const page = await openApp(t, server, "/", { ...desk, timezoneId: "America/Denver", serviceWorkers: "block" });
  await page.route("**/api/v1/revision", (route) =>
    route.fulfill({ json: { revision: "1", now: `${day(0)}T22:00:00+05:30` } }),
  );
  await page.reload();
  await page.waitForResponse("**/api/v1/revision");
  await link(page, "Schedule").click();
  await shows(page.locator("main"), /P-1 .* 27 days late .*P-2 .* in 7 days/);
});
