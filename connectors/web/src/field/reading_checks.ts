import type { Body } from "../api/types";
import { hours } from "../format/numbers";
import { fromField, measure, symbolFor } from "../format/units";
import { joined } from "../format/words";

// The phone checks a reading itself: with no signal, the server's answer comes when the technician is far away.

export type Readings = Omit<Body<"post", "/points/{id}/readings">, "at" | "by">;

interface Gauge {
  name: "temp_c" | "vibration_mm_s" | "hours";
  title: string;
  unit: string;
  /** Outside this, the reading is refused. */
  possible: [number, number];
  /** Outside this, the user is asked to confirm it. */
  usual: [number, number];
  help: string;
}

export const gauges: Gauge[] = [
  {
    name: "temp_c",
    title: "Temperature",
    unit: "°C",
    possible: [-80, 400],
    usual: [-20, 110],
    help: "On the housing, while the machine runs.",
  },
  {
    name: "vibration_mm_s",
    title: "Vibration",
    unit: "mm/s",
    possible: [0, 1000],
    usual: [0, 20],
    help: "Overall velocity, RMS and not peak.",
  },
  {
    name: "hours",
    title: "Hour meter",
    unit: "h",
    possible: [0, 10_000_000],
    usual: [0, 500_000],
    help: "The total that the meter shows.",
  },
];

export const oilLevels = { low: "Low", ok: "OK", high: "High" } as const;

const shown = (value: number, { unit }: Gauge) => (unit === "h" ? hours(value) : measure(value, unit));
const within = (value: number, [least, most]: [number, number]) => value >= least && value <= most;

/** From the site's unit to the server's. Empty means "not read". */
export function readGauge(gauge: Gauge, text: string, earlier?: number): number | undefined {
  if (!text) return undefined;
  const value = fromField(text, gauge.unit, earlier);
  if (within(value, gauge.possible)) return value;
  const [least, most] = gauge.possible.map((limit) => shown(limit, gauge));
  throw new Error(`${gauge.title} must be from ${least ?? ""} to ${most ?? ""}. Check the number.`);
}

/** `before` is the last that this device read at the point. */
export function readingDoubts(readings: Readings, before?: Readings): string[] {
  const doubts = gauges.flatMap((gauge) => {
    const value = readings[gauge.name];
    if (value === undefined || within(value, gauge.usual)) return [];
    const way = value > gauge.usual[1] ? "high" : "low";
    return `${shown(value, gauge)} is very ${way}. Check the number, and that it is in ${symbolFor(gauge.unit)}.`;
  });
  if (readings.hours !== undefined && before?.hours !== undefined && readings.hours < before.hours)
    doubts.push(`${hours(readings.hours)} is less than your last reading, ${hours(before.hours)}.`);
  return doubts;
}

/** A temperature or a vibration that tells of a fault, whatever the point's own limits are. */
export const isAlarming = (readings: Readings) =>
  gauges.some(({ name, usual }) => name !== "hours" && (readings[name] ?? 0) > usual[1]);

export const readingsText = (readings: Readings) =>
  joined(
    ...gauges.map((gauge) => {
      const value = readings[gauge.name];
      return value !== undefined && shown(value, gauge);
    }),
    readings.oil_level && `Oil level: ${oilLevels[readings.oil_level]}`,
  );
