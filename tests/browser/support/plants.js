export const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString().replace(/\.\d+/, "");

/** Rows as CSV, with a column for every name that any of them uses. */
export function csv(rows) {
  const names = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells) => cells.map((cell) => `"${String(cell ?? "").replaceAll('"', '""')}"`).join(",");
  return [names, ...rows.map((row) => names.map((name) => row[name]))].map(line).join("\n") + "\n";
}

/** An overdue point whose dose is 0.005 × 100 mm × 25 mm = 12.5 g. */
export const pump = (asset, cells) => ({
  asset,
  point: "DE",
  description: "Cooling water pump",
  area: "Utilities",
  route: "Pump house",
  bearing: "6309",
  speed_rpm: 1480,
  temp_c: 85,
  lubricant: "LGMT 2",
  current_interval_days: 30,
  last_service: daysAgo(500),
  ...cells,
});

/** An overdue point on the plant's own 30 days, of which zerk knows neither bearing nor speed. */
export const onCalendar = (asset, cells) => ({
  asset,
  point: "DE",
  route: "Pump house",
  lubricant: "LGMT 2",
  quantity_g: 10,
  interval_days: 30,
  last_service: daysAgo(40),
  ...cells,
});

/** Walked as P-3, P-1, P-2, and then P-4, which has no order yet but is nearly due. */
export const pumpHouse = csv([
  pump("P-1", { route_order: 2 }),
  pump("P-2", { route_order: 3 }),
  pump("P-3", { route_order: 1, instructions: "Take the guard off first." }),
  pump("P-4", { route_order: 4, method: "fixed", interval_days: 100, lead_days: 1, last_service: daysAgo(96) }),
]);

/** A point's readings of each half hour up to now. They waver, since a value that never moves is a stuck sensor. */
export function readingsOf(asset, days, levels) {
  return Array.from({ length: 48 * days + 1 }, (_, step) => {
    const ago = days - step / 48;
    const values = Object.entries(levels(ago)).map(([signal, level]) => [signal, level + (step % 5) / 10]);
    return { ts: daysAgo(ago), asset, point: "DE", ...Object.fromEntries(values) };
  });
}

/** An oil change of 40 litres that is overdue. */
export const gearbox = (asset, cells) => ({
  asset,
  point: "DE",
  lubrication: "oil_bath",
  lubricant: "VG 220",
  oil_l: 40,
  temp_c: 60,
  interval_days: 365,
  last_service: daysAgo(400),
  ...cells,
});

export const spares = csv([
  { lot: "L-old", bearing: "6205-2Z", quantity: 2, packed: daysAgo(1500), store: "Main" },
  { lot: "L-new", bearing: "6205-2Z", quantity: 10, packed: daysAgo(100), store: "Main" },
]);

const onGearbox = (task, cells) => ({ asset: "G-1", point: "Sump", task, ...cells });

/** A gearbox with three checks and cleanings overdue and a top-up with no date, and a conveyor with 12 fittings. */
export const mill = csv([
  onGearbox("Change oil", {
    description: "Mill gearbox",
    area: "Mill",
    lubrication: "oil_bath",
    lubricant: "VG 220",
    temp_c: 60,
    last_service: daysAgo(30),
  }),
  onGearbox("Check level", { interval_days: 7, minutes: 2, last_service: daysAgo(10) }),
  onGearbox("Check for leaks", { interval_days: 14, minutes: 4, machine_state: "running", last_service: daysAgo(20) }),
  onGearbox("Clean the housing", { interval_days: 90, machine_state: "stopped", last_service: daysAgo(100) }),
  onGearbox("Top up", { interval_note: "as required" }),
  {
    asset: "C-7",
    point: "Idlers",
    area: "Mill",
    lubricant: "LGEP 2",
    quantity_g: 5,
    count: 12,
    interval_days: 30,
    last_service: daysAgo(40),
  },
]);
