import assert from "node:assert/strict";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { eventually, patienceMs } from "./server.js";

export const desk = { viewport: { width: 1366, height: 800 } };
export const phone = { viewport: { width: 375, height: 740 }, isMobile: true, hasTouch: true };

/** A name for this machine that the browser takes for another's. */
export const plantHost = "zerk.test";

/** Opens the app. The test fails if a script throws, the security policy is broken, or another host is asked. */
export async function openApp(test, server, place, device = desk) {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: [`--host-resolver-rules=MAP ${plantHost} 127.0.0.1`, "--no-proxy-server"],
  });
  const context = await browser.newContext({ baseURL: server.url, ...device });
  context.setDefaultTimeout(patienceMs);
  const faults = [];
  context.on("weberror", (fault) => faults.push(fault.error().stack));
  context.on("console", (line) => /Content.Security.Policy/.test(line.text()) && faults.push(line.text()));
  context.on("request", (request) => request.url().startsWith(`${server.url}/`) || faults.push(request.url()));
  test.after(async () => {
    await browser.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(`/#${place}`);
  return page;
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const link = (scope, name) => scope.getByRole("link", { name, exact: true });
export const field = (scope, name) => scope.getByLabel(name, { exact: true });
export const card = (page, name) => page.getByRole("region", { name, exact: true });
export const rows = (page, table) => page.getByRole("table", { name: table, exact: true }).locator("tbody tr");

/** Waits for text to appear, with any run of white space read as one space. */
export const shows = (scope, pattern) =>
  eventually(async () => assert.match((await scope.innerText()).replace(/\s+/g, " "), pattern));
export const holds = (locator, wanted) => eventually(async () => assert.equal(await locator.count(), wanted));

/** Fills the open dialog, sends it with the button named, and waits for it to close. */
export async function answer(page, submit, fields = {}) {
  const dialog = page.getByRole("dialog");
  for (const [name, text] of Object.entries(fields)) await field(dialog, name).fill(text);
  await button(dialog, submit).click();
  await dialog.waitFor({ state: "detached" });
}

/** What breaks axe's WCAG AA rules on the page as it stands. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21aa"] }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
export const isAccessible = async (page) => assert.deepEqual(await accessibilityFaults(page), []);

/** The number of pages that the page prints on. */
export const printedPages = async (page) =>
  (await page.pdf({ preferCSSPageSize: true })).toString("latin1").match(/\/Type\s*\/Page\b/g).length;

/** Gives the import page a file. */
export const choose = (page, path) => page.locator("input[type=file]").setInputFiles(path);
