import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import {
  answer,
  button,
  card,
  choose,
  field,
  holds,
  isAccessible,
  link,
  openApp,
  printedPages,
  rows,
  shows,
} from "./support/browser.js";
import { csv, daysAgo, onCalendar, pumpHouse, readingsOf } from "./support/plants.js";
import { passwordOf, startServer } from "./support/server.js";
import { crews, day, dueOn, noon } from "./support/week.js";

/** Three hours for the Oilers on Tuesday, one on Friday for work due on Sunday, and one for the Fitters. */
const register = csv([
  dueOn("P-1", 1, { external_id: "10004711" }),
  dueOn("P-2", 1),
  dueOn("F-1", 1, { route: "Roof" }),
  dueOn("F-2", 6, { route: "Roof" }),
  dueOn("C-1", 2, { route: "Yard", crew: "Fitters", machine_state: "stopped" }),
]);

async function openWeek(t, place = "/week", plant = {}) {
  const server = await startServer(t, { register, settings: crews, ...plant });
  return { server, page: await openApp(t, server, `${place}?week=${day(0)}`) };
}
const crewRow = (page, crew) => rows(page, "Hours by crew and day").filter({ hasText: crew });
const round = (page, pattern) => rows(page, "Rounds").filter({ hasText: pattern });
const orders = async (server) =>
  Object.fromEntries((await server.list("/orders")).map((order) => [order.asset, order]));

test("overload is shown, and goes when a round is moved by keyboard; the due date stays", async (t) => {
  const { server, page } = await openWeek(t);
  await shows(crewRow(page, "Oilers"), /3 of 2 h 1 h over .*1 of 2 h 1 job 4 of 10 h/);
  await shows(page.locator(".footnote"), /for Fitters: no hours are set/);
  await shows(round(page, "Yard"), /Must be stopped/);
  await crewRow(page, "Oilers").getByRole("button", { name: /over/ }).click();
  await holds(rows(page, "Rounds"), 2);

  await round(page, "Roof").getByRole("button", { name: /^Tue/ }).press("Enter");
  await shows(page.getByRole("dialog"), /Tue \d+ \w+ 3 of 2 h planned/);
  await isAccessible(page);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await shows(page.locator(".toast"), /1 job moved to Wed .*1 job will be done after the due date/);
  await holds(page.locator(".over"), 0);
  const moved = await orders(server);
  assert.deepEqual(Object.keys(moved), ["F-1"]);
  assert.deepEqual([moved["F-1"].planned, moved["F-1"].due], [day(2), noon(1)]);
});

test("one crew is released, then the week; a crew's week, many rounds and one round are assigned", async (t) => {
  const { server, page } = await openWeek(t);
  await button(page, "Release: Fitters").click();
  await answer(page, "Release 1 job");
  assert.deepEqual(Object.keys(await orders(server)), ["C-1"]);
  await button(page, "Release the week…").click();
  await shows(page.getByRole("dialog"), /More work than hours on at least one day: Oilers/);
  await answer(page, "Release 4 jobs");

  await button(page, "Assign: Oilers").click();
  await shows(page.getByRole("dialog"), /In this crew: Ann, Bo/);
  await answer(page, "Assign", { "Assign to": "Ann" });
  await holds(round(page, "Ann"), 3);
  for (const box of await round(page, "Roof").getByRole("checkbox").all()) await box.check();
  await button(page.locator(".bulk"), "Assign…").click();
  await answer(page, "Assign", { "Assign to": "Bo" });
  await button(round(page, "Yard"), "Assign…").click();
  await answer(page, "Assign", { "Assign to": "Cy" });
  await shows(page.locator(".page-head"), /Released and assigned/);
  const assigned = Object.values(await orders(server)).map(({ asset, assignee }) => `${asset} ${assignee}`);
  assert.deepEqual(assigned.sort(), ["C-1 Cy", "F-1 Bo", "F-2 Bo", "P-1 Ann", "P-2 Ann"]);
});

test("a round says why each job is on its day, and one job moves to another week", async (t) => {
  const { server, page } = await openWeek(t);
  await link(round(page, /Roof.*Fri/), "Roof").click();
  await shows(rows(page, "Jobs"), /F-2 .*The last working day before it is due/);
  await page.goBack();
  await link(page, "Pump house").click();
  await field(page, "Select P-2 · DE: Grease").check();
  await button(page.locator(".bulk"), "Move…").click();
  await field(page, "Or a day in another week").fill(day(-4));
  await page.getByRole("button", { name: /^Move to Thu/ }).click();
  await holds(rows(page, "Jobs"), 1);

  await page.goto(`/#/orders/${(await orders(server))["P-2"].id}`);
  await card(page, "Details").getByRole("link", { name: /^Thu / }).click();
  await shows(rows(page, "Rounds"), /Pump house .*Thu .*Released/);
  await link(page, "Next week").click();
  await holds(rows(page, "Rounds"), 4);
  await link(page, "Next week").click();
  await shows(page.locator(".empty"), /No work falls due in the week of/);
});

