import { amount, figure } from "./figure";
import { measure, toShown, usesUs } from "./units";

export { amount, figure };

export const hours = (value: number | null) => amount(value, "h", 0);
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

/** A weight of grease: in grams, or else in ounces, and in pounds from 16 oz. */
export function grams(value: number | null): string {
  if (value === null) return "";
  if (!usesUs()) return amount(value, "g", value < 1 ? 2 : value < 100 ? 1 : 0);
  const ounces = toShown(value, "g");
  return ounces < 15.995 ? measure(value, "g") : amount(ounces / 16, "lb", ounces < 1600 ? 1 : 0);
}

/** One dose stays in ounces however large it is, as in its order's instructions. */
export const doseWeight = (value: number | null) => (usesUs() ? measure(value, "g") : grams(value));

/** A volume of oil: in litres, or else in the largest of gallons, quarts and fluid ounces that it fills. */
export function litres(value?: number | null): string {
  if (!value) return "";
  if (!usesUs()) return count(value, "litre");
  const gallons = toShown(value, "l");
  if (gallons >= 0.995) return amount(gallons, "gal");
  return gallons * 4 >= 0.995 ? amount(gallons * 4, "qt") : amount(gallons * 128, "fl\u00a0oz", 1);
}
