import assert from "node:assert/strict";
import test from "node:test";
import {
  answer,
  button,
  card,
  field,
  holds,
  isAccessible,
  link,
  openApp,
  printedPages,
  rows,
  shows,
} from "./support/browser.js";
import { csv, daysAgo, onCalendar, pump, pumpHouse } from "./support/plants.js";
import { reportProblem } from "./support/round.js";
import { startServer } from "./support/server.js";
import { day } from "./support/week.js";

test("a one-off order is raised for a point that is searched for, and shows in its week", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const page = await openApp(t, server, `/week?week=${day(0)}`);
  await button(page, "One-off order…").click();
  await field(page, "Find the point").fill("p-2");
  await holds(field(page, "Point").locator("option"), 2);
  await isAccessible(page);
  await answer(page, "Raise the order", {
    Work: "Replace the grease line",
    Day: day(3),
    Minutes: "45",
    "Assign to": "Ann",
  });
  await shows(rows(page, "Rounds"), /Pump house Thu .* 45 min Ann/);
  const [order] = await server.list("/orders?assignee=Ann");
  assert.deepEqual(
    [order.asset, order.title, order.planned, order.cause],
    ["P-2", "Replace the grease line", day(3), "one_off"],
  );
  assert.doesNotMatch(await page.locator(".toast").innerText(), /late/);

  await button(page, "One-off order…").click();
  await field(page, "Find the point").fill("p-1");
  await holds(field(page, "Point").locator("option"), 2);
  await answer(page, "Raise the order", { Work: "Grease", Day: day(3) });
  await shows(page.locator(".toast"), /That is late: its due date is/);
});

test("a machine's page has its own points, tasks, orders and history, and no other machine's", async (t) => {
  const register = csv([pump("P-1"), pump("P-1", { point: "NDE", last_service: daysAgo(1) }), pump("P-10")]);
  const server = await startServer(t, { register });
  await reportProblem(server, "P-1", "Noise");
  for (const { id } of await server.list("/points")) await server.api(`/points/${id}/services`, { at: daysAgo(400) });
  const page = await openApp(t, server, "/points");
  await link(rows(page, "Register").first(), "Cooling water pump").click();
  await shows(page.locator("h1"), /^P-1$/);
  for (const table of ["Points", "Tasks", "Open orders", "Work done"]) await holds(rows(page, table), 2);

  await button(page, "One-off order…").click();
  await field(page, "Point").selectOption({ label: "P-1 · NDE · Cooling water pump" });
  await answer(page, "Raise the order", { Work: "Fit a guard" });
  await shows(card(page, "Open orders"), /NDE Fit a guard/);
});

test("many points are edited at once after a preview, and retired ones look retired", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const page = await openApp(t, server, "/points");
  const dialog = page.getByRole("dialog");
  async function edit(assets, names) {
    for (const asset of assets) await field(page, `Select ${asset} · DE`).check();
    await button(page, "Edit…").click();
    for (const name of names) {
      await field(dialog, "Field to change").selectOption(name);
      await button(dialog, "Add").click();
    }
  }
  await edit(["P-1", "P-2"], ["crew", "hours_per_day"]);
  await field(dialog, "Crew").fill("Fitters");
  const hours = dialog.getByRole("textbox", { name: /hours/i });
  await hours.fill("30");
  await button(dialog, "Preview").click();
  await shows(dialog, /24/);
  await hours.fill("16");
  await button(dialog, "Preview").click();
  await shows(dialog.getByRole("status"), /2 points will change/);
  await isAccessible(page);
  assert.equal((await server.api("/points?crew=Fitters")).total, 0);
  await answer(page, "Change 2 points");
  const changed = await server.list("/points?crew=Fitters");
  assert.deepEqual(
    changed.map(({ asset, cells }) => `${asset} ${cells.hours_per_day}`),
    ["P-1 16", "P-2 16"],
  );

  await edit(["P-3"], ["status"]);
  await field(dialog, "In use or not").selectOption("retired");
  await button(dialog, "Preview").click();
  await shows(dialog.getByRole("status"), /1 open order to be withdrawn/);
  await answer(page, "Change 1 point");
  await shows(page.locator("tr.retired"), /P-3 .*Retired/);
  await field(page, "Status").selectOption("active");
  await holds(rows(page, "Register"), 3);
});

test("a change of crew alone brings no notes about the engineering", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1", { first_interval_h: 100 })]) });
  const page = await openApp(t, server, "/points");
  const dialog = page.getByRole("dialog");
  await field(page, "Select P-1 · DE").check();
  await button(page, "Edit…").click();
  for (const [name, text, preview] of [
    ["crew", "Fitters", /^1 point will change\.$/],
    ["hours_per_day", "16", /is not used without/],
  ]) {
    await field(dialog, "Field to change").selectOption(name);
    await button(dialog, "Add").click();
    await dialog.locator(".removable input").last().fill(text);
    await button(dialog, "Preview").click();
    await shows(dialog.getByRole("status"), preview);
  }
});

test("the monthly report counts a month of the site's calendar, and opens that month's work", async (t) => {
  const lastDay = new Date(new Date().setUTCDate(0) - 40 * 86_400_000);
  lastDay.setUTCDate(0);
  const [end, month] = [lastDay.toISOString().slice(0, 10), lastDay.toISOString().slice(0, 7)];
  const register = csv(["P-1", "P-2"].map((asset) => onCalendar(asset, { last_service: "", minutes: 30 })));
  const server = await startServer(t, { register, settings: 'time_zone = "Asia/Kolkata"' });
  const [first, second] = await server.list("/points");
  // The second is done five minutes after the site's midnight, and so in the following month.
  await server.api(`/points/${first.id}/services`, { at: `${end}T18:25:00Z`, quantity_g: 10 });
  await server.api(`/points/${second.id}/services`, { at: `${end}T18:35:00Z`, quantity_g: 12 });
  await reportProblem(server, "P-1", "Grinding noise");

  const page = await openApp(t, server, "/report");
  await shows(card(page, "Findings and problems"), /P-1 .*Grinding noise .*Ola/);
  assert.equal(await printedPages(page), 1);
  await page.goto(`/#/report?month=${month}`);
  await shows(rows(page, "Lubricant used"), /LGMT 2 1 10 g/);
  await link(page, "Next month").click();
  await shows(rows(page, "Lubricant used"), /LGMT 2 1 12 g/);
  await link(page, "Previous month").click();
  await shows(rows(page, "Lubricant used"), /LGMT 2 1 10 g/);
  await page.getByRole("link", { name: /Jobs done 1/ }).click();
  await shows(rows(page, "Work done"), /^P-1 /);
  await field(page, "To").fill("");
  await holds(rows(page, "Work done"), 2);
});
