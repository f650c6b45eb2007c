import type { Api } from "../api/types";

export const signals: Record<Api<"Signal">, { title: string; unit: string }> = {
  temp_c: { title: "Temperature", unit: "°C" },
  speed_rpm: { title: "Speed", unit: "r/min" },
  vibration_mm_s: { title: "Vibration", unit: "mm/s" },
  load_kn: { title: "Load", unit: "kN" },
  running: { title: "Run flag", unit: "" },
  hours: { title: "Hour meter", unit: "h" },
  humidity_pct: { title: "Humidity", unit: "%" },
};
