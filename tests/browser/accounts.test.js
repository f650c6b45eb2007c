import assert from "node:assert/strict";
import test from "node:test";
import { button, field, holds, link, openApp, phone, rows, shows } from "./support/browser.js";
import { pumpHouse } from "./support/plants.js";
import { stop, tapThrough } from "./support/round.js";
import { passwordOf, startServer } from "./support/server.js";

const plant = { register: pumpHouse, users: { fitter: "technician", auditor: "viewer" } };

async function logIn(page, name, password = passwordOf(name)) {
  await field(page, "Name").fill(name);
  await field(page, "Password").fill(password);
  await button(page, "Log in").click();
}

test("a viewer logs in to the page asked for, is offered no change, and leaves no copy behind", async (t) => {
  const page = await openApp(t, await startServer(t, plant), "/orders");
  await logIn(page, "auditor", "not the password");
  await shows(page.getByRole("alert"), /password/);
  await logIn(page, "auditor");
  await holds(rows(page, "Orders"), 3);
  await holds(page.getByRole("checkbox").or(link(page, "Import")), 0);

  await link(page, "Rounds").click();
  await shows(page.locator("main"), /Pump house/);
  await button(page, "Log out").click();
  await field(page, "Password").waitFor();
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /Pump house/);
});

test("work recorded before a login lapsed is sent, signed, after the next", async (t) => {
  const page = await openApp(t, await startServer(t, plant), "/", { ...phone, serviceWorkers: "block" });
  await logIn(page, "fitter");
  await page.getByRole("link", { name: /Pump house/ }).tap();
  await stop(page, "P-1").waitFor();
  await page.context().setOffline(true);
  await tapThrough(page, "P-1");
  await page.context().clearCookies();
  await page.context().setOffline(false);

  await shows(page.locator("main"), /Log in 1 record/);
  await logIn(page, "fitter");
  await shows(stop(page, "P-1"), /Done \d/);
  await page.goto("/#/services");
  await shows(rows(page, "Work done").first(), /P-1 .*fitter/);
});
