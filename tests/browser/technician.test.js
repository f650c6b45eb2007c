import assert from "node:assert/strict";
import test from "node:test";
import readQr from "jsqr";
import { answer, button, field, holds, openApp, phone, shows } from "./support/browser.js";
import { csv, pump } from "./support/plants.js";
import { answerAndConfirm, startRound, stop, tapThrough, workDone } from "./support/round.js";
import { eventually, startServer } from "./support/server.js";

const walkingOrder = (page) => page.locator(".stop .what b").allInnerTexts();

test("a round is walked in order: two taps, another amount, a skip and a neighbour", async (t) => {
  const { server, page } = await startRound(t);
  const order = ["P-3 · DE", "P-1 · DE", "P-2 · DE", "P-4 · DE"];
  assert.deepEqual(await walkingOrder(page), order);

  await shows(stop(page, "P-1"), /12\.5 g 9 strokes/);
  await tapThrough(page, "P-1");
  await shows(stop(page, "P-1"), /Done \d\d:\d\d/);
  await tapThrough(page, "P-3", "Differs…");
  await answerAndConfirm(page, { "Amount (g)": "30", Lubricant: "LGHP 2", Note: "old grease was dark" }, /twice/);
  await tapThrough(page, "P-2", "Skip…");
  await answer(page, "Skip", { Reason: "Machine stopped" });
  await shows(stop(page, "P-4"), /Early/);
  await tapThrough(page, "P-4");
  await shows(stop(page, "P-4"), /Done \d\d:\d\d/);

  await page.reload();
  await shows(page.locator("main"), /4 of 4 done/);
  assert.deepEqual(await walkingOrder(page), order);
  assert.deepEqual(
    (await workDone(server)).map(({ asset, quantity_g, note }) => [asset, quantity_g, note]),
    [
      ["P-1", 12.5, ""],
      ["P-3", 30, "old grease was dark"],
      ["P-4", 12.5, ""],
    ],
  );
  assert.equal((await server.list("/services?right_lubricant=false"))[0].asset, "P-3");
  assert.equal((await server.list("/orders?state=all&status=skipped"))[0].note, "Machine stopped");
});

test("a wrong tap is undone, and the stop can then be done again", async (t) => {
  const { server, page } = await startRound(t);
  for (const asset of ["P-1", "P-4"]) {
    await tapThrough(page, asset);
    await shows(stop(page, asset), /Done \d/);
    await tapThrough(page, asset, "Undo");
    await eventually(async () => assert.deepEqual(await workDone(server), []));
    await button(stop(page, asset), "Done as planned").waitFor();
  }
  await tapThrough(page, "P-1");
  await eventually(async () => assert.equal((await workDone(server)).length, 1));
});

test("a problem raises an urgent inspection and leaves the stop to do", async (t) => {
  const { server, page } = await startRound(t);
  await tapThrough(page, "P-2", "Problem…");
  await field(page, "Leaking seal").check();
  await field(page, "Urgent: it cannot wait").check();
  await answer(page, "Report", { "What you found": "drive side" });
  await shows(stop(page, "P-2").first(), /Problem reported \d/);
  const [inspection] = await server.list("/orders?task=inspect");
  assert.deepEqual([inspection.asset, inspection.priority], ["P-2", "urgent"]);
  assert.match(inspection.reason, /Leaking seal\. drive side/);
  await shows(page.locator("main"), /0 of \d done/);
});

test("a round prints as a sheet with instructions and without controls", async (t) => {
  const { page } = await startRound(t);
  await page.emulateMedia({ media: "print" });
  await shows(
    page.locator("main"),
    /Pump house .* 1 P-3 · DE .*12\.5 g.*Take the guard off first\..* 2 P-1 · DE.*Done by Signature Date/,
  );
  await holds(page.getByRole("button"), 0);
});

test("a label's code opens its point, whatever the name", async (t) => {
  const asset = "Süd/P&1 #2+50%";
  const server = await startServer(t, { register: csv([pump("P-1"), pump(asset)]) });
  const page = await openApp(t, server, "/labels", phone);
  const side = 400;
  const pixels = await page
    .locator(".labels li", { hasText: asset })
    .locator("svg")
    .evaluate((svg, side) => {
      const pen = new OffscreenCanvas(side, side).getContext("2d");
      pen.fillStyle = "white";
      pen.fillRect(0, 0, side, side);
      pen.scale(side / svg.viewBox.baseVal.width, side / svg.viewBox.baseVal.height);
      pen.fillStyle = "black";
      pen.fill(new Path2D(svg.firstElementChild.getAttribute("d")));
      return pen.getImageData(0, 0, side, side).data.join();
    }, side);
  await page.goto(readQr(Uint8ClampedArray.from(pixels.split(",")), side, side).data);
  await button(page, "Done as planned").tap();
  await eventually(async () => assert.equal((await workDone(server))[0].asset, asset));
});