test("the printout is a plan and a page for each released round, for all crews or one", async (t) => {
  const { page } = await openWeek(t);
  await link(page, "Print…").click();
  await shows(page.locator(".notice"), /on no sheet: 5 jobs/);
  await button(page, "Release the week…").click();
  await answer(page, "Release 5 jobs");
  await shows(page.locator(".toolbar"), /then 4 sheets/);
  assert.equal(await printedPages(page), 5);
  await field(page, "Crew").selectOption("Fitters");
  await shows(page.locator(".toolbar"), /then 1 sheet/);
  assert.equal(await printedPages(page), 2);
  await field(page, "With a sheet for each round").uncheck();
  await holds(page.locator(".sheet"), 0);
  assert.equal(await printedPages(page), 1);
});

test("a week of many rounds is paged, and all of them are assigned at once", async (t) => {
  const many = csv(Array.from({ length: 600 }, (_, index) => dueOn(`P-${index}`, index % 5, { route: `R-${index}` })));
  const { server, page } = await openWeek(t, "/week", { register: many });
  await holds(rows(page, "Rounds"), 50);
  await field(page, "Select this page").check();
  await button(page, "Select all pages").click();
  await shows(page.locator(".bulk"), /600 selected/);
  await button(page.locator(".bulk"), "Assign…").click();
  await answer(page, "Assign", { "Assign to": "Ann" });
  assert.equal((await server.api("/orders?assignee=Ann")).total, 600);
  await link(page, "Print…").click();
  await shows(page.locator(".notice"), /600 rounds are too many/);
});

test("a week goes to another system, and its completions are previewed, with faults by row, and stored", async (t) => {
  const server = await startServer(t, {
    register: csv([onCalendar("P-1", { external_id: "10004711" }), onCalendar("P-2")]),
  });
  const page = await openApp(t, server, "/week/exchange");
  await shows(card(page, "Download the week"), /not in the file: 2 jobs/);
  await server.api("/week/plan", {});
  await holds(page.locator(".notice"), 0);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download CSV").click()]);
  const [{ work_order }] = await server.list("/work-orders");
  assert.match(readFileSync(await download.path(), "utf8"), new RegExp(`${work_order}.*10004711`));

  await choose(page, server.write("unclear.csv", csv([{ work_order, done_at: "1/2/2020" }])));
  await shows(card(page, "unclear.csv"), /settle it with “Dates”/);
  await button(page, "Cancel").click();

  const done_at = daysAgo(0);
  await choose(
    page,
    server.write(
      "done.csv",
      csv([
        { work_order, done_at, done_by: "Ann" },
        { work_order: "W-999", done_at },
      ]),
    ),
  );
  await shows(card(page, "done.csv"), /2 orders to be completed/);
  await shows(rows(page, "Rows left out"), /^3 work_order W-999 \S/);
  await isAccessible(page);
  assert.equal((await server.list("/orders")).length, 2);
  await button(page, "Close 2 orders").click();
  await shows(card(page, "done.csv"), /2 orders completed/);
  const [closed] = await server.list("/orders?status=completed&asset=P-1");
  await page.goto(`/#/orders/${closed.id}`);
  await shows(card(page, "Details"), new RegExp(`External id 10004711 Work order ${work_order} .*Ann`));
});

