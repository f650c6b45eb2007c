import assert from "node:assert/strict";
import test from "node:test";
import { button, choose, holds, openApp, shows } from "./support/browser.js";
import { csv, daysAgo, readingsOf, spares } from "./support/plants.js";
import { reportProblem } from "./support/round.js";
import { startServer } from "./support/server.js";
import { usSite } from "./support/sites.js";

const headings = "Equip #,Lube Pt,Dept,Brg P/N,RPM,Op Temp (°F),Lube Type,Product,Qty (oz),Freq,Run/Down,Last done";
const register = [
  headings,
  `P-101,DE,Pulp Mill,6311-C3,1780,175,Grease,Mobilith SHC 100,,2 wks,Run,${daysAgo(30)}`,
  `P-102,DE,Pulp Mill,6309,1780,230,Grease,LGMT 2,0.5,Quarterly,Run,${daysAgo(100)}`,
  `F-201,DE,Boiler House,22218 EK,880,160,Grease,Mobilux EP 2,,Monthly,Down,${daysAgo(40)}`,
  `CV-301,DE,PM1,YAR 208-2F,90,,Grease,Mobilux EP 2,0.25,Annual,Down,${daysAgo(364)}`,
  `GB-401,DE,PM1,,,145,Oil,Mobilgear 600 XP 220,,Annual,Down,${daysAgo(400)}`,
].join("\n");

/** A mill with something on every page: alarms, work done, replacements, spares and a released week. */
async function usMill(t) {
  const readings = csv(readingsOf("P-101", 3, (ago) => ({ temp_c: ago < 1 ? 131 : 79, vibration_mm_s: 8 })));
  const settings = `${usSite}[[gun]]\nname = "Lever gun"\ngrams_per_stroke = 1.4\ndefault = true\n`;
  const server = await startServer(t, { register, readings, stock: spares, settings });
  const more = [
    { asset: "GB-401", point: "DE", oil_l: "12 gal" },
    { asset: "F-201", point: "DE", load_kn: "2500 lbf", temp_c: "165 F", speed_rpm: 900 },
    { asset: "P-103", point: "DE", bearing: "6205-2RS", speed_rpm: 3560, temp_c: "150 F" },
    { asset: "P-104", point: "DE", bearing: "6309", lubricant: "Acme Red" },
    {
      asset: "P-105",
      point: "DE",
      bearing: "6309",
      speed_rpm: 1780,
      reservoir_g: "4 oz",
      feed_g_per_day: "0.02 oz/day",
    },
  ];
  for (const row of more) server.run(["import", "register", server.write("more.csv", csv([row]))]);
  for (const asset of ["F-201", "CV-301"]) {
    const { id } = await reportProblem(server, asset, "noisy");
    await server.api("/orders/complete", { ids: [id], finding: "Bearing noisy", follow_up: "replace", by: "Ola" });
  }
  const [{ id }] = await server.list("/points?asset=P-102");
  await server.api(`/points/${id}/services`, { quantity_g: 14.1747615625, by: "Ola" });
  await server.api("/shutdowns", { from: daysAgo(-20), to: daysAgo(-21) });
  await server.api("/week/plan", {});
  return server;
}

