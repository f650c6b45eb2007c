import { answer, button, field, openApp, phone, shows } from "./browser.js";
import { pumpHouse } from "./plants.js";
import { startServer } from "./server.js";

export const stop = (page, asset) =>
  page.locator(".stop").filter({ has: page.getByText(`${asset} · DE`, { exact: true }) });

/** Where a point has several stops, the one for this task. */
export const stopFor = (page, task) =>
  page.locator(".stop").filter({ has: page.locator(".task").getByText(task, { exact: true }) });

export const usSettings = 'units = "us"';

export const labelOf = (asset) => `/at?asset=${asset}&point=DE`;

/** Raises an inspection, and gives its order. */
export async function reportProblem(server, asset, note, urgent = false) {
  const [{ id }] = await server.list(`/points?asset=${asset}`);
  return server.api(`/points/${id}/problems`, { note, urgent, by: "Ola" });
}

/** Opens a stop and presses one of its buttons: two taps. */
export async function tapThrough(page, asset, name = "Done as planned") {
  await stop(page, asset).locator(".stop-head").tap();
  await button(stop(page, asset), name).tap();
}

/** Records work that is far enough from its plan for the dialog to ask again. */
export async function answerAndConfirm(page, fields, doubt) {
  const dialog = page.getByRole("dialog");
  for (const [name, text] of Object.entries(fields)) await field(dialog, name).fill(text);
  await button(dialog, "Record as done").click();
  await shows(dialog.getByRole("alert"), doubt);
  await field(dialog, "Yes, that is what went in").check();
  await answer(page, "Record as done");
}

/** A phone with the pump house's round open. */
export async function startRound(test, device = {}, register = pumpHouse) {
  const settings = '[[gun]]\nname = "lever"\ngrams_per_stroke = 1.4\ndefault = true';
  const server = await startServer(test, { register, settings });
  const page = await openApp(test, server, "/rounds", { ...phone, ...device });
  await page.getByRole("link", { name: /Pump house/ }).tap();
  await stop(page, "P-4").waitFor();
  return { server, page };
}

/** What technicians recorded, without the dates that came with the register. */
export const workDone = async (server) =>
  (await server.list("/services?sort=asset")).filter(({ at }) => Date.now() - Date.parse(at) < 86_400_000);