test("a shutdown says what will not last, releases the rest for its day, and is removed", async (t) => {
  const stopped = (asset, index) => dueOn(asset, index, { machine_state: "stopped" });
  const plant = { register: csv([stopped("C-1", -3), stopped("C-2", 12), dueOn("P-1", 12)]) };
  const { server, page } = await openWeek(t, "/shutdowns", plant);
  await button(page, "Plan a shutdown…").click();
  const dialog = page.getByRole("dialog");
  await field(dialog, "Begins").fill(`${day(2)}T06:00`);
  await field(dialog, "Ends").fill(`${day(1)}T06:00`);
  await button(dialog, "Add the shutdown").click();
  await dialog.getByRole("alert").waitFor();
  await answer(page, "Add the shutdown", { Ends: `${day(2)}T18:00`, Note: "Felt change" });
  await shows(rows(page, "Will not last until this stop"), /^C-1 /);
  await shows(rows(page, "Work for this stop"), /^C-2 /);
  assert.equal(await printedPages(page), 1);

  await link(page, "The week").click();
  await shows(page.locator(".notice"), /1 job will not last until the next stop/);
  await link(page, "See which").click();
  await button(page, "Release…").click();
  await answer(page, "Release 1 job");
  assert.deepEqual(
    (await server.list("/orders")).map(({ asset, planned }) => [asset, planned]),
    [["C-2", day(2)]],
  );
  await button(page, "Change dates…").click();
  await answer(page, "Move the shutdown", { Begins: `${day(3)}T06:00`, Ends: `${day(3)}T18:00` });
  assert.equal((await server.list("/orders"))[0].planned, day(3));
  const later = await server.api("/shutdowns", { from: noon(40), to: noon(41) });
  await page.goto(`/#/shutdowns?id=${later.id}`);
  await shows(card(page, "Work for this stop"), /appears here once it has been done/);
  await server.api(`/shutdowns/${later.id}/remove`, {});
  await holds(rows(page, "Shutdowns"), 1);
  await button(page, "Remove…").click();
  await answer(page, "Remove it");
  await shows(page.locator(".empty"), /No shutdown is planned/);
});

test("work that waits on a machine that is stopped now is released for today", async (t) => {
  const server = await startServer(t, {
    register: csv([onCalendar("C-1", { machine_state: "stopped" })]),
    readings: csv(readingsOf("C-1", 1, () => ({})).map((reading) => ({ ...reading, running: 0 }))),
  });
  const page = await openApp(t, server, "/week");
  await link(page, "Use the stop").click();
  await field(page, "Select C-1 · DE: Grease").check();
  await button(page, "Do today…").click();
  await answer(page, "Release for today", { "Assign to": "Ann" });
  const [{ planned, assignee }] = await server.list("/orders");
  assert.deepEqual([planned, assignee], [(await server.api("/week")).today, "Ann"]);
});

test("the overview's count is the week's, and the old address of the work load still opens", async (t) => {
  const page = await openApp(t, await startServer(t, { register: pumpHouse }), "/");
  const due = page.getByRole("link", { name: /^Due (this|next) week \d/ });
  const [jobs] = /\d+/.exec(await due.innerText());
  assert.ok(Number(jobs) >= 3);
  const [, hours] = /([\d.]+)\sh of work/.exec(await due.innerText());
  await shows(page.locator(".bars b").first(), new RegExp(`^${hours}$`));
  await due.click();
  await shows(page.locator(".page-head"), new RegExp(`${jobs} jobs to do`));
  await page.goto("/#/workload?weeks=4");
  await shows(rows(page, "Work by week and crew").first(), /[34] jobs$/);
});

test("seven days fit a desk, and the dialogs tell of late work and of repeats that stay", async (t) => {
  const daily = { interval_days: 1, last_service: daysAgo(0), minutes: 2 };
  const server = await startServer(t, {
    register: csv([onCalendar("P-1", daily), onCalendar("P-2", { last_service: daysAgo(60), route: "Roof" })]),
    settings: `${crews}\n[calendar]\nworking_days = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]`,
  });
  const page = await openApp(t, server, "/week");
  await button(page, "Release the week…").click();
  await shows(page.getByRole("dialog"), /1 job will be late/);
  await page.keyboard.press("Escape");
  assert.ok(await page.locator(".crew-hours").evaluate((table) => table.scrollWidth <= table.clientWidth));

  const { week } = await server.api("/week");
  const next = new Date(Date.parse(week) + 7 * 86_400_000).toISOString().slice(0, 10);
  const [{ id }] = await server.list("/points?asset=P-1");
  await server.api(`/points/${id}/orders`, { title: "Fit a guard", day: next, minutes: 5 });
  await page.goto(`/#/week?week=${next}`);
  await shows(page.locator(".crew-hours"), / 0\.1 h 1 job/);
  await field(page, "Select this page").check();
  await button(page.locator(".bulk"), "Move…").click();
  await shows(page.getByRole("dialog"), /Not moved: \d repeats/);
});

test("a viewer sees the week, and is offered no change", async (t) => {
  const { page } = await openWeek(t, "/week", { users: { auditor: "viewer" } });
  await field(page, "Name").fill("auditor");
  await field(page, "Password").fill(passwordOf("auditor"));
  await button(page, "Log in").click();
  await holds(rows(page, "Rounds"), 4);
  await holds(page.getByRole("checkbox").or(page.getByRole("button", { name: /…|^(Release|Assign):/ })), 0);
});
