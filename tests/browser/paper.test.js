import assert from "node:assert/strict";
import test from "node:test";
import { button, field, holds, isAccessible, openApp, phone, shows } from "./support/browser.js";
import { csv, onCalendar } from "./support/plants.js";
import { labelOf, usSettings } from "./support/round.js";
import { startServer } from "./support/server.js";

/** The size of each page in whole points: A4 is 595 × 842, and Letter 612 × 792. */
async function printed(page) {
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
  const boxes = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)];
  return boxes.map(([, wide, high]) => `${Math.round(wide)} × ${Math.round(high)}`);
}
const [a4, letter] = ["595 × 842", "612 × 792"];

test("a US site prints on Letter, its labels fill their sheets, and a retired point gets none", async (t) => {
  const points = Array.from({ length: 30 }, (_, index) => onCalendar(`P-${index + 1}`));
  const register = csv([onCalendar("A-1", { status: "retired" }), ...points]);
  const server = await startServer(t, { register, settings: usSettings });
  const page = await openApp(t, server, "/labels");
  await holds(page.locator(".labels li"), 30);
  await shows(page.locator("main"), /Left out: 1 retired point/);
  await isAccessible(page);
  assert.deepEqual(await printed(page), [letter]);
  await field(page, "Label sheet").selectOption("letter10");
  await page.locator(".labels.letter10").waitFor();
  assert.deepEqual(await printed(page), [letter, letter, letter]);
  await field(page, "Label sheet").selectOption("a4");
  await page.locator(".labels.a4").waitFor();
  assert.deepEqual(await printed(page), [a4, a4]);

  await page.goto("/#/rounds");
  await page.locator(".round").click();
  await holds(page.locator(".stop"), 30);
  assert.deepEqual(new Set(await printed(page)), new Set([letter]));
});

test("a retired point's old label says so, and a metric site prints on A4", async (t) => {
  const server = await startServer(t, { register: csv([onCalendar("P-1", { status: "retired" })]) });
  const page = await openApp(t, server, labelOf("P-1"), phone);
  await shows(page.locator("main"), /This point is retired/);
  await holds(button(page, "Enter readings…"), 0);
  assert.deepEqual(await printed(page), [a4]);
});
