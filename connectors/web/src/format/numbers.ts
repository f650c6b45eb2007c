const noBreak = "\u00a0";

/** Thousands are set apart by a space, since half the world reads 1,480 as a fraction. */
export function figure(value: number | null, decimals?: number): string {
  if (value === null) return "";
  const size = Math.abs(value);
  const maximumFractionDigits = decimals ?? (size >= 100 ? 0 : size >= 10 ? 1 : size >= 0.1 ? 2 : 4);
  return value.toLocaleString("en-GB", { maximumFractionDigits }).replaceAll(",", noBreak);
}

export const amount = (value: number | null, unit: string, decimals?: number) =>
  value === null ? "" : `${figure(value, decimals)}${noBreak}${unit}`;
export const hours = (value: number | null) => amount(value, "h", 0);
export const grams = (value: number | null) =>
  amount(value, "g", value !== null && value < 1 ? 2 : value !== null && value < 100 ? 1 : 0);
/** Only the whole is 100 %: a point that is nearly due must not read as due. */
export const percent = (share: number) => amount(100 * (share < 1 ? Math.min(share, 0.99) : share), "%", 0);
export const count = (value: number, noun: string) => amount(value, value === 1 ? noun : `${noun}s`);
export function signed(value: number, decimals = 0): string {
  const size = figure(Math.abs(value), decimals);
  return size === "0" ? size : (value < 0 ? "−" : "+") + size;
}

/** A gun gives whole strokes, and the instructions round them in the same way. */
export const wholeStrokes = (strokes: number) => Math.max(1, Math.round(strokes));
export const gunStrokes = (strokes?: number | null) => (strokes ? count(wholeStrokes(strokes), "stroke") : "");
export const litres = (value?: number | null) => (value ? count(value, "litre") : "");
