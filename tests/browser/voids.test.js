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
  phone,
  rows,
  shows,
} from "./support/browser.js";
import { csv, daysAgo, onCalendar, pump, readingsOf } from "./support/plants.js";
import { eventually, startServer } from "./support/server.js";

const chart = (page, title) => page.getByRole("img", { name: `${title} over time` });

/** Whether the middle of the plot is shaded, at a share of its width. */
const isShaded = (plot, share) =>
  plot.evaluate((holder, share) => {
    const [canvas, area] = ["canvas", ".u-over"].map((part) => holder.querySelector(part));
    const x = area.offsetLeft + share * area.offsetWidth;
    const [red, , blue] = canvas.getContext("2d").getImageData(x, area.offsetTop + 3, 1, 1).data;
    return red > blue + 100;
  }, share);

test("a drag over a chart sets false readings aside, and Undo believes them again", async (t) => {
  const levels = (ago) => ({ speed_rpm: 1480, temp_c: ago > 2.5 && ago < 4.5 ? 170 : 70, vibration_mm_s: 1 });
  const register = csv([pump("P-1", { temp_c: 70, last_service: daysAgo(8) })]);
  const server = await startServer(t, { register, readings: csv(readingsOf("P-1", 7, levels)) });
  const [{ id }] = await server.list("/points");
  const used = async () => (await server.api(`/points/${id}`)).schedule[0].used;
  const before = await used();
  const page = await openApp(t, server, `/points/${id}?days=7`);
  await chart(page, "Vibration").scrollIntoViewIfNeeded();

  // The forecast takes the right 60 % of the plot.
  const { x, y, width, height } = await chart(page, "Temperature").locator(".u-over").boundingBox();
  await page.mouse.move(x + 0.11 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.29 * width, y + height / 2, { steps: 5 });
  await page.mouse.up();
  assert.equal(await field(page, "Signal").inputValue(), "temp_c");
  assert.ok((await field(page, "From").inputValue()) < daysAgo(4.5));
  assert.ok((await field(page, "To").inputValue()) > daysAgo(2.5));
  await isAccessible(page);
  await answer(page, "Set aside", { Reason: "Loose cable" });
  await shows(page.locator(".toast"), /Set aside .*Order \d+ is withdrawn/);
  await shows(card(page, "Readings set aside"), /Temperature, .* to .* Loose cable/);
  assert.ok((await used()) < before / 2);
  await eventually(async () => assert.ok(await isShaded(chart(page, "Temperature"), 0.2)));
  assert.ok(!(await isShaded(chart(page, "Speed"), 0.2)));

  await button(card(page, "Readings set aside"), "Undo").click();
  await shows(card(page, "Readings set aside"), /None/);
  assert.ok((await used()) >= before);
  await link(page, "History").click();
  await shows(card(page, "Audit trail"), /Readings believed again .*Readings set aside/);
});

test("a button does the same on a phone, for a signal that has no chart", async (t) => {
  const readings = csv(readingsOf("P-1", 4, (ago) => ({ hours: 5000 - 24 * ago })));
  const server = await startServer(t, { register: csv([onCalendar("P-1")]), readings });
  const [{ id }] = await server.list("/points");
  const page = await openApp(t, server, `/points/${id}`, phone);
  await button(page, "Set aside…").tap();
  await field(page, "Signal").selectOption("Hour meter");
  const [from, to] = [3, 2].map((days) => daysAgo(days).slice(0, 16));
  for (const [name, text] of Object.entries({ From: to, To: from, Reason: "Meter swapped" }))
    await field(page, name).fill(text);
  await button(page, "Set aside").tap();
  await shows(page.getByRole("alert"), /end is before the start/);
  await answer(page, "Set aside", { From: from, To: to });
  await shows(card(page, "Readings set aside"), /Hour meter, .*Meter swapped/);
  const [stretch] = (await server.api(`/points/${id}`)).voids;
  assert.deepEqual([stretch.from.slice(0, 16), stretch.to.slice(0, 16)], [from, to]);
});

test("a speed of 0 under a run flag that is on is named, and counted as a sensor fault", async (t) => {
  const running = readingsOf("P-1", 1, () => ({ temp_c: 70 })).map((row) => ({ ...row, speed_rpm: 0, running: 1 }));
  const server = await startServer(t, { register: csv([pump("P-1")]), readings: csv(running) });
  const page = await openApp(t, server, "/");
  await page.getByRole("link", { name: /Sensor faults 1/ }).click();
  await holds(rows(page, "Alarms"), 1);
  await shows(rows(page, "Alarms"), /Speed and run flag disagree/);
});
