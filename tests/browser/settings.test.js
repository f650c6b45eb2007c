import assert from "node:assert/strict";
import test from "node:test";
import {
  answer,
  button,
  card,
  choose,
  desk,
  field,
  holds,
  isAccessible,
  link,
  openApp,
  phone,
  shows,
} from "./support/browser.js";
import { csv, onCalendar, pump } from "./support/plants.js";
import { eventually, startServer } from "./support/server.js";
import { logIn, usSite } from "./support/sites.js";

const register = csv([onCalendar("P-1", { crew: "Oilers" }), pump("P-2", { crew: "Millwrights" })]);
const stored = (server, name, wanted) =>
  eventually(async () => assert.deepEqual((await server.api("/settings"))[name], wanted));

test("a newcomer is asked once for the zone and units, and the first file's dates are read in that zone", async (t) => {
  const server = await startServer(t);
  const page = await openApp(t, server, "/", { ...desk, timezoneId: "America/Chicago" });
  assert.equal(await field(page, "Time zone").inputValue(), "America/Chicago");
  assert.equal(await field(page, "Units").inputValue(), "us");
  await holds(page.locator("input[type=file]"), 0);
  await isAccessible(page);
  await field(page, "Time zone").fill("Atlantis");
  await button(page, "Continue").click();
  await shows(page.getByRole("alert"), /Atlantis.* not a known time zone/);
  await field(page, "Time zone").fill("los angeles");
  await button(page, "Continue").click();
  await page.locator("input[type=file]").waitFor();

  await page.reload();
  await choose(page, server.write("plant.csv", csv([pump("P-1", { crew: "Oilers", last_service: "2025-01-15" })])));
  await button(page, "Import 1 row").click();
  assert.equal(await link(page, "Plan the week").getAttribute("href"), "#/week");
  assert.equal((await server.list("/points"))[0].cells.last_service, "2025-01-15T08:00:00Z");
  await link(page, "Set the crews' hours").click();
  await shows(card(page, "Crews"), /Oilers Hours not set/);
});

test("a change of units and zone shows at once on other pages, and outlasts a restart", async (t) => {
  const server = await startServer(t, { register });
  const [{ id }] = await server.list("/points?asset=P-1");
  const page = await openApp(t, server, "/settings", { ...desk, timezoneId: "Asia/Kolkata" });
  await button(page, "Use this device's zone").click();
  await field(page, "Units").selectOption("us");
  await button(card(page, "Your site"), "Save").click();
  await shows(page.locator(".sidebar"), /Asia\/(Kolkata|Calcutta)/);
  await page.goto(`/#/points/${id}`);
  await shows(page.locator(".stats"), /Amount 0.35 oz/);
  await server.stop();
  await server.start();
  await stored(server, "time_zone", "Asia/Kolkata");
  await stored(server, "units", "us");
});

test("working days, holidays and the day of release are set on a phone", async (t) => {
  const server = await startServer(t, { register });
  const page = await openApp(t, server, "/settings", phone);
  const week = card(page, "The working week");
  for (const day of ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]) await field(week, day).uncheck();
  await button(week, "Save").click();
  await shows(page.getByRole("alert"), /at least one working day/);
  for (const day of ["Sat", "Tue"]) await field(week, day).check();
  await field(week, "The next week is released").selectOption("thu");
  await button(week, "Save").click();
  await stored(server, "working_days", ["tue", "sat"]);
  await stored(server, "release_on", "thu");

  await button(page, "Add a holiday…").click();
  await field(page, "Day").fill("2090-12-31");
  await field(page, "Last day").fill("2090-01-02");
  await button(page, "Add").click();
  await shows(page.getByRole("alert"), /last day is before the first/);
  await answer(page, "Add", { "Last day": "2091-01-02" });
  await button(page, "Remove: Mon 1 Jan 2091").click();
  await stored(server, "holidays", ["2090-12-31", "2091-01-02"]);
  await button(page, "Undo").click();
  await stored(server, "holidays", ["2090-12-31", "2091-01-01", "2091-01-02"]);
  await isAccessible(page);
  assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= phone.viewport.width);
});

test("the register's crews get hours and people, and another crew is added and removed", async (t) => {
  const server = await startServer(t, { register });
  const page = await openApp(t, server, "/settings");
  await button(page, "Edit: Oilers").click();
  await isAccessible(page);
  await answer(page, "Save", { "Hours a day": "7.5", People: 'Diaz, Ana\n\n<b>"Bo"</b>\\\n' });
  await shows(card(page, "Crews"), /Millwrights Hours not set .*Oilers Diaz, Ana, <b>"Bo"<\/b>\\ 7.5 h a day/);
  const oilers = { name: "Oilers", hours_per_day: 7.5, people: ["Diaz, Ana", '<b>"Bo"</b>\\'] };

  await button(page, "Add a crew…").click();
  await field(page, "Name").fill("oilers");
  await button(page.getByRole("dialog"), "Save").click();
  await shows(page.getByRole("alert"), /already in the list/);
  await answer(page, "Save", { Name: "Night shift" });
  await shows(card(page, "Crews"), /Night shift No work in the register/);
  await button(page, "Edit: Night shift").click();
  await answer(page, "Remove");
  await stored(server, "crews", [oilers]);
});

test("a gun's output is typed in ounces, and gives each dose its strokes", async (t) => {
  const server = await startServer(t, { register, settings: usSite });
  const page = await openApp(t, server, "/settings");
  const strokes = async () => Math.round((await server.list("/schedule?asset=P-1"))[0].strokes);
  await button(page, "Add a gun…").click();
  await answer(page, "Save", { Name: "Lever gun", "Output a stroke (oz)": "0.05" });
  await shows(card(page, "Grease guns"), /Lever gun For points that name no gun 0.05 oz a stroke/);
  await eventually(async () => assert.equal(await strokes(), 7));

  await button(page, "Add a gun…").click();
  await field(page, "Use it for points that name no gun").check();
  await answer(page, "Save", { Name: "Pistol", "Output a stroke (oz)": "0.025" });
  await eventually(async () => assert.equal(await strokes(), 14));
  await shows(card(page, "Grease guns"), /Lever gun 0.05 oz/);
});

test("what the settings file gives is shown and cannot be changed, and a viewer can change nothing", async (t) => {
  const settings = `${usSite}[[gun]]\nname = "Lever gun"\ngrams_per_stroke = 1.5\n`;
  const server = await startServer(t, { register, settings, users: { boss: "planner", auditor: "viewer" } });
  const page = await openApp(t, server, "/settings");
  await logIn(page, "boss");
  await shows(card(page, "Grease guns"), /The settings file gives this.* Lever gun 0.053 oz/);
  await shows(card(page, "Your site"), /The settings file gives this/);
  const controls = (scope) => scope.locator(":is(button, input, select):enabled:visible");
  await holds(controls(card(page, "Grease guns")), 0);
  await holds(controls(card(page, "Your site")), 0);
  await button(page, "Edit: Oilers").waitFor();

  await button(page, "Log out").click();
  await logIn(page, "auditor");
  await shows(card(page, "Crews"), /Oilers/);
  await holds(controls(page.locator("main")), 0);
  await isAccessible(page);
});
