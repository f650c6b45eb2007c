import assert from "node:assert/strict";
import test from "node:test";
import { button, card, holds, isAccessible, link, openApp, phone, shows } from "./support/browser.js";
import { csv, daysAgo, onCalendar, pump, readingsOf } from "./support/plants.js";
import { reportProblem, stop, stopFor, tapThrough, workDone } from "./support/round.js";
import { eventually, startServer } from "./support/server.js";

const settings = '[calendar]\nworking_days = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]';
const inDays = (days) => daysAgo(-days).slice(0, 10);
const offlinePhone = { ...phone, serviceWorkers: "block" };

async function release(server, asset, day, assignee) {
  const { id } = (await server.list("/week/jobs")).find((job) => job.asset === asset);
  await server.api("/week/plan", { jobs: [id], day, assignee });
}

test("my work comes by day, with what is urgent or has no day, and is saved for offline", async (t) => {
  const routes = { "P-1": "Pump house", "P-2": "Pump house", "P-3": "Boiler", "P-4": "Yard", "P-5": "Roof" };
  const register = csv(Object.entries(routes).map(([asset, route]) => onCalendar(asset, { route })));
  const server = await startServer(t, { register, settings });
  await release(server, "P-1", inDays(0), "Ola");
  await release(server, "P-2", inDays(0), "Kim");
  await release(server, "P-3", inDays(1), "Ola");
  await release(server, "P-4", inDays(0), "Kim");
  await reportProblem(server, "P-4", "smoke", true);

  const page = await openApp(t, server, "/rounds", offlinePhone);
  await holds(page.locator(".round"), 5);
  await button(card(page, "Who are you?"), "Ola").tap();
  await holds(page.locator(".round"), 4);
  await shows(
    page.locator("main"),
    /Urgent .*Yard .*Today, .*Pump house .*Assigned to Ola 1 stop.*Not planned for a day .*Roof .*Tomorrow, .*Boiler/,
  );
  await isAccessible(page);
  await button(page, "Save for offline").tap();
  await shows(page.locator(".toast"), /4 rounds saved/);

  await page.context().setOffline(true);
  await page.getByRole("link", { name: /Pump house/ }).tap();
  await holds(page.locator(".stop"), 1);
  await tapThrough(page, "P-1");
  await shows(page.locator("main"), /Your part of the round is finished/);
  await link(page, "Show 1 more stop, not assigned to Ola").tap();
  await shows(stop(page, "P-2"), /Kim/);
  await page.context().setOffline(false);
  await eventually(async () => assert.equal((await workDone(server))[0].by, "Ola"));

  await page.emulateMedia({ media: "print" });
  await shows(page.locator(".sheet"), /day \d+ \w+ \d{4} · Assigned to .*Kim.*°C mm\/s hour meter.*Signature Date/);
  await page.emulateMedia({ media: "screen" });
  await page.goto("/#/rounds?tab=all");
  await shows(page.locator("main"), /Yard [^·]*· Crew \w+ Assigned to Kim/);
});

test("a repeat on a later day is not ticked by today's work, and cannot be ticked yet", async (t) => {
  const register = csv([
    onCalendar("P-1", { interval_days: 1, last_service: daysAgo(0.9) }),
    onCalendar("P-2", { last_service: daysAgo(31) }),
  ]);
  const server = await startServer(t, { register, settings });
  const weeks = [inDays(0), inDays(7)];
  for (const week of weeks) await server.api("/week/plan", { week, assignee: "Ola" });
  const jobs = (await Promise.all(weeks.map((week) => server.list(`/week/jobs?week=${week}`)))).flat();
  const first = jobs.find(({ asset, why }) => asset === "P-1" && why !== "repeat");
  const repeat = jobs.find(({ why, day }) => why === "repeat" && day > inDays(1));
  const walk = ({ round }) => `/rounds/walk?round=${encodeURIComponent(round)}`;

  const page = await openApp(t, server, "/rounds", offlinePhone);
  await button(card(page, "Who are you?"), "Ola").tap();
  await shows(page.locator('.round:has-text("1 repeat")').last(), /Assigned to Ola 1 stop/);
  await button(page, "Save for offline").tap();
  await shows(page.locator(".toast"), /\d+ rounds saved/);
  await page.goto(`/#${walk(repeat)}`);
  await shows(page.locator("main"), /This round is for \w+day/);
  await stop(page, "P-1").locator(".stop-head").tap();
  await shows(stop(page, "P-1"), /Repeat: due .*It cannot be ticked here before then/);
  await holds(button(page, "Done as planned"), 0);
  await page.goto(`/#${walk(first)}`);
  await eventually(async () => assert.doesNotMatch(await stop(page, "P-1").innerText(), /Repeat/));

  // The label must find the order, though a saved round has the repeat too.
  await page.context().setOffline(true);
  await page.goto("/#/at?asset=P-1&point=DE");
  await button(page, "Done as planned").tap();
  await page.goto(`/#${walk(repeat)}`);
  await shows(page.locator("main"), /This round is for .* 0 of 1 done/);
});

