import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, holds, shows } from "./support/browser.js";
import { daysAgo } from "./support/plants.js";
import { startRound, stop, tapThrough, workDone } from "./support/round.js";
import { eventually } from "./support/server.js";

const banner = (page) => page.locator(".sending");

test("work done in a dead spot survives a reload, and is sent later with its true time", async (t) => {
  const { server, page } = await startRound(t);
  await page.evaluate(() => navigator.serviceWorker.ready);
  await server.stop();

  await tapThrough(page, "P-3");
  await tapThrough(page, "P-2", "Problem…");
  await answer(page, "Report", { "What you found": "noisy" });
  await page.reload();
  await shows(stop(page, "P-3"), /Done, waiting to send/);
  await page.goto("/#/at?asset=P-4&point=DE");
  await button(page, "Done as planned").tap();
  await shows(banner(page), /Offline · 3 records waiting/);

  const backMs = Date.now();
  await server.start();
  await holds(banner(page), 0);
  await eventually(async () =>
    assert.deepEqual(
      (await workDone(server)).map(({ asset }) => asset),
      ["P-3", "P-4"],
    ),
  );
  for (const { at } of await workDone(server)) assert.ok(Date.parse(at) <= backMs, at);
  assert.match((await server.list("/orders?task=inspect"))[0].reason, /noisy/);
});

test("work whose answer was lost is sent again and recorded once", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" });
  const sent = [];
  await page.route(/\/(complete|services|skip|problems)$/, async (route) => {
    const response = await route.fetch();
    const repeat = sent.includes(route.request().url());
    sent.push(route.request().url());
    await (repeat ? route.fulfill({ response }) : route.abort());
  });
  for (const asset of ["P-1", "P-4"]) await tapThrough(page, asset);
  await tapThrough(page, "P-2", "Skip…");
  await answer(page, "Skip", { Reason: "Machine stopped" });
  await tapThrough(page, "P-3", "Problem…");
  await answer(page, "Report", { "What you found": "noisy" });
  await shows(page.locator("main"), /Problem reported \d.* Done \d.* Skipped \d.* Done \d/);
  assert.equal(sent.length, 8);
  assert.deepEqual((await server.list("/orders?task=inspect"))[0].reason.match(/noisy/g), ["noisy"]);
  assert.equal((await workDone(server)).length, 2);
});

test("a phone whose clock is wrong dates work by the server's", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" });
  await page.clock.setSystemTime(Date.now() + 5 * 3_600_000);
  await page.waitForFunction(() => Number(localStorage.getItem("zerk.clock")) < -3_600_000);
  await page.context().setOffline(true);
  await tapThrough(page, "P-1");
  await shows(banner(page), /1 record waiting/);
  await page.context().setOffline(false);
  await shows(stop(page, "P-1"), /Done \d/);
  const [{ at }] = await workDone(server);
  assert.ok(Math.abs(Date.now() - Date.parse(at)) < 600_000, at);
});

test("work on an order that was cancelled meanwhile is not lost in silence", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" });
  await page.context().setOffline(true);
  for (const asset of ["P-1", "P-2"]) await tapThrough(page, asset);
  const [{ id }] = await server.list("/orders?q=P-1");
  await server.api("/orders/cancel", { ids: [id], reason: "raised by mistake" });
  await page.context().setOffline(false);

  await shows(stop(page, "P-2"), /Done \d/);
  await shows(banner(page), /1 record not accepted/);
  await banner(page).tap();
  await shows(page.locator("main"), /cancelled/);
  await button(page, "Record without the order").tap();
  await eventually(async () => assert.equal((await workDone(server)).length, 2));
  await holds(banner(page), 0);
});

test("what the first release left on a phone, with no task ids, is shown and sent", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" });
  await page.route("**/api/**", (route) => route.abort());
  for (const asset of ["P-1", "P-4"]) await tapThrough(page, asset);
  await shows(banner(page), /2 records waiting/);
  await page.evaluate(() => {
    const newer = [
      ...["task_id", "title", "count", "minutes", "machine_state", "lacks_bearing", "lacks_speed"],
      ...["held_by", "caution", "purge", "oil_l", "alarm"],
      ...["day", "stopped", "stopped_now", "assignees"],
    ];
    for (const [key, text] of Object.entries(localStorage)) {
      const released = JSON.parse(text, (name, value) => (newer.includes(name) ? undefined : value));
      localStorage.setItem(key, JSON.stringify(released));
    }
  });
  await page.reload();
  await shows(page.locator("main"), /2 of 4 done 25 g to go/);
  await shows(stop(page, "P-4"), /Grease .*Done, waiting to send/);
  assert.doesNotMatch(await page.locator("main").innerText(), /undefined|NaN/);

  await page.unroute("**/api/**");
  await holds(banner(page), 0);
  for (const asset of ["P-1", "P-4"]) await shows(stop(page, asset), /Done \d/);
  assert.deepEqual(
    (await workDone(server)).map(({ asset, task }) => `${asset} ${task}`),
    ["P-1 grease", "P-4 grease"],
  );
});

test("work on an order that someone else has completed is not dropped, and never undoes theirs", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" });
  await page.context().setOffline(true);
  for (const asset of ["P-1", "P-2"]) await tapThrough(page, asset);
  const ids = (await server.list("/orders")).filter(({ asset }) => asset <= "P-2").map(({ id }) => id);
  await server.api("/orders/complete", { ids, by: "Ola", at: daysAgo(0.01) });
  await page.context().setOffline(false);
  await shows(banner(page), /2 records not accepted/);

  await stop(page, "P-1").locator(".stop-head").tap();
  await shows(stop(page, "P-1"), /Ola has recorded this order already/);
  await button(page, "Record without the order").tap();
  await shows(stop(page, "P-1"), /Done \d.*It was greased .* before/);
  await button(page, "Undo").tap();
  await tapThrough(page, "P-2", "Discard…");
  await answer(page, "Discard");
  await holds(banner(page), 0);
  await eventually(async () =>
    assert.deepEqual(
      (await workDone(server)).map(({ by }) => by),
      ["Ola", "Ola"],
    ),
  );
});
