import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, field, holds, isAccessible, link, openApp, phone, rows, shows } from "./support/browser.js";
import { csv, gearbox, pump, pumpHouse } from "./support/plants.js";
import { labelOf, reportProblem, stopFor, workDone } from "./support/round.js";
import { eventually, startServer } from "./support/server.js";

const dialog = (page) => page.getByRole("dialog");

/** An overdue greasing, and an urgent inspection of the same point. */
async function noisyPump(t, register = csv([pump("P-1")])) {
  const server = await startServer(t, { register });
  return { server, inspection: await reportProblem(server, "P-1", "Grinding noise", true) };
}

async function roundOf(server, task) {
  for (const { id } of await server.list("/rounds")) {
    const round = encodeURIComponent(id);
    if ((await server.list(`/stops?round=${round}`)).some((stop) => stop.task === task))
      return `/rounds/walk?round=${round}`;
  }
  return assert.fail(`No round has a stop to ${task}.`);
}

test("an inspection holds the greasing until it is recorded, though only the phone has the record", async (t) => {
  const { server, inspection } = await noisyPump(t);
  const page = await openApp(t, server, await roundOf(server, "inspect"), { ...phone, serviceWorkers: "block" });
  await shows(stopFor(page, "Inspect"), /Grinding noise.* Urgent/);
  const greasing = await roundOf(server, "grease");
  await page.goto(`/#${greasing}`);
  await shows(stopFor(page, "Grease"), /Held: inspect first/);
  await page.context().setOffline(true);
  await stopFor(page, "Grease").locator(".stop-head").tap();
  await shows(stopFor(page, "Grease"), new RegExp(`Add no grease until inspection #${inspection.id} is done`));
  assert.doesNotMatch(await stopFor(page, "Grease").innerText(), /On hold/);
  await holds(button(page, "Done as planned"), 0);
  await isAccessible(page);

  await link(page, "Open the inspection").tap();
  await shows(page.locator("h1"), /P-1 · DE/);
  await eventually(async () => assert.deepEqual(await page.locator(".task").allInnerTexts(), ["Inspect", "Grease"]));
  await button(page, "Record the finding…").tap();
  await field(page, "Nothing wrong").check();
  await answer(page, "Record as done", { "Your name": "Mira" });
  await page.goto(`/#${greasing}`);
  await shows(page.locator("h1"), /Pump house/);
  await stopFor(page, "Grease").locator(".stop-head").tap();
  await button(page, "Done as planned").tap();

  await page.context().setOffline(false);
  await eventually(async () =>
    assert.deepEqual(
      (await workDone(server)).map(({ task, by, finding, warning }) => [task, by, finding, warning]).sort(),
      [
        ["grease", "Mira", "", ""],
        ["inspect", "Mira", "Nothing wrong", ""],
      ],
    ),
  );
});

test("a skip that waits on the phone ends no hold, and grease that went in anyway is recorded", async (t) => {
  const { server } = await noisyPump(t);
  const page = await openApp(t, server, labelOf("P-1"), { ...phone, serviceWorkers: "block" });
  await button(stopFor(page, "Inspect"), "Skip…").tap();
  await shows(dialog(page), /comes back, and sooner on worse news/);
  await page.context().setOffline(true);
  await answer(page, "Skip", { Reason: "No safe access" });
  await shows(stopFor(page, "Grease"), /Held: inspect first/);
  await stopFor(page, "Inspect").locator(".stop-head").tap();
  await button(page, "Undo").tap();
  await page.context().setOffline(false);

  await stopFor(page, "Grease").locator(".stop-head").tap();
  await button(page, "Record anyway…").tap();
  await shows(dialog(page), /Inspect first/);
  await answer(page, "Record as done");
  await shows(stopFor(page, "Grease"), /Done \d.*Grease went in before inspection #\d+ was done/);
});

test("a skipped inspection is still on the label, and its greasing says what was reported", async (t) => {
  const { server, inspection } = await noisyPump(t);
  await server.api("/orders/skip", { ids: [inspection.id], reason: "No safe access" });
  const page = await openApp(t, server, labelOf("P-1"), phone);
  await shows(stopFor(page, "Inspect"), /Put off until \d/);
  await shows(stopFor(page, "Grease"), /Check the bearing first: .*Grinding noise/);
  await holds(button(page, "Done as planned"), 0);

  await stopFor(page, "Inspect").locator(".stop-head").tap();
  await button(page, "Record the finding…").tap();
  await field(page, "Too much grease").check();
  await answer(page, "Record as done", { "Your name": "Mira" });
  await eventually(async () => assert.deepEqual(await server.list("/orders?state=put_off"), []));
  await stopFor(page, "Grease").locator(".stop-head").tap();
  await shows(stopFor(page, "Grease"), /found: Too much grease/);
  await holds(button(page, "Done as planned"), 0);
});

test("a report that waits on the phone stops the one-tap greasing", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1")]) });
  const page = await openApp(t, server, labelOf("P-1"), { ...phone, serviceWorkers: "block" });
  await button(page, "Problem…").tap();
  await page.context().setOffline(true);
  await field(page, "Runs hot").check();
  await answer(page, "Report");
  await shows(stopFor(page, "Grease"), /Add no grease until your report is looked into: Runs hot/);
  await holds(button(page, "Done as planned"), 0);
});

