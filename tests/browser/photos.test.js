import assert from "node:assert/strict";
import test from "node:test";
import { answer, button, field, holds, isAccessible, openApp, phone, shows } from "./support/browser.js";
import { csv, daysAgo, pump } from "./support/plants.js";
import { labelOf, reportProblem, startRound, stop, stopFor, tapThrough } from "./support/round.js";
import { eventually, startServer } from "./support/server.js";

/** Exif data with one field: "turn it a quarter to the right", as a phone that is held upright writes it. */
const upright = Buffer.from("ffe100224578696600004d4d002a00000008000101120003000000010006000000000000", "hex");

/** A wide picture of noise, which compresses badly. */
async function picture(page, width, exif = Buffer.alloc(0)) {
  const address = await page.evaluate((width) => {
    const canvas = Object.assign(document.createElement("canvas"), { width, height: 0.75 * width });
    const noise = new ImageData(canvas.width, canvas.height);
    for (let at = 0; at < noise.data.length; at++) noise.data[at] = at % 4 === 3 ? 255 : 256 * Math.random();
    canvas.getContext("2d").putImageData(noise, 0, 0);
    return canvas.toDataURL("image/jpeg", 0.95);
  }, width);
  const jpeg = Buffer.from(address.split(",")[1], "base64");
  const buffer = Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
  return { name: `${width}.jpg`, mimeType: "image/jpeg", buffer };
}

const sizeOf = (page, { id }) =>
  page.evaluate(async (id) => {
    const { width, height } = await createImageBitmap(await (await fetch(`/api/v1/photos/${id}`)).blob());
    return `${width} × ${height}`;
  }, id);

const keptPhotos = (page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    return done((await done(indexedDB.open("zerk"))).transaction("photos").objectStore("photos").count());
  });

test("a problem's photos are shrunk, survive a reload with no signal, and are stored once", async (t) => {
  const { server, page } = await startRound(t, { serviceWorkers: "block" });
  const files = [await picture(page, 2000, upright), await picture(page, 400), await picture(page, 200)];
  assert.ok(files[0].buffer.length > 1_000_000);
  await page.route("**/api/**", (route) => route.abort());
  await tapThrough(page, "P-2", "Problem…");
  const text = { name: "notes.jpg", mimeType: "image/jpeg", buffer: Buffer.from("no picture") };
  await field(page, "Choose photos").setInputFiles([...files, text]);
  await shows(page.getByRole("dialog"), /notes\.jpg is not a picture/);
  await button(page, "Remove photo 3").tap();
  await isAccessible(page);
  await answer(page, "Report", { "What you found": "cracked housing" });
  await page.reload();
  await shows(stop(page, "P-2"), /2 photos waiting to send/);
  await shows(page.locator(".sending"), /3 records waiting/);

  let lost = false;
  await page.route(/\/photos\?.*at=/, async (route) => {
    const response = await route.fetch();
    await (lost ? route.fulfill({ response }) : route.abort());
    lost = true;
  });
  await page.unroute("**/api/**");
  await shows(stop(page, "P-2").last(), /2 photos sent/);
  assert.ok(lost);
  const [{ id }] = await server.list("/orders?task=inspect");
  const photos = await server.list(`/photos?order_id=${id}`);
  const sizes = await Promise.all(photos.map((photo) => sizeOf(page, photo)));
  assert.deepEqual(sizes.sort(), ["1200 × 1600", "400 × 300"]);
  await eventually(async () => assert.equal(await keptPhotos(page), 0));

  await page.goto(`/#${labelOf("P-2")}`);
  await stopFor(page, "Inspect").locator(".photos button").first().tap();
  await isAccessible(page);
  await button(page, "Delete…").tap();
  await answer(page, "Delete");
  await holds(page.locator(".photos img"), 1);
});

test("a finding's photo waits for its refused record, and full storage loses nothing typed", async (t) => {
  const server = await startServer(t, { register: csv([pump("P-1", { last_service: daysAgo(1) })]) });
  const order = await reportProblem(server, "P-1", "noisy");
  const page = await openApp(t, server, labelOf("P-1"), { ...phone, serviceWorkers: "block" });
  await button(page, "Record the finding…").tap();
  await page.context().setOffline(true);
  await field(page, "Take a photo").setInputFiles(await picture(page, 400));
  await field(page, "What you found").fill("worn seal");
  await field(page, "Your name").fill("Kim");
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      IDBObjectStore.prototype.put = put;
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await button(page, "Record as done").tap();
  await shows(page.getByRole("dialog"), /no room for the photos/);
  await answer(page, "Record as done");

  await server.api("/orders/complete", { ids: [order.id], finding: "Nothing wrong", by: "Ola", at: daysAgo(0.001) });
  await page.context().setOffline(false);
  await shows(page.locator(".sending"), /1 record not accepted/);
  assert.deepEqual(await server.list("/photos"), []);
  await page.locator(".sending").tap();
  await button(page, "Record without the order").tap();
  await eventually(async () => {
    const own = (await server.list("/services")).find(({ finding }) => finding === "worn seal");
    assert.equal((await server.list(`/photos?service_id=${own.id}`)).length, 1);
  });
});
