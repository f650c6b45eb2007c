import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, card, choose, field, holds, link, openApp, rows, shows } from "./support/browser.js";
import { csv, daysAgo, pump, pumpHouse } from "./support/plants.js";
import { eventually, startServer } from "./support/server.js";

const toast = (page) => page.locator(".toast");
const idOf = async (server, asset) => (await server.list(`/points?asset=${asset}`))[0].id;
const chosenText = (select) => select.locator("option:checked");

test("an edit holds from a date and keeps the order, or corrects the past and withdraws it", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const page = await openApp(t, server, `/points/${await idOf(server, "P-1")}?tab=edit`);
  await field(page, "Crew").fill("nights");
  await shows(page.locator("form > footer"), /^1 field changed/);
  await field(page, "Running hours a day").fill("1");
  await shows(chosenText(field(page, "This change")), /Corrects the past/);
  await field(page, "This change").selectOption("date");
  await field(page, "From").fill(`${daysAgo(2).slice(0, 10)}T06:00`);
  await button(page, "Save").click();
  await shows(toast(page), /No order was withdrawn/);
  await shows(card(page, "Earlier settings"), /Running hours a day until \d+ \w+ \d+, 06:00/);
  assert.equal((await server.list("/orders?q=P-1")).length, 1);

  await page.goto(`/#/points/${await idOf(server, "P-2")}?tab=edit`);
  await field(page, "Running hours a day").fill("1");
  await button(page, "Save").click();
  await shows(toast(page), /1 open order withdrawn/);
  assert.deepEqual(await server.list("/orders?q=P-2"), []);
});

test("a changed tag holds from now, unless it is called a correction", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1", { temp_tag: "TT-1" })]) });
  const id = await idOf(server, "P-1");
  const page = await openApp(t, server, `/points/${id}?tab=edit`);
  await field(page, "Temperature tag").fill("TT-2");
  await shows(chosenText(field(page, "This change")), /Holds from now/);
  await button(page, "Save").click();
  await shows(card(page, "Earlier settings"), /TT-1/);

  await link(page, "Edit").click();
  await field(page, "Temperature tag").fill("TT-3");
  await field(page, "This change").selectOption("past");
  await button(page, "Save").click();
  await card(page, "Why this date?").waitFor();
  assert.deepEqual((await server.api(`/points/${id}`)).earlier_settings, []);
});

test("an import says what it withdraws and revives, and can hold from now", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1"), pump("P-2", { status: "retired" })]) });
  const page = await openApp(t, server, "/import");
  const sheet = csv([
    { asset: "P-1", point: "DE", hours_per_day: 1 },
    { asset: "P-2", point: "DE", status: "active" },
    { asset: "P-1", point: "DE", task: "Clean the guard" },
  ]);
  await choose(page, server.write("sheet.csv", sheet));
  await shows(page.locator("main"), /This may be an old file\. Row 3: .*P-2.* was retired/);
  await shows(page.locator(".stats"), /With no date 1 .*To withdraw 1 /);
  await shows(rows(page, "Changes").filter({ hasText: "Added" }), /Clean the guard/);

  await field(page, "Each change").selectOption("now");
  await shows(rows(page, "Changes").first(), /Running hours a day .*Holds from \d/);
  await holds(page.getByText("To withdraw"), 0);
  await button(page, "Import 3 rows").click();
  await shows(page.locator("main"), /1 row added, 2 changed\. Open/);
  assert.equal((await server.list("/orders?q=P-1")).length, 1);
});

test("a rename keeps the order and shows the former name, and a name in use is refused", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const [order] = await server.list("/orders?q=P-1");
  const page = await openApp(t, server, `/points/${order.point_id}?tab=names`);
  await button(page, "Rename the asset…").click();
  await field(page, "New name").fill("P-2");
  await button(page, "Rename").click();
  await shows(page.getByRole("alert"), /exists already/);
  await answer(page, "Rename", { "New name": "p 2" });
  await shows(toast(page), /differs only in case or punctuation/);
  await shows(page.locator(".page-head"), /p 2 · DE .*Formerly P-1/);
  const { asset, status } = await server.api(`/orders/${order.id}`);
  assert.deepEqual([asset, status], ["p 2", "open"]);
});

test("a label printed before a rename or a merge opens its point", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  await server.api("/rename", { name: "P-1", point: "DE", to: "Drive end" });
  await server.api("/rename", { name: "P-1", to: "P-101" });
  await server.api("/merge", { name: "P-2", into: "P-3" });
  const page = await openApp(t, server, "/at?asset=P-1&point=DE");
  await shows(page.locator("main"), /P-101 · Drive end .*Done as planned/);
  await page.goto("/#/at?asset=P-2&point=DE");
  await shows(page.locator("main"), /P-3 · DE .*Done as planned/);
});

test("a point with recorded work cannot be deleted, and once merged leads to the real one", async (t) => {
  const server = await startServer(t, { register: pumpHouse });
  const [duplicate, real, mistake] = await Promise.all(["P-1", "P-2", "P-3"].map((asset) => idOf(server, asset)));
  await server.api(`/points/${duplicate}/services`, { note: "done on the duplicate" });
  const page = await openApp(t, server, `/points/${duplicate}?tab=names`);
  await button(page, "Delete the point…").click();
  await button(page, "Delete the point").click();
  await shows(page.getByRole("alert"), /work is recorded on it/);
  await button(page, "Close").click();

  await button(page, "Merge the point…").click();
  await answer(page, "Merge", { "The real asset": "P-2" });
  await eventually(() => assert.ok(page.url().endsWith(`/points/${real}`), page.url()));
  await link(page, "History").click();
  await shows(card(page, "Work done"), /done on the duplicate/);

  await page.goto(`/#/points/${mistake}?tab=names`);
  await button(page, "Delete the asset…").click();
  await answer(page, "Delete the asset");
  await holds(rows(page, "Register"), 2);
});

test("a retired point says so, offers no work or label, and can be put back in use", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1")]) });
  const [{ id }] = await server.list("/points");
  const page = await openApp(t, server, `/points/${id}?tab=names`);
  assert.equal(await link(page, "The whole machine").getAttribute("href"), "#/machine?asset=P-1");
  await button(page, "One-off order…").waitFor();
  await button(page, "Retire the point…").click();
  await answer(page, "Retire the point");
  await shows(page.locator("main"), /Retired .*This point is retired/);
  await holds(page.locator(".page-head .actions"), 0);

  await button(page, "Put it back in use…").click();
  await answer(page, "Put it back");
  await link(page, "Label").waitFor();
  assert.equal((await server.list("/schedule?task=grease")).length, 1);
});
