// A week far enough ahead that none of its work has an order yet, whatever day the test runs on.
import { onCalendar } from "./plants.js";

const dayMs = 86_400_000;
const sinceMonday = (new Date().getUTCDay() + 6) % 7;
const mondayMs = Math.floor(Date.now() / dayMs - sinceMonday + 21) * dayMs;

/** 0 is that week's Monday. */
export const day = (index) => new Date(mondayMs + index * dayMs).toISOString().slice(0, 10);
export const noon = (index) => `${day(index)}T12:00:00Z`;

/** An hour's greasing that falls due at noon on that day. */
export const dueOn = (asset, index, cells) =>
  onCalendar(asset, {
    interval_days: 200,
    lead_days: 1,
    last_service: noon(index - 200),
    minutes: 60,
    crew: "Oilers",
    ...cells,
  });

/** The Oilers have two hours a day. */
export const crews = 'time_zone = "UTC"\n[[crew]]\nname = "Oilers"\nhours_per_day = 2\npeople = ["Ann", "Bo"]';