test("an inspection needs a finding and a name, and raises follow-up work that suits the point", async (t) => {
  const { server } = await noisyPump(t);
  const page = await openApp(t, server, labelOf("P-1"), phone);
  await button(page, "Record the finding…").tap();
  await holds(button(page, "Done as planned"), 0);
  await field(page, "Your name").fill(" ");
  await button(page, "Record as done").tap();
  await shows(dialog(page).getByRole("alert"), /Tick what you found/);
  await field(page, "Nothing wrong").check();
  await field(page, "Leaking seal").check();
  assert.ok(!(await field(page, "Nothing wrong").isChecked()));
  await button(page, "Record as done").tap();
  await shows(dialog(page).getByRole("alert"), /Give your name/);

  await shows(field(page, "Follow-up work"), /^None Repair Replace bearing Grease$/);
  await field(page, "Follow-up work").selectOption("Repair");
  await field(page, "Urgent: it cannot wait").check();
  await isAccessible(page);
  await answer(page, "Record as done", { "What you found": "drive side", "Your name": "Mira" });
  await shows(stopFor(page, "Repair"), /Leaking seal\. drive side.* Urgent/);
  await page.goto("/#/services");
  await shows(rows(page, "Work done").first(), /Inspect .*Mira .*Found: Leaking seal\. drive side/);
  assert.equal(await field(page, "Sign work as").inputValue(), "Mira");
});

test("a planner cannot close an inspection without a finding either, in bulk, on its order or on its point", async (t) => {
  const { server, inspection } = await noisyPump(t, pumpHouse);
  const page = await openApp(t, server, "/orders");
  await holds(rows(page, "Orders"), 4);
  await field(page, "Select this page").check();
  await button(page, "Complete…").click();
  await answer(page, "Complete 4 orders");
  await shows(page.locator(".toast"), /2 orders completed\. 2 refused/);
  assert.deepEqual(
    (await server.list("/orders")).map(({ asset }) => asset),
    ["P-1", "P-1"],
  );

  await page.goto(`/#/points/${inspection.point_id}`);
  await button(page, "Record work…").click();
  await shows(dialog(page), /Inspect first/);
  await field(page, "Task").selectOption("Inspect");
  await field(page, "Your name").fill("Mira");
  await button(page, "Record as done").click();
  await shows(dialog(page).getByRole("alert"), /Tick what you found/);

  await page.goto(`/#/orders/${inspection.id}`);
  await button(page, "Complete…").click();
  await answer(page, "Record as done", { "What you found": "Guard was rubbing", "Your name": "Mira" });
  await shows(
    page.locator(".facts"),
    /Completed .*Raised by A problem report, or a reading by hand .*Mira Finding Guard was rubbing/,
  );
});

test("an oil bath is offered oil work as a follow-up, and no grease", async (t) => {
  const { server } = await noisyPump(t, csv([gearbox("P-1")]));
  const page = await openApp(t, server, labelOf("P-1"), phone);
  await button(page, "Record the finding…").tap();
  await shows(field(page, "Follow-up work"), /^None Repair .*Change oil.*(?<!Grease)$/);
  await field(page, "Follow-up work").selectOption("Sample oil");
  await answer(page, "Record as done", { "What you found": "Oil is milky", "Your name": "Mira" });
  await eventually(async () => assert.equal((await server.list("/orders?task=oil_sample"))[0].cause, "finding"));
});

test("paper gives an inspection's priority and reason, and the hold on the greasing", async (t) => {
  const { server } = await noisyPump(t);
  const page = await openApp(t, server, await roundOf(server, "inspect"));
  await page.emulateMedia({ media: "print" });
  await shows(page.locator(".sheet"), /Inspect Urgent .*Why: .*Grinding noise/);
  await page.goto(`/#${await roundOf(server, "grease")}`);
  await shows(page.locator(".sheet"), /Grease Held .*Add no grease until inspection #\d+ is done/);
});
