import { passwordOf } from "./server.js";

/** Settings files that give the time zone and the units, so that a newcomer is not asked for them. */
export const metricSite = 'time_zone = "UTC"\nunits = "metric"\n';
export const usSite = 'time_zone = "America/Chicago"\nunits = "us"\n';

export async function logIn(page, name) {
  await page.getByLabel("Name", { exact: true }).fill(name);
  await page.getByLabel("Password", { exact: true }).fill(passwordOf(name));
  await page.getByRole("button", { name: "Log in" }).click();
}
