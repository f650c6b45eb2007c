import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, card, field, holds, isAccessible, link, openApp, phone, shows } from "./support/browser.js";
import { csv, daysAgo, pump } from "./support/plants.js";
import { reportProblem, stop, tapThrough } from "./support/round.js";
import { eventually, startServer } from "./support/server.js";
import { usSite } from "./support/sites.js";

const [before, after] = ["Clearance before (mm)", "Clearance after (mm)"];
const consent = "Yes, that is what the gauge read";

/** Points P-1, P-2… with these bearings, each with an order to replace it. */
async function replacing(t, bearings, cells, settings) {
  const last_service = daysAgo(1);
  const points = bearings.map((bearing, index) =>
    pump(`P-${index + 1}`, { bearing, speed_rpm: 300, last_service, ...cells }),
  );
  const server = await startServer(t, { register: csv(points), settings });
  for (const { asset } of points) {
    const { id } = await reportProblem(server, asset, "noisy");
    await server.api("/orders/complete", { ids: [id], finding: "Bearing noisy", follow_up: "replace", by: "Ola" });
  }
  return { server, orders: await server.list("/orders?task=replace&sort=asset") };
}

const cardsKept = (page, wanted) =>
  page.waitForFunction(
    (n) => Object.keys(localStorage).filter((key) => key.includes("/mounting")).length === n,
    wanted,
  );
const replacements = (server) => server.list("/services?task=replace&sort=asset");

async function gauge(scope, first, second = "") {
  await field(scope, before).fill(first);
  await field(scope, after).fill(second);
}

test("an order shows its card, judges the clearances, and records them", async (t) => {
  const { server, orders } = await replacing(t, ["22218 EK", "YAR 208-2F"]);
  const page = await openApp(t, server, `/orders/${orders[1].id}`);
  const mounting = card(page, "Mounting card");
  await shows(mounting, /Screw torque 6.5 Nm Dismount/);
  await holds(field(page, before), 0);

  await page.goto(`/#/orders/${orders[0].id}`);
  await shows(mounting, /120 °C Sleeve H 318 .* KM 18 · MB 18 .* 0.08–0.11 mm .* 0.04–0.05 mm .* 0.66–0.79 mm .* 150°/);
  await shows(mounting, /Dismount Lock out.* Test run .* Source of the figures: SKF/);
  await gauge(page, "0,09");
  await shows(mounting, /Right\. .*until the gauge reads 0.04 to 0.05 mm/);
  await gauge(page, "0,09", "0,06");
  await shows(mounting, /Not right\. .*too loose/);
  await gauge(page, "0,09", ".05");
  await shows(mounting, /Right\. .*lock the nut/);
  await isAccessible(page);
  await button(page, "Complete…").click();
  await answer(page, "Record as done");
  await shows(card(page, "Details"), /0.09 mm before mounting and 0.05 mm after: within/);
  await holds(field(page, before), 0);
  assert.deepEqual(await server.list("/orders?task=inspect"), []);
});

async function printsOnOnePage(t, settings) {
  const bearings = ["22218 EK", "23152 CCK/W33", "ZKL 22218 EKW33J", "C 2218 K", "22218 EK/XYZ"];
  const description = "Head pulley of the long belt conveyor from the primary crusher to the raw material store";
  const { server, orders } = await replacing(t, bearings, { description }, settings);
  const page = await openApp(t, server, "/", phone);
  for (const { id, asset, point_id } of orders) {
    await page.emulateMedia({ media: "screen" });
    await page.goto(`/#/points/${point_id}`);
    await link(page, "Mounting card").click();
    await button(page, "Print").waitFor();
    await page.emulateMedia({ media: "print" });
    await shows(page.locator("main"), new RegExp(`${asset} · DE · Head pulley.* Order #${id} .* Test run `));
    await shows(page.locator(".blanks"), /Clearance before .* Clearance after .* Fitted by/);
    for (const format of ["A4", "Letter"]) {
      const pdf = (await page.pdf({ format })).toString("latin1");
      assert.equal(pdf.match(/\/Type \/Page\b/g).length, 1, `${asset} on ${format}`);
    }
  }
}
test("the longest cards print on one page, with the point, the order and blanks", (t) => printsOnOnePage(t));
test("so they do in US units", (t) => printsOnOnePage(t, usSite));

