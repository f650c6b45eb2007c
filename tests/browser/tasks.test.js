import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, card, field, holds, link, openApp, phone, rows, shows } from "./support/browser.js";
import { mill } from "./support/plants.js";
import { workDone } from "./support/round.js";
import { eventually, startServer } from "./support/server.js";

const stop = (page, title) => page.locator(".stop").filter({ has: page.getByText(title, { exact: true }) });
const titles = (items) => items.map(({ title }) => title).sort();

async function openGearbox(t) {
  const server = await startServer(t, { register: mill });
  const [{ id }] = await server.list("/points?asset=G-1");
  return { server, page: await openApp(t, server, `/points/${id}`) };
}

test("on a round, completing one task of a point leaves its others to do", async (t) => {
  const server = await startServer(t, { register: mill });
  const dueDates = async () => (await server.list("/schedule?q=leaks")).map(({ due }) => due);
  const before = await dueDates();
  const page = await openApp(t, server, "/rounds", phone);
  await page.getByRole("link", { name: /1 stop 20 min Must be stopped/ }).waitFor();
  await page.getByRole("link", { name: /2 stops 6 min/ }).tap();
  await shows(stop(page, "Check for leaks"), /Must be running .*about 4 min/);

  await stop(page, "Check level").locator(".stop-head").tap();
  await button(page, "Differs…").tap();
  await field(page, "Note").waitFor();
  assert.doesNotMatch(await page.locator("body").innerText(), /grease|lubricant|amount|\d\u00a0g\b/i);
  await answer(page, "Record as done", { Note: "at the mark" });
  await shows(stop(page, "Check level"), /Done \d/);
  await page.reload();
  await shows(page.locator("main"), /1 of 2 done about 4 min to go/);
  await holds(page.locator(".stop.settled"), 1);
  assert.deepEqual(titles(await workDone(server)), ["Check level"]);
  assert.deepEqual(titles(await server.list("/orders?q=G-1")), ["Check for leaks", "Clean the housing"]);
  assert.deepEqual(await dueDates(), before);
});

test("a row of like fittings gives the dose for each and the grease for all", async (t) => {
  const server = await startServer(t, { register: mill });
  const page = await openApp(t, server, "/rounds", phone);
  await page.getByRole("link", { name: /LGEP 2/ }).tap();
  await shows(page.locator("main"), /60 g .* to go .*12 fittings × 5 g each/);
  await page.emulateMedia({ media: "print" });
  await shows(page.locator(".sheet"), /Grease 12 fittings × 5 g each/);
});

test("a task with no date is counted, listed with its reason, and recorded from its label", async (t) => {
  const server = await startServer(t, { register: mill });
  const page = await openApp(t, server, "/");
  await page.getByRole("link", { name: /No date 1 task/ }).click();
  await holds(rows(page, "Schedule"), 1);
  await shows(rows(page, "Schedule"), /^[^%]*Top up [^%]*No date [^%]*as required[^%]*$/);
  await link(page, "G-1 · Sump").click();
  await shows(card(page, "Why no date?"), /as required/);

  await page.goto("/#/at?asset=G-1&point=Sump");
  await stop(page, "Top up").locator(".stop-head").click();
  await button(stop(page, "Top up"), "Done as planned").click();
  await eventually(async () => assert.deepEqual(titles(await workDone(server)), ["Top up"]));
});

test("a point's page explains the task that is chosen, and records work for it", async (t) => {
  const { server, page } = await openGearbox(t);
  await holds(rows(page, "Tasks"), 5);
  await link(page, "Check for leaks").click();
  await shows(card(page, "Why this date?"), /14 days .*Check for leaks\. Order #\d+ is open/);
  await shows(page.locator(".stats"), /Interval 14 days .*Labour 4 min Must be running/);
  await button(page, "Record work…").click();
  await answer(page, "Record as done");
  assert.deepEqual(titles(await workDone(server)), ["Check for leaks"]);
});

test("a task is added, edited, retired and deleted", async (t) => {
  const { server, page } = await openGearbox(t);
  const breather = rows(page, "Tasks").filter({ hasText: "Change breather" });
  await link(page, "Add a task").click();
  await field(page, "Title").fill("Change breather");
  await field(page, "Calendar interval (days)").fill("180");
  await button(page, "Add the task").click();
  await shows(page.locator(".stats"), /Change breather: due .*180 days .*15 min assumed/);

  await link(page, "Edit").click();
  await field(page, "Minutes of work").fill("8");
  await button(page, "Save").click();
  await shows(page.locator(".stats"), /Change breather: due .*8 min$/);
  assert.equal((await server.list("/schedule?task=oil_change"))[0].minutes_assumed, true);

  await link(page, "Rename or remove").click();
  await button(page, "Retire the task…").click();
  await answer(page, "Retire the task");
  await shows(breather, /Retired/);
  await link(page, "Rename or remove").click();
  await button(page, "Delete the task…").click();
  await answer(page, "Delete the task");
  await holds(breather, 0);
  await holds(rows(page, "Tasks"), 5);
});
