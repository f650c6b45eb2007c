import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, field, holds, shows } from "./support/browser.js";
import { csv, onCalendar, pump } from "./support/plants.js";
import { startRound, stop, tapThrough, workDone } from "./support/round.js";

const register = csv([onCalendar("P-1"), onCalendar("P-2", { bearing: "6309" }), pump("P-4")]);
const read = "Read the nameplate…";
const pointOf = async (server, asset) => (await server.list(`/points?asset=${asset}`))[0];

test("a nameplate read in a dead spot can be corrected, leaves the stop to do, and is sent later", async (t) => {
  const { server, page } = await startRound(t, {}, register);
  await page.evaluate(() => navigator.serviceWorker.ready);
  await server.stop();
  await tapThrough(page, "P-1", read);
  await button(page, "Save").tap();
  await shows(page.getByRole("alert"), /at least one/);
  await answer(page, "Save", { "Motor frame": "286T", "Speed (r/min)": "178" });
  await page.reload();
  await shows(stop(page, "P-1"), /Nameplate read, waiting to send/);
  await shows(page.locator("main"), /0 of 3 done/);
  await tapThrough(page, "P-1", read);
  await answer(page, "Save", { "Speed (r/min)": "1780" });
  await button(page, "Done as planned").tap();
  await shows(page.locator(".sending"), /2 records waiting/);

  await server.start();
  await shows(stop(page, "P-1"), /Done \d.* Nameplate read \d/);
  const { frame, speed_rpm } = (await pointOf(server, "P-1")).cells;
  assert.deepEqual([frame, speed_rpm], ["286T", "1780"]);
  assert.equal((await workDone(server)).length, 1);
});

test("a stop asks only for what it lacks, and says when the register has another value", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" }, register);
  await stop(page, "P-4").locator(".stop-head").tap();
  await button(page, "Done as planned").waitFor();
  await holds(button(page, read), 0);

  await tapThrough(page, "P-2", read);
  await field(page, "Speed (r/min)").fill("2950");
  await holds(field(page, "Bearing"), 0);
  await server.api("/gaps/fill", { ids: [(await pointOf(server, "P-2")).id], cells: { speed_rpm: "1480" } });
  await answer(page, "Save");
  await shows(stop(page, "P-2"), /2950.* was not taken.*1480/);
});

test("a scanned label offers the nameplate too", async (t) => {
  const { server, page } = await startRound(t, {}, register);
  await page.goto("/#/at?asset=P-1&point=DE");
  await shows(page.locator("h1"), /P-1/);
  await button(page, read).tap();
  await answer(page, "Save", { Bearing: "6310", "Speed (r/min)": "1480" });
  await holds(button(page, read), 0);
  assert.equal((await pointOf(server, "P-1")).cells.bearing, "6310");
});
