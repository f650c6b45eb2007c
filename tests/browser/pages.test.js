import assert from "node:assert/strict";
import test from "node:test";
import { accessibilityFaults, button, card, choose, desk, holds, openApp, phone, shows } from "./support/browser.js";
import { csv, daysAgo, pump, readingsOf } from "./support/plants.js";
import { startServer } from "./support/server.js";

const markup = `<b id="planted">"'&amp;</b><img src=x onerror=alert(1)>`;
const unbroken = "W".repeat(60);

/** A plant with markup in every text that a user can give, and the pages on which it must show. */
async function markedUpPlant(t) {
  const texts = {
    description: markup,
    area: markup,
    route: markup,
    crew: markup,
    lubricant: markup,
    instructions: markup,
  };
  const server = await startServer(t, {
    register: csv([
      pump(markup, { ...texts, [markup]: markup }),
      pump("=1+1", { ...texts, description: "two\nlines" }),
      pump(unbroken),
      { asset: "C-1", description: markup, bearing: markup, lubricant: "LGMT 2", interval_days: 30 },
      {
        asset: markup,
        point: "DE",
        task: markup,
        interval_days: 7,
        machine_state: "stopped",
        last_service: daysAgo(9),
      },
      { asset: markup, point: "DE", task: unbroken, interval_note: markup },
    ]),
    readings: csv(readingsOf(markup, 3, () => ({ temp_c: 85 }))),
    stock: csv([
      { lot: markup, bearing: "6205", packed: daysAgo(4000), store: markup },
      { lot: "L-2", bearing: "6309" },
    ]),
  });
  const point = (await server.list("/points")).find(({ asset }) => asset === markup);
  await server.api(`/points/${point.id}/services`, { by: markup, note: markup });
  const order = await server.api(`/points/${point.id}/problems`, { by: markup, note: markup });
  await server.api("/orders/assign", { ids: [order.id], assignee: markup });
  const stretch = { signal: "temp_c", from: daysAgo(2), to: daysAgo(1) };
  await server.api(`/points/${point.id}/voids`, { ...stretch, reason: markup, by: markup });
  const stop = { from: daysAgo(-3), to: daysAgo(-4), area: markup, note: markup };
  await server.api("/shutdowns", stop);
  await server.api(`/points/${point.id}/orders`, { title: markup, day: daysAgo(-1).slice(0, 10), assignee: markup });
  await server.api("/week/plan", { crew: markup, assignee: markup });
  const planned = (await server.list("/week")).find(({ place }) => place === markup);
  const round = (await server.list("/rounds")).find(({ place }) => place === markup);
  const { task_id } = (await server.api(`/points/${point.id}`)).tasks.find(({ title }) => title === markup);
  const named = [
    ..."/ /schedule /orders /rounds /services /purchases /gaps /comparison /store /points /lubricants /exports /labels".split(
      " ",
    ),
    "/schedule?due=7",
    ..."/week /week/print /shutdowns /report /settings".split(" "),
    `/week/round?round=${encodeURIComponent(planned.id)}`,
    `/machine?asset=${encodeURIComponent(markup)}`,
    ...["why", "what-if", "history", "edit"].map((tab) => `/points/${point.id}?tab=${tab}`),
    ...["why", "edit", "names"].map((tab) => `/points/${point.id}?tab=${tab}&task=${task_id}`),
    `/points/new-task/${point.id}`,
    `/orders/${order.id}`,
    `/mounting/${point.id}`,
    `/rounds/walk?round=${encodeURIComponent(round.id)}`,
    `/at?point=DE&asset=${encodeURIComponent(markup)}`,
  ];
  const plain =
    "/moved /workload /week/exchange /week/stopped /machine?asset=none /alarms /import /intake /intake?tab=tags /intake?tab=rejected /intake?tab=deliveries /points/new /store/new /outbox".split(
      " ",
    );
  return { server, named, plain };
}

for (const [name, device] of Object.entries({ desk, "dark phone": { ...phone, colorScheme: "dark" } })) {
  test(`on a ${name}, every page keeps names as text, fits the screen and passes axe's WCAG AA rules`, async (t) => {
    const { server, named, plain } = await markedUpPlant(t);
    const page = await openApp(t, server, "/nowhere", device);
    await shows(page.locator("h1"), /No such page/);
    const faults = [];
    for (const place of [...named, ...plain]) {
      await page.goto("/#/nowhere");
      await shows(page.locator("h1"), /No such page/);
      await page.goto(`/#${place}`);
      await holds(page.locator("h1:not(:text('No such page'))"), 1);
      await holds(page.locator(".loading, [aria-busy=true]"), 0);
      // Some pages add names from a second answer. One that never comes is reported below.
      if (named.includes(place))
        await page
          .locator("main", { hasText: markup })
          .waitFor()
          .catch(() => undefined);
      const text = await page.locator("main").innerText();
      const widthPx = await page.evaluate(() => document.documentElement.scrollWidth);
      const found = [
        named.includes(place) && !text.includes(markup) && "the name is not shown as typed",
        (await page.locator("#planted, main img").count()) > 0 && "the name became markup",
        /undefined|NaN|\[object|\bnull\b/.test(text) && "a missing value is shown",
        widthPx > device.viewport.width && `${widthPx} px wide`,
        ...(await page.getByRole("alert").allInnerTexts()),
        ...(await accessibilityFaults(page)),
      ];
      faults.push(...found.filter(Boolean).map((fault) => `${place}: ${fault}`));
    }
    assert.deepEqual(faults, []);
  });

  test(`on a ${name}, an import's preview keeps cells as text, fits the screen and passes the same rules`, async (t) => {
    const server = await startServer(t, { settings: 'time_zone = "UTC"\nunits = "metric"' });
    const page = await openApp(t, server, "/import", device);
    const pumps = [markup, unbroken, 990, 990, 990, 990].map((speed_rpm, index) =>
      pump(`P-${index}`, { speed_rpm, [markup]: unbroken }),
    );
    await choose(page, server.write("plant.csv", csv(pumps)));
    const cell = card(page, "Faults").locator("form").first();
    await cell.locator("input").fill("1480");
    await button(cell, "Mend").click();
    await button(page, "Import 5 rows").waitFor();
    await holds(page.locator("[aria-busy=true], #planted, main img"), 0);
    assert.ok((await card(page, "Your mends").innerText()).includes(markup));
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= device.viewport.width);
    assert.deepEqual(await accessibilityFaults(page), []);
  });
}
