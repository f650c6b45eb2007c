import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, card, field, holds, link, openApp, rows, shows } from "./support/browser.js";
import { csv, daysAgo, onCalendar } from "./support/plants.js";
import { startServer } from "./support/server.js";

const toast = (page) => page.locator(".toast");
const cellsOf = async (server, asset) => (await server.list(`/points?asset=${asset}`))[0].cells;

test("all the points that lack a bearing are filled in at once, and keep what they have", async (t) => {
  const many = Array.from({ length: 55 }, (_, index) => onCalendar(`P-${100 + index}`));
  const others = [onCalendar("F-1", { speed_rpm: 2950, criticality: "A" }), onCalendar("F-2", { bearing: "6205" })];
  const server = await startServer(t, { register: csv([...many, ...others]) });
  const page = await openApp(t, server, "/gaps");
  await shows(page.locator(".stats"), /On the plant's own interval 57 .*Computed 0/);
  await shows(rows(page, "Missing data").first(), /F-1 · DE .*Bearing Sensor .*30 days/);

  await link(page, "Bearing 56").click();
  await shows(page.locator(".pager"), /of 56/);
  await field(page, "Select this page").check();
  await button(page, "Select all pages").click();
  await shows(page.locator(".bulk"), /56 selected/);
  await button(page, "Fill in…").click();
  await field(page, "Bearing").fill("630");
  await page.locator("datalist option[value='6309']").waitFor({ state: "attached" });
  await answer(page, "Save", { Bearing: "6309", "Speed (r/min)": "1480", "Temperature (°C)": "60" });
  await shows(toast(page), /56 points filled in/);
  await shows(page.locator(".stats"), /On the plant's own interval 1 .*Computed 56/);
  const { bearing, speed_rpm, temp_c } = await cellsOf(server, "F-1");
  assert.deepEqual([bearing, speed_rpm, temp_c], ["6309", "2950", "60"]);
  assert.equal((await cellsOf(server, "F-2")).speed_rpm, undefined);
});

test("one point is asked only for what it lacks, and a refusal keeps what was typed", async (t) => {
  const server = await startServer(t, { register: csv([onCalendar("P-1", { bearing: "6309" })]) });
  const page = await openApp(t, server, "/gaps");
  await button(page, "Fill in P-1 · DE").click();
  await field(page, "Speed (r/min)").fill("quick");
  await holds(field(page, "Bearing"), 0);
  await page.keyboard.press("Enter");
  await shows(page.getByRole("dialog").getByRole("alert"), /number/);
  await answer(page, "Save", { "Speed (r/min)": "1480" });
  await shows(rows(page, "Missing data"), /Sensor .*Computed/);
});

test("a point with no bearing keeps the plant's interval, and leaves the list", async (t) => {
  const server = await startServer(t, { register: csv([onCalendar("P-1"), onCalendar("X-1")]) });
  const page = await openApp(t, server, "/gaps");
  await field(page, "Select X-1 · DE").check();
  await button(page, "Keep the plant's interval…").click();
  await answer(page, "Keep it");
  await holds(rows(page, "Missing data"), 1);
  await shows(page.locator(".stats"), /of 2 points, 1 by choice/);
  assert.equal((await cellsOf(server, "X-1")).method, "fixed");
});

test("a longer interval holds only once it is adopted, and the planner can go back", async (t) => {
  const known = { bearing: "6309", speed_rpm: 1480, temp_c: 60, last_service: daysAgo(40) };
  const server = await startServer(t, {
    register: csv(["P-1", "P-2", "P-3"].map((asset) => onCalendar(asset, known))),
  });
  const page = await openApp(t, server, "/comparison");
  await shows(page.locator("main"), /offers a longer interval for 3 points.* stays the upper limit/);
  assert.equal((await server.list("/orders")).length, 3);

  await button(page, "Adopt: P-1 · DE").click();
  await answer(page, "Adopt", { Reason: "trial on one pump" });
  await shows(toast(page), /1 point changed to zerk's interval\. 1 open order withdrawn/);
  await field(page, "Select this page").check();
  await button(page, "Adopt…").click();
  await answer(page, "Adopt", { Reason: "the trial went well" });
  await shows(page.locator("main"), /adopted for 3 points/);
  assert.deepEqual(await server.list("/orders"), []);

  await button(page, "Go back: P-1 · DE").click();
  await answer(page, "Go back");
  await shows(page.locator("main"), /for 1 point\. .*adopted for 2 points/);
  await link(page, "P-1 · DE").click();
  await link(page, "History").click();
  await shows(card(page, "Audit trail"), /Back to the plant's interval.* Adopted zerk's interval .*trial on one pump/);
  await link(page, "Edit").click();
  await field(page.getByRole("group", { name: "Interval", exact: true }), "Adopt zerk's interval").waitFor();
  await field(page.getByRole("group", { name: "Bearing", exact: true }), "Motor frame").waitFor();
});
