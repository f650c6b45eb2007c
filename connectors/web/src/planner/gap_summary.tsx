import type { Api } from "../api/types";
import { href } from "../app/router";
import { count, figure } from "../format/numbers";
import { Stat } from "../ui/page";

export const lackNames = { bearing: "Bearing", speed: "Speed", temperature: "Temperature", sensor: "Sensor" };
export type Lack = keyof typeof lackNames;
export const lacks = Object.keys(lackNames) as Lack[];

/** What the plant's dates rest on, and what its points lack. Each figure opens its list. */
export function GapSummary({ of }: { of: Api<"GapSummary"> }) {
  const all = of.computed + of.own_interval + of.none;
  if (!all) return null;
  const lacking = lacks.filter((lack) => of[`lacks_${lack}`] > 0);
  return (
    <>
      <div class="stats">
        <Stat
          label="On the plant's own interval"
          value={figure(of.own_interval)}
          note={`of ${count(all, "point")}${of.by_choice ? `, ${figure(of.by_choice)} by choice` : ""}`}
          to={href("/gaps", { basis: "own_interval" })}
        />
        <Stat
          label="With no interval"
          value={figure(of.none)}
          note="so they have no date"
          to={href("/gaps", { basis: "none" })}
        />
        <Stat
          label="Computed"
          value={figure(of.computed)}
          note="compare them with the calendar"
          to={href("/comparison")}
        />
      </div>
      {lacking.length > 0 && (
        <div class="actions">
          <span class="muted">Points that lack</span>
          {lacking.map((lack) => (
            <a key={lack} class="button" href={href("/gaps", { lacks: lack })}>
              {lackNames[lack]} <b>{figure(of[`lacks_${lack}`])}</b>
            </a>
          ))}
        </div>
      )}
    </>
  );
}
