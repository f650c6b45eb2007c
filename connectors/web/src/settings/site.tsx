import { useMemo, useState } from "preact/hooks";
import type { Api } from "../api/types";
import { may, nowMs } from "../app/state";
import { Choice, Field, Form } from "../ui/form";
import { tell } from "../ui/notice";
import { Card } from "../ui/page";
import { fixedText } from "./fixed";
import { mayChange, saveSettings, type Site } from "./save";
import { allZones, browserZone, isInUs, timeIn, zoneNamed } from "./zones";

const unitNames = Object.entries({ metric: "Metric: °C, grams, litres", us: "US: °F, ounces, gallons" });

const isOpen = (site: Site, name: "time_zone" | "units") => !site.fixed.includes(name) && !site.entered.includes(name);
/** Whether nobody has yet said where the site is, or what units it uses. */
export const isUnplaced = (site: Site) => isOpen(site, "time_zone") || isOpen(site, "units");

/** The time zone and the units. With `first`, it is a newcomer's first step, and starts from the browser's zone. */
export function SiteCard({ site, first }: { site: Site; first?: boolean }) {
  const [typed, setTyped] = useState<string>();
  const [chosen, setChosen] = useState<string>();
  const zones = useMemo(allZones, []);
  const text = typed ?? (first && isOpen(site, "time_zone") ? browserZone() : site.time_zone);
  const zone = zoneNamed(text);
  const likely = first && isOpen(site, "units") && isInUs(zone) ? "us" : site.units;
  const units = (chosen ?? likely) as Api<"Units">;
  const [zoneIsFree, unitsAreFree] = [mayChange(site, "time_zone"), mayChange(site, "units")];
  const change = {
    ...(zoneIsFree && (first || zone !== site.time_zone) && { time_zone: zone }),
    ...(unitsAreFree && (first || units !== site.units) && { units }),
  };
  async function save() {
    await saveSettings(change);
    setTyped(undefined);
    setChosen(undefined);
    if (!first) tell("Saved.");
  }
  const clock = timeIn(zone, nowMs());
  const zoneHelp = clock ? `It is ${clock} there now.` : "Type a large city in your zone, such as Chicago.";
  const offer = zoneIsFree && zone !== browserZone() && (
    <button type="button" onClick={() => setTyped(browserZone())}>
      Use this device's zone
    </button>
  );
  return (
    <Card title="Your site">
      {first && (
        <p class="card-note">First, check the time zone and the units. The dates in your file are read in this zone.</p>
      )}
      <div class={zoneIsFree || unitsAreFree ? "padded settings" : "padded settings read-only"}>
        <Form
          submit={first ? "Continue" : "Save"}
          onSubmit={save}
          disabled={!Object.keys(change).length}
          beside={offer}
        >
          <div class="pairs">
            <fieldset disabled={!zoneIsFree}>
              <Field
                label="Time zone"
                required
                suggestions={zones}
                value={text}
                help={site.fixed.includes("time_zone") ? fixedText : zoneHelp}
                onInput={(event) => setTyped(event.currentTarget.value)}
              />
            </fieldset>
            <fieldset disabled={!unitsAreFree}>
              <Choice
                label="Units"
                options={unitNames}
                value={units}
                help={site.fixed.includes("units") ? fixedText : may("planner") ? "For pages, orders and mail." : ""}
                onChange={setChosen}
              />
            </fieldset>
          </div>
        </Form>
      </div>
    </Card>
  );
}
