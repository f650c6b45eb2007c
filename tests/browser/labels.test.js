import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, holds, isAccessible, openApp, phone, shows } from "./support/browser.js";
import { csv, daysAgo, pump, readingsOf } from "./support/plants.js";
import { labelOf, stopFor, workDone } from "./support/round.js";
import { eventually, startServer } from "./support/server.js";

test("a label shows the point's alarm first, also from a saved round", async (t) => {
  const readings = csv(readingsOf("P-1", 1, (ago) => ({ speed_rpm: 1480, temp_c: ago < 0.1 ? 135 : 85 })));
  const server = await startServer(t, { register: csv([pump("P-1")]), readings });
  const page = await openApp(t, server, labelOf("P-1"), { ...phone, serviceWorkers: "block" });
  await shows(page.locator(".walk > :first-child"), /, from .* ago\. .*135/);
  await shows(page.locator(".stop").first(), /Inspect/);
  await isAccessible(page);

  await page.goto("/#/rounds");
  await page.locator(".round").first().waitFor();
  await button(page, "Save for offline").tap();
  await shows(page.locator(".toast"), /saved/);
  await page.context().setOffline(true);
  await page.goto(`/#${labelOf("P-1")}`);
  await shows(page.locator(".walk > :first-child"), /Alarm, when the round was saved\. .*135/);
});

test("a label offers no one-tap greasing of a bearing that was just greased", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1")]) });
  const [{ id }] = await server.list("/points");
  await server.api(`/points/${id}/services`, { by: "Ola", at: daysAgo(0.125) });
  const page = await openApp(t, server, labelOf("P-1"), phone);
  await shows(stopFor(page, "Grease"), /Last done 3 h ago, on .*, by Ola\. More grease does harm/);
  await holds(button(page, "Done as planned"), 0);
  await button(page, "Record anyway…").tap();
  await shows(page.getByRole("dialog"), /More grease does harm/);
  await answer(page, "Record as done");
  await eventually(async () => assert.equal((await workDone(server)).length, 2));
});

test("a greasing that only this phone knows of counts as recent, and a second one does not replace it", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1")]) });
  const page = await openApp(t, server, labelOf("P-1"), { ...phone, serviceWorkers: "block" });
  await button(page, "Done as planned").waitFor();
  await page.context().setOffline(true);
  await button(page, "Done as planned").tap();
  await page.locator(".stop-head").tap();
  await shows(stopFor(page, "Grease"), /Last done just now.* More grease does harm/);
  await holds(button(page, "Done as planned"), 0);
  await button(page, "Record anyway…").tap();
  await answer(page, "Record as done");
  await shows(page.locator(".sending"), /2 records waiting/);
});

test("a needed purge is shown on the label, on the round and on paper", async (t) => {
  const register = csv([pump("P-1", { criticality: "A", interval_days: 30 })]);
  const server = await startServer(t, { register });
  const [{ id }] = await server.list("/points");
  await server.api(`/points/${id}/services`, { lubricant: "LGHB 2", at: daysAgo(60) });
  const page = await openApp(t, server, labelOf("P-1"), phone);
  await shows(stopFor(page, "Grease").locator(".notice"), /Purge first\. .*LGHB 2/);
  await page.goto("/#/rounds");
  await page.getByRole("link", { name: /LGMT 2/ }).tap();
  await shows(stopFor(page, "Grease"), /Purge first/);
  await page.emulateMedia({ media: "print" });
  await shows(page.locator(".sheet"), /Grease Urgent .*Why: .*Purge first\. .*LGHB 2/);
});

test("after a short dose the label asks for the rest, which is not questioned", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1")]) });
  const [{ id }] = await server.list("/points");
  await server.api(`/points/${id}/services`, { quantity_g: 6, at: daysAgo(0.01) });
  const page = await openApp(t, server, labelOf("P-1"), phone);
  await shows(stopFor(page, "Grease"), /Only 6 g went in\. Give the rest/);
  await button(page, "Record the rest…").tap();
  await answer(page, "Record as done", { "Amount (g)": "6", Lubricant: "SKF LGMT 2" });
  await eventually(async () =>
    assert.deepEqual((await workDone(server)).map(({ partial }) => partial).sort(), [false, true]),
  );
  await page.locator(".stop-head").tap();
  await shows(stopFor(page, "Grease"), /More grease does harm/);
});

test("a label does not call a skipped greasing early", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1")]) });
  await server.api("/orders/skip", { ids: [1], reason: "No safe access" });
  const page = await openApp(t, server, labelOf("P-1"), phone);
  await shows(page.locator(".badges"), /^Put off until \d+ \w+ \d{4} \d+ \w+ late/);
});
