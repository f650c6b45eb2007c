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
