import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, field, holds, isAccessible, openApp, phone, shows } from "./support/browser.js";
import { csv, daysAgo, gearbox, pump } from "./support/plants.js";
import { labelOf, startRound, stop, tapThrough, usSettings } from "./support/round.js";
import { eventually, startServer } from "./support/server.js";

async function readingsAt(server, asset) {
  const [{ id }] = await server.list(`/points?asset=${asset}`);
  return (await server.api(`/points/${id}`)).audit
    .filter(({ action }) => action === "read")
    .map(({ detail }) => detail);
}

test("readings are checked on the phone, wait for a signal, and bring the server's notes", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" });
  await page.context().setOffline(true);
  await tapThrough(page, "P-1", "Enter readings…");
  const dialog = page.getByRole("dialog");
  await holds(field(dialog, "Oil level"), 0);
  await button(dialog, "Save").tap();
  await shows(dialog, /Fill in at least one reading/);
  await field(dialog, "Temperature (°C)").fill("700");
  await button(dialog, "Save").tap();
  await shows(dialog, /Temperature must be from -80 °C to 400 °C/);
  await isAccessible(page);
  await answer(page, "Save", { "Temperature (°C)": "70", "Hour meter (h)": "1200" });

  await button(page, "Edit the readings…").tap();
  await field(dialog, "Vibration (mm/s)").fill("25");
  await button(dialog, "Save").tap();
  await shows(dialog, /25 mm\/s is very high/);
  await field(dialog, "Yes, that is what I read").check();
  await answer(page, "Save");
  await shows(page.locator(".sending"), /1 record waiting/);
  await shows(stop(page, "P-1"), /Add no grease until your readings are looked into/);
  await holds(button(page, "Done as planned"), 0);

  await page.context().setOffline(false);
  await shows(page.locator(".notice.warn", { hasText: "After" }), /After your readings: .*An inspection is ordered/);
  await shows(page.locator("main"), /0 of \d done/);
  const [read, ...more] = await readingsAt(server, "P-1");
  assert.match(read, /70.°C.*25.mm\/s.*1.?200/);
  assert.deepEqual(more, []);
});

test("a label at a US site takes °F and in/s, and a low oil level raises a top-up", async (t) => {
  const register = csv([gearbox("G-1", { last_service: daysAgo(30) }), pump("P-1")]);
  const server = await startServer(t, { register, settings: usSettings });
  const page = await openApp(t, server, labelOf("G-1"), phone);
  await button(page, "Enter readings…").tap();
  await field(page, "Oil level").selectOption("low");
  const sent = page.waitForRequest(/\/readings$/);
  await answer(page, "Save", { "Temperature (°F)": "149", "Vibration (in/s)": "0.1" });
  const { temp_c, vibration_mm_s } = (await sent).postDataJSON();
  assert.deepEqual([temp_c, vibration_mm_s], [65, 2.54]);
  await shows(page.locator("main"), /149 °F · 0\.1 in\/s · Oil level: Low.*A top-up is ordered/);
  await eventually(async () => assert.equal((await server.list("/orders?task=top_up")).length, 1));
});
