import assert from "node:assert/strict";
import test from "node:test";
import {
  button,
  desk,
  field,
  holds,
  isAccessible,
  link,
  openApp,
  phone,
  plantHost,
  rows,
  shows,
} from "./support/browser.js";
import { pumpHouse } from "./support/plants.js";
import { startHttpsProxy } from "./support/proxy.js";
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

const warning = (page) => page.getByText("This connection is not encrypted");

test("the login page warns of plain HTTP from another machine, and still lets the user in", async (t) => {
  const { url } = await startServer(t, plant);
  const page = await openApp(t, { url: url.replace("127.0.0.1", plantHost) }, "/", phone);
  await shows(warning(page), /read your password/);
  await isAccessible(page);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth));
  await logIn(page, "fitter");
  await shows(page.locator("main"), /Pump house/);
});

test("the login page has no such warning on the machine itself, or through a proxy with HTTPS", async (t) => {
  const server = await startServer(t, { ...plant, settings: "[http]\nbehind_proxy = true" });
  for (const url of [server.url, `https://${plantHost}:${await startHttpsProxy(t, server)}`]) {
    const page = await openApp(t, { url }, "/", { ...desk, ignoreHTTPSErrors: true, serviceWorkers: "block" });
    await field(page, "Password").waitFor();
    await holds(warning(page), 0);
  }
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
