import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, field, holds, isAccessible, openApp, phone, rows, shows } from "./support/browser.js";
import { csv, daysAgo, gearbox, pump } from "./support/plants.js";
import {
  answerAndConfirm,
  labelOf,
  startRound,
  stop,
  stopFor,
  tapThrough,
  usSettings,
  workDone,
} from "./support/round.js";
import { eventually, startServer } from "./support/server.js";

const dialog = (page) => page.getByRole("dialog");

test("with no signal, an impossible amount is refused and a short one must be confirmed", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" });
  await page.context().setOffline(true);
  await tapThrough(page, "P-1", "Differs…");
  for (const [text, fault] of [
    ["0", /more than 0/],
    ["2000000", /cannot be more/],
    ["-3", /more than 0/],
  ]) {
    await field(page, "Amount (g)").fill(text);
    await button(page, "Record as done").tap();
    await shows(dialog(page).getByRole("alert"), fault);
  }
  await field(page, "Amount (strokes)").fill("2");
  assert.equal(await field(page, "Amount (g)").inputValue(), "");
  await button(page, "Record as done").tap();
  await shows(dialog(page), /2 strokes is less than the planned 9 strokes\. The next one will come sooner/);
  await button(page, "Record as done").tap();
  await isAccessible(page);
  assert.doesNotMatch(await page.locator(".sending").innerText(), /waiting/);
  await field(page, "Yes, that is what went in").check();
  await answer(page, "Record as done");
  await shows(stop(page, "P-1"), /waiting to send 2 strokes/);

  await page.context().setOffline(false);
  await shows(stop(page, "P-1"), /Done \d/);
  const [{ strokes, quantity_g }] = await workDone(server);
  assert.deepEqual([strokes, quantity_g], [2, 2.8]);
  await page.goto("/#/services");
  await shows(rows(page, "Work done").first(), /2\.8 g 2 strokes/);
});

test("an amount near the plan is not asked about, and the server's warning is shown at its stop", async (t) => {
  const { server, page } = await startRound(t);
  await tapThrough(page, "P-1", "Differs…");
  await answer(page, "Record as done", { "Amount (strokes)": "10", Lubricant: "lgmt2" });
  for (const asset of ["P-2", "P-4"]) {
    await tapThrough(page, asset, "Differs…");
    await answerAndConfirm(page, { "Amount (g)": "1250" }, /1 250 g is more than twice the planned 12\.5 g/);
    await shows(stop(page, asset).filter({ hasText: "Grease" }).last(), /Recorded, with a warning\. \S/);
  }
  assert.equal((await server.list("/services?questioned=true")).length, 2);
});

test("oil is given in litres, and another oil must be confirmed", async (t) => {
  const server = await startServer(t, { register: csv([gearbox("G-1")]) });
  const page = await openApp(t, server, labelOf("G-1"), phone);
  await shows(page.locator(".stop.open .dose"), /40 litres/);
  await button(page, "Differs…").tap();
  await holds(field(page, "Amount (g)"), 0);
  const doubts = /0\.5 litres is less than the planned 40 litres.* names VG 220, not VG 32/;
  await answerAndConfirm(page, { "Amount (litres)": "0.5", Lubricant: "VG 32" }, doubts);
  await shows(page.locator(".stops"), /Recorded, with a warning/);
  assert.equal((await workDone(server))[0].oil_l, 0.5);
});

test("a refused record is edited at its stop or in the outbox, and keeps its time", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" });
  await page.context().setOffline(true);
  for (const asset of ["P-1", "P-2"]) {
    await tapThrough(page, asset, "Differs…");
    await answer(page, "Record as done", { "Amount (g)": "13", Note: "dark grease" });
  }
  // An earlier release queued any number.
  const times = await page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith("zerk.work."))
      .sort()
      .map((key) => {
        localStorage[key] = localStorage[key].replace('"quantity_g":13', '"quantity_g":13000000');
        return JSON.parse(localStorage[key]).at;
      }),
  );
  await page.route("**/api/**", (route) => route.abort());
  await page.context().setOffline(false);
  await page.reload();
  await page.unroute("**/api/**");
  await shows(page.locator(".sending"), /2 records not accepted/);

  await tapThrough(page, "P-1", "Edit and send again…");
  assert.equal(await field(page, "Amount (g)").inputValue(), "13000000");
  await answer(page, "Send again", { "Amount (g)": "13" });
  await shows(stop(page, "P-1"), /Done \d/);
  await page.locator(".sending").tap();
  await button(page, "Edit…").tap();
  const earlier = daysAgo(0.1).slice(0, 16);
  await answer(page, "Send again", { "Amount (g)": "12", When: earlier });
  await holds(page.locator(".sending"), 0);
  await eventually(async () =>
    assert.deepEqual(
      (await workDone(server)).map(({ at, quantity_g, note }) => [Date.parse(at), quantity_g, note]),
      [
        [Date.parse(times[0]), 13, "dark grease"],
        [Date.parse(`${earlier}Z`), 12, "dark grease"],
      ],
    ),
  );
});

test("a replacement names its lot, or draws no spare", async (t) => {
  const lot = (name, age) => ({ lot: name, bearing: "6309", quantity: 5, packed: daysAgo(age) });
  const plant = { register: csv([pump("P-1"), pump("P-2")]), stock: csv([lot("L-1", 200), lot("L-2", 100)]) };
  const server = await startServer(t, plant);
  const page = await openApp(t, server, "/");
  for (const { id, asset } of await server.list("/points")) {
    await page.goto(`/#/points/${id}`);
    await shows(page.locator("h1"), new RegExp(asset));
    await button(page, "Record work…").click();
    await field(page, "Task").selectOption("Replace bearing");
    if (asset === "P-1") await field(page, "Lot").fill("L-2");
    else await field(page, "The bearing did not come from the store").check();
    await answer(page, "Record as done");
  }
  assert.deepEqual(
    (await server.list("/lots?sort=lot")).map(({ quantity }) => quantity),
    [5, 4],
  );
});

test("a US site reads and types ounces and quarts, with the same checks", async (t) => {
  const register = csv([pump("P-1"), gearbox("G-1", { oil_l: 1.892705892 })]);
  const server = await startServer(t, { register, settings: usSettings });
  const page = await openApp(t, server, labelOf("P-1"), phone);
  await shows(stopFor(page, "Grease").locator(".dose"), /0\.44 oz/);
  await button(page, "Differs…").tap();
  await answerAndConfirm(page, { "Amount (oz)": "2" }, /2 oz is more than twice the planned 0\.44 oz/);
  await page.goto(`/#${labelOf("G-1")}`);
  await shows(stopFor(page, "Change oil").locator(".dose"), /2 qt/);
  await button(page, "Differs…").tap();
  await field(page, "Amount (gal)").fill("9");
  await answer(page, "Record as done", { "Amount (qt)": "2.5" });
  await eventually(async () => {
    const [oil, grease] = await workDone(server);
    assert.deepEqual([oil.oil_l.toFixed(2), grease.quantity_g.toFixed(1)], ["2.37", "56.7"]);
  });
});
