import { button, openApp, phone } from "./browser.js";
import { pumpHouse } from "./plants.js";
import { startServer } from "./server.js";

export const stop = (page, asset) =>
  page.locator(".stop").filter({ has: page.getByText(`${asset} · DE`, { exact: true }) });

/** Opens a stop and presses one of its buttons: two taps. */
export async function tapThrough(page, asset, name = "Done as planned") {
  await stop(page, asset).locator(".stop-head").tap();
  await button(stop(page, asset), name).tap();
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