test("on a round with no day, an urgent stop comes first and keeps its number", async (t) => {
  const server = await startServer(t, { register: csv([onCalendar("P-1"), onCalendar("P-2")]) });
  await reportProblem(server, "P-2", "smoke", true);
  const page = await openApp(t, server, "/rounds", phone);
  await card(page, "Urgent").locator(".round").tap();
  await shows(page.locator(".stops"), /^[23] P-2 · DE Inspect .* 1 P-1 /);
  await stop(page, "P-1").locator(".stop-head").tap();
  await shows(stop(page, "P-1"), /Why this date\?$/);
  await page.getByText("Why this date?").tap();
  await shows(stop(page, "P-1"), /Why this date\? The calendar limit/);
  await isAccessible(page);
});

test("a one-off order is a stop, and says how long it took", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1", { last_service: daysAgo(1) })]), settings });
  const page = await openApp(t, server, "/rounds", phone);
  assert.equal(await link(page, "Plan the week").getAttribute("href"), "#/week");
  const [{ id }] = await server.list("/points");
  const order = { title: "Fit a new guard", day: inDays(0), minutes: 20, machine_state: "stopped" };
  await server.api(`/points/${id}/orders`, order);
  await shows(page.locator(".round"), /Must be stopped/);
  await page.locator(".round").tap();
  await tapThrough(page, "P-1", "Differs…");
  await page.getByLabel("Time taken (min)").fill("-5");
  await button(page, "Record as done").tap();
  await shows(page.getByRole("dialog"), /must be more than 0 minutes/);
  await page.getByLabel("Time taken (min)").fill("45");
  await button(page, "Record as done").tap();
  await shows(stopFor(page, "Fit a new guard"), /Done \d/);
  const [done] = await server.list("/services?task=other");
  assert.deepEqual([done.title, done.minutes], ["Fit a new guard", 45]);
});

test("a one-off order that was cancelled while the phone was offline can still take its work", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1", { last_service: daysAgo(1) })]), settings });
  const [point] = await server.list("/points");
  const { id } = await server.api(`/points/${point.id}/orders`, { title: "Fit a new guard", day: inDays(0) });
  const page = await openApp(t, server, "/rounds", offlinePhone);
  await page.locator(".round").tap();
  await stopFor(page, "Fit a new guard").waitFor();
  await page.context().setOffline(true);
  await tapThrough(page, "P-1");
  await server.api("/orders/cancel", { ids: [id] });
  await page.context().setOffline(false);
  await page.goto("/#/outbox");
  await button(page, "Reopen and record").tap();
  await eventually(async () => assert.equal((await server.api(`/orders/${id}`)).status, "completed"));
  assert.equal((await server.list("/services?task=other")).length, 1);
});

test("work that waits for a stop is offered while readings show the machine stopped", async (t) => {
  const register = csv([pump("P-1", { machine_state: "stopped" })]);
  const rows = readingsOf("P-1", 1, () => ({})).map((row) => ({ ...row, running: 0 }));
  const server = await startServer(t, { register, readings: csv(rows) });
  const page = await openApp(t, server, "/rounds", offlinePhone);
  await shows(card(page, "Stopped now"), /lock it out.*P-1 · DE: Grease/);
  await isAccessible(page);
  await page.context().setOffline(true);
  await holds(card(page, "Stopped now"), 0);
  await page.context().setOffline(false);
  await link(page, "P-1 · DE: Grease").tap();
  await button(page, "Done as planned").tap();
  await eventually(async () => assert.equal((await workDone(server)).length, 1));
});