test("in a dead spot the card is there, impossible readings are stopped, and wrong ones confirmed", async (t) => {
  const { server, orders } = await replacing(t, ["22218 EK", "22218 EK"]);
  const [{ id: round }] = await server.list("/rounds");
  const walk = `/rounds/walk?round=${encodeURIComponent(round)}`;
  const page = await openApp(t, server, walk, phone);
  await page.evaluate(() => navigator.serviceWorker.ready);
  await cardsKept(page, 2);
  await server.stop();
  await page.reload();

  await stop(page, "P-1").locator(".stop-head").tap();
  await page.getByText("Mounting steps for 22218 EK").tap();
  await shows(stop(page, "P-1"), /Sleeve H 318 .* Never use a flame/);
  await gauge(page, "0,09");
  await link(page, "Open the card to print").tap();
  await page.reload();
  await shows(page.locator("main"), new RegExp(`P-1 · DE .* Order #${orders[0].id} .* H 318`));
  await field(page, after).fill("0,06");
  await shows(page.locator("main"), /The reduction is 0.03 mm. The card says 0.04–0.05 mm/);
  await link(page, "Point").tap();
  await button(page, "Record with the clearance…").waitFor();
  await page.goto(`/#${walk}`);
  await stop(page, "P-2").waitFor();

  await tapThrough(page, "P-1", "Record with the clearance…");
  const dialog = page.getByRole("dialog");
  assert.equal(await field(dialog, after).inputValue(), "0,06");
  for (const [first, second, refusal] of [
    ["90", "45", /too large.*0.09 mm/],
    ["0.09", "5", /too large/],
    ["0.05", "0.09", /swapped/],
    ["0,0004", "", /more than 0/],
    ["", "0.05", /before mounting too/],
    ["-0.09", "", /such as 0.09/],
  ]) {
    await gauge(dialog, first, second);
    await button(dialog, "Record as done").tap();
    await shows(dialog.locator("footer"), refusal);
  }
  await gauge(dialog, "0,09", "0,06");
  await button(dialog, "Record as done").tap();
  await shows(dialog.getByRole("alert"), /0.03 mm.* raises an inspection/);
  await field(dialog, consent).check();
  await answer(page, "Record as done");
  await tapThrough(page, "P-2");
  await shows(page.locator(".sending"), /2 records waiting/);

  await server.start();
  await shows(stop(page, "P-1").and(page.locator(".settled")), /Recorded, with a warning.* too loose/);
  await shows(page.locator("main"), /Done \d.* Done \d/);
  const [first, second] = await replacements(server);
  assert.match(first.note, /0.09 mm before mounting and 0.06 mm after: outside/);
  assert.equal(second.note, "");
  assert.deepEqual(
    (await server.list("/orders?task=inspect")).map(({ asset }) => asset),
    ["P-1"],
  );
});

test("Save for offline keeps the cards, and the phone then judges readings as the server does", async (t) => {
  const { server, orders } = await replacing(t, ["22218 EK", "ZKL 22218 EKW33J", "22218 E"]);
  const page = await openApp(t, server, "/rounds", { ...phone, serviceWorkers: "block" });
  await button(page, "Save for offline").tap();
  await cardsKept(page, 3);
  await page.route("**/api/**", (route) => route.abort());
  for (const { point_id, asset } of orders) {
    await page.goto(`/#/mounting/${point_id}`);
    await shows(page.locator(".page-head"), new RegExp(asset));
    for (const first of ["0.06", "0.079", "0.08", "0.09", "0.11", "0.111"]) {
      for (const second of ["", "0", "0.03", "0.04", "0.05", "0.06"]) {
        const query = `point_id=${point_id}&clearance_before_mm=${first}${second && `&clearance_after_mm=${second}`}`;
        const { clearance } = await server.api(`/mounting?${query}`);
        await gauge(page, first, second);
        const said = await page.locator(".clearance").innerText();
        assert.equal(!said.includes("Not right"), clearance.right, `${asset}: ${said}`);
      }
    }
  }
});

test("a replacement that an earlier release left in the queue is sent", async (t) => {
  const { server, orders } = await replacing(t, ["22218 EK"]);
  const page = await openApp(t, server, "/rounds", phone);
  const [{ id: order_id, point_id, asset, point, task }] = orders;
  const at = new Date().toISOString();
  const target = { point_id, order_id, asset, point, task };
  const entry = { id: at, target, deed: { kind: "done", work: {} }, at, by: "Ola", user: null, state: "waiting" };
  await page.evaluate((old) => localStorage.setItem(`zerk.work.${old.id}`, JSON.stringify(old)), entry);
  await page.reload();
  await eventually(async () => assert.equal((await replacements(server))[0]?.by, "Ola"));
});
