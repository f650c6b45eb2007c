import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import test from "node:test";
import {
  answer,
  button,
  choose,
  field,
  holds,
  link,
  openApp,
  phone,
  printedPages,
  rows,
  shows,
} from "./support/browser.js";
import { eventually, startServer } from "./support/server.js";

const register = fileURLToPath(new URL("us-mill.csv", import.meta.url));

test("a mill's own spreadsheet becomes a released, assigned week and a finished round, with no settings file", async (t) => {
  const server = await startServer(t, { settings: null });
  const page = await openApp(t, server, "/");
  await field(page, "Time zone").fill("America/Chicago");
  await field(page, "Units").selectOption("us");
  await button(page, "Continue").click();
  await choose(page, register);
  await button(page, "Import 201 rows").click();

  await link(page, "Set the crews' hours").click();
  await button(page, "Edit: Oiler A").click();
  await answer(page, "Save", { "Hours a day": "6", People: "Ann\nBo" });

  await link(page, "Overview").click();
  await page.getByRole("link", { name: /^Due (this|next) week \d/ }).click();
  // Some of Oiler A's bearings need grease every day, so there is work however little is left of the week.
  const oilers = rows(page, "Hours by crew and day").filter({ hasText: "Oiler A" });
  await shows(oilers, /of 6 h .*not released/);

  await button(page, "Release the week…").click();
  await answer(page, await page.getByRole("button", { name: /^Release \d+\sjob/ }).innerText());
  const people = { "Oiler A": "Ann", "Oiler B": "Cy", Electrical: "Di", Millwright: "Ed" };
  const crews = await rows(page, "Hours by crew and day").getByRole("rowheader").allInnerTexts();
  for (const crew of crews) {
    await button(page, `Assign: ${crew}`).click();
    await answer(page, "Assign", { "Assign to": people[crew] });
  }
  await shows(page.locator(".page-head"), /Released and assigned/);
  const rounds = await rows(page, "Rounds").count();
  await link(page, "Print…").click();
  await shows(page.locator(".toolbar"), new RegExp(`then ${rounds} sheet`));
  assert.ok((await printedPages(page)) > rounds);

  const ann = await openApp(t, server, "/rounds", phone);
  await button(ann, "Ann").tap();
  await holds(link(ann, "My work").and(ann.locator("[aria-current=page]")), 1);
  await holds(ann.getByRole("link", { name: /Assigned to (Cy|Di|Ed)/ }), 0);
  await ann
    .getByRole("link", { name: /Assigned to Ann/ })
    .first()
    .tap();
  await shows(ann.locator(".walk"), /0 of \d+ done .* oz/);
  const stops = await ann.locator(".stop").all();
  for (const [index, stop] of stops.entries()) {
    await stop.locator(".stop-head").tap();
    await button(stop, "Done as planned").tap();
    await shows(ann.locator(".walk-progress"), new RegExp(`${index + 1} of ${stops.length} done`));
  }
  await shows(ann.locator(".walk"), /The round is finished/);

  await eventually(async () => {
    const done = await server.list("/orders?status=completed");
    assert.deepEqual(
      done.map(({ assignee, by, planned }) => [assignee, by, planned !== null]),
      stops.map(() => ["Ann", "Ann", true]),
    );
  });
  await link(page, "Work done").click();
  await holds(rows(page, "Work done").filter({ hasText: "Ann" }), stops.length);
});
