/** Browsers still use these cities' former names, which a newer server may not know. */
const renamed = new Map(
  Object.entries({
    "Africa/Asmera": "Africa/Asmara",
    "America/Buenos_Aires": "America/Argentina/Buenos_Aires",
    "America/Catamarca": "America/Argentina/Catamarca",
    "America/Cordoba": "America/Argentina/Cordoba",
    "America/Godthab": "America/Nuuk",
    "America/Indianapolis": "America/Indiana/Indianapolis",
    "America/Jujuy": "America/Argentina/Jujuy",
    "America/Louisville": "America/Kentucky/Louisville",
    "America/Mendoza": "America/Argentina/Mendoza",
    "Asia/Calcutta": "Asia/Kolkata",
    "Asia/Katmandu": "Asia/Kathmandu",
    "Asia/Rangoon": "Asia/Yangon",
    "Asia/Saigon": "Asia/Ho_Chi_Minh",
    "Atlantic/Faeroe": "Atlantic/Faroe",
    "Europe/Kiev": "Europe/Kyiv",
  }),
);
const present = (name: string) => renamed.get(name) ?? name;

export const browserZone = () => present(new Intl.DateTimeFormat().resolvedOptions().timeZone);
export const allZones = () => [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone").map(present)])].sort();

/** The zone's full name, from that or from its city alone. Anything else is left for the server to judge. */
export function zoneNamed(text: string): string {
  const wanted = `/${text.trim().replaceAll(" ", "_").toLowerCase()}`;
  return allZones().find((name) => `/${name.toLowerCase()}`.endsWith(wanted)) ?? text.trim();
}

/** What its clocks show, or nothing for an unknown zone. */
export function timeIn(timeZone: string, ms: number): string {
  try {
    return new Date(ms).toLocaleTimeString("en-GB", { timeZone, timeStyle: "short" });
  } catch {
    return "";
  }
}

const usCities =
  "New_York Detroit Chicago Menominee Denver Boise Phoenix Los_Angeles Anchorage Juneau Honolulu Indiana Kentucky North_Dakota";
export const isInUs = (zone: string) => usCities.split(" ").includes(zone.split("/")[1] ?? "");