const allowed = [
  // US catalogues too give a viscosity at 40 °C, and the sizes of a metric bearing, shaft or key in mm.
  /(cSt|Viscosity) at (40|100) °C/g,
  /[\d.]+ × [\d.]+ × [\d.]+ mm|(Bore|diameter|width) \((mm|e\.g\. \d+ mm)\)/g,
  /shaft( is| of)? \d+ mm|\d+ mm (shaft|bore|hex key)/g,
  // Choices that a US site may still make.
  /Metric: °C, grams, litres|A4, \d+ labels of [\d.]+ × [\d.]+ mm/g,
  // Addresses, and names that the reader has to type into a file.
  /\S+\/\S+\/\S+/g,
  /\b(public_url|external_id|work_order|done_at|shift_jis)\b/g,
];
const wrong = {
  "a metric unit": /°C|\bmm\/s|\blitres?\b|(\d |\()(g|kg|kN|mm|µm|l|ml|Nm|cm³)(\/\w+)?(?![\w·-])|\b(grams|kg)\b/g,
  "a long decimal": /\d\.\d{6,}/g,
  "a year in hours": /8 ?766/g,
  "a column's name": /\b[a-z]+(_[a-z]+)+\b|n·dm/g,
};

/** What a reader sees, with what the fields hold. */
const textOf = (scope) =>
  scope.evaluate((element) => {
    for (const details of element.querySelectorAll("details"))
      details.open = !/^All \d+ columns/.test(details.innerText);
    const fields = [...element.querySelectorAll("input:not([readonly])")].map(
      (input) => input.value || input.placeholder,
    );
    return [element.innerText, ...fields].join(" | ").replace(/\s+/g, " ");
  });

function faultsIn(text) {
  const judged = allowed.reduce((rest, pattern) => rest.replace(pattern, ""), text);
  return Object.entries(wrong).flatMap(([fault, pattern]) =>
    [...judged.matchAll(pattern)].map(
      ({ index }) => `${fault}: …${judged.slice(Math.max(0, index - 40), index + 25)}…`,
    ),
  );
}

/** Lists are visited once however they are filtered, but each point, order and round has its own page. */
function pageOf(address) {
  const [path, query] = address.split("?");
  const params = new URLSearchParams(query);
  return [path, ...["tab", "round", "asset"].map((name) => params.get(name))].join();
}

test("no page or dialog of a US mill shows a metric unit, a long decimal or a column's name", async (t) => {
  const page = await openApp(t, await usMill(t), "/");
  const places = new Map(
    ["#/", "#/at?asset=F-201&point=DE", "#/at?asset=GB-401&point=DE"].map((to) => [pageOf(to), to]),
  );
  const [faults, opened] = [new Map(), new Set()];
  async function read(where, scope) {
    await holds(page.locator(".loading, [aria-busy=true]"), 0);
    for (const fault of faultsIn(await textOf(scope))) if (!faults.has(fault)) faults.set(fault, where);
  }
  // A map's iterator also reaches the entries that are added on the way.
  for (const place of places.values()) {
    await page.goto("/#/nowhere");
    await shows(page.locator("h1"), /No such page/);
    await page.goto(`/${place}`);
    await holds(page.locator("h1:not(:text('No such page'))"), 1);
    await read(place, page.locator("main"));
    const links = await page.locator("a[href^='#/']").evaluateAll((all) => all.map((each) => each.hash));
    for (const to of links) if (!places.has(pageOf(to))) places.set(pageOf(to), to);

    for (const stop of await page.locator(".stop-head[aria-expanded]").all()) {
      if ((await stop.getAttribute("aria-expanded")) === "false") await stop.click();
      await read(place, page.locator("main"));
    }
    const asks = page.locator("main button:enabled:visible", { hasText: /…$/ });
    for (const name of new Set(await asks.allInnerTexts())) {
      const key = place.replace(/\d+|\?.*/g, "") + name;
      if (opened.has(key)) continue;
      opened.add(key);
      await asks.filter({ hasText: name }).first().click();
      await read(`${place}, ${name}`, page.getByRole("dialog"));
      await page.keyboard.press("Escape");
      await holds(page.getByRole("dialog"), 0);
    }
  }
  const paths = [...places.values()].map((place) => place.replace(/\/\d+|\?.*/g, ""));
  for (const path of ["week", "report", "machine", "mounting", "rounds/walk", "settings", "purchases"])
    assert.ok(paths.includes(`#/${path}`), `${path} was not reached`);
  assert.deepEqual(
    [...faults].map(([fault, where]) => `${where}: ${fault}`),
    [],
  );
});

test("nor does the preview of its register", async (t) => {
  const server = await startServer(t, { settings: usSite });
  const page = await openApp(t, server, "/import");
  await choose(page, server.write("mill.csv", register));
  await button(page, "Import 5 rows").waitFor();
  assert.deepEqual(faultsIn(await textOf(page.locator("main"))), []);
});
