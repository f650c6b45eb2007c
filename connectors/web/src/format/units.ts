// The server's numbers are metric. These turn them into what the site's people read and type, and back.
import { session } from "../app/state";
import { amount } from "./figure";

interface UsUnit {
  symbol: string;
  /** How many of the metric unit make one of this. */
  size: number;
  zero?: number;
  decimals: number;
}

/** By the metric symbol. Any other unit, such as r/min, is the same everywhere. */
const usUnits: Partial<Record<string, UsUnit>> = {
  "°C": { symbol: "°F", size: 5 / 9, zero: 32, decimals: 0 },
  g: { symbol: "oz", size: 28.349523125, decimals: 2 },
  "g/day": { symbol: "oz/day", size: 28.349523125, decimals: 3 },
  kg: { symbol: "lb", size: 0.45359237, decimals: 1 },
  l: { symbol: "gal", size: 3.785411784, decimals: 2 },
  mm: { symbol: "in", size: 25.4, decimals: 4 },
  "mm/s": { symbol: "in/s", size: 25.4, decimals: 3 },
  kN: { symbol: "lbf", size: 0.0044482216152605, decimals: 0 },
  Nm: { symbol: "lbf·ft", size: 1.3558179483314, decimals: 0 },
  "mm²/s": { symbol: "cSt", size: 1, decimals: 1 },
};

export const usesUs = () => session.value?.units === "us";
const usUnit = (metric: string) => (usesUs() ? usUnits[metric] : undefined);

export const symbolFor = (metric: string) => usUnit(metric)?.symbol ?? metric;
export function toShown(value: number, metric: string): number {
  const unit = usUnit(metric);
  return unit ? value / unit.size + (unit.zero ?? 0) : value;
}
export function fromShown(value: number, metric: string): number {
  const unit = usUnit(metric);
  return unit ? (value - (unit.zero ?? 0)) * unit.size : value;
}

/** `decimals` is for the metric unit. A small dose keeps two figures in US units, and never reads as 0 oz. */
export function measure(value: number | null, metric: string, decimals?: number): string {
  if (value === null) return "";
  const unit = usUnit(metric);
  if (!unit) return amount(value, metric, decimals);
  const shown = toShown(value, metric);
  const forTwoFigures = unit.zero || !shown ? 0 : 1 - Math.floor(Math.log10(Math.abs(shown)));
  return amount(shown, unit.symbol, Math.max(unit.decimals, Math.min(forTwoFigures, 4)));
}

/** A value as a form's field first shows it. What a conversion left long is cut to four figures. */
export function fieldText(value: number | null | undefined, metric: string): string {
  if (value === null || value === undefined) return "";
  const shown = toShown(value, metric);
  if (shown === value && !/\.\d{4}/.test(String(value))) return String(value);
  return String(Math.abs(shown) >= 1000 ? Math.round(shown) : Number(Number(shown.toFixed(9)).toPrecision(4)));
}

/** The metric value of a field. One that was left alone is `earlier` exactly, whatever rounding showed. */
export function fromField(text: string, metric: string, earlier?: number | null): number {
  if (typeof earlier === "number" && text === fieldText(earlier, metric)) return earlier;
  return Number(fromShown(Number(text), metric).toPrecision(12));
}
