import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { Choice, Form, Tick } from "../ui/form";
import { tell } from "../ui/notice";
import { Card } from "../ui/page";
import { fixedText } from "./fixed";
import { mayChange, saveSettings, type Site } from "./save";

type Weekday = Api<"Weekday">;

const dayNames: Record<Weekday, string> = {
  mon: "Monday",
  tue: "Tuesday",
  wed: "Wednesday",
  thu: "Thursday",
  fri: "Friday",
  sat: "Saturday",
  sun: "Sunday",
};
const weekdays = Object.keys(dayNames) as Weekday[];
const releases = [
  ["never", "By a planner"] as const,
  ...weekdays.map(
    (day) =>
      [
        day,
        day === "mon" ? "By itself, on the Monday that it begins" : `By itself, on the ${dayNames[day]} before`,
      ] as const,
  ),
];

export function WorkingWeek({ site }: { site: Site }) {
  const [ticked, setTicked] = useState<Weekday[]>();
  const [chosen, setChosen] = useState<string>();
  const stored = weekdays.filter((day) => site.working_days.includes(day));
  const days = ticked ?? stored;
  const release = (chosen ?? site.release_on) as Site["release_on"];
  const change = {
    ...(days.join() !== stored.join() && { working_days: days }),
    ...(release !== site.release_on && { release_on: release }),
  };
  const toggle = (day: Weekday) => setTicked(weekdays.filter((each) => days.includes(each) !== (each === day)));
  async function save() {
    if (!days.length) throw new Error("Tick at least one working day.");
    await saveSettings(change);
    setTicked(undefined);
    setChosen(undefined);
    tell("Saved.");
  }
  const [daysAreFree, releaseIsFree] = [mayChange(site, "working_days"), mayChange(site, "release_on")];
  return (
    <Card title="The working week">
      <div class={daysAreFree || releaseIsFree ? "padded settings" : "padded settings read-only"}>
        <Form submit="Save" onSubmit={save} disabled={!Object.keys(change).length}>
          <fieldset disabled={!daysAreFree}>
            <legend>Working days</legend>
            <div class="chips weekdays">
              {weekdays.map((day) => (
                <Tick
                  key={day}
                  label={dayNames[day].slice(0, 3)}
                  checked={days.includes(day)}
                  onChange={() => toggle(day)}
                />
              ))}
            </div>
            <small>
              {site.fixed.includes("working_days")
                ? fixedText
                : "A job is planned on the last working day before it is due."}
            </small>
          </fieldset>
          <fieldset disabled={!releaseIsFree}>
            <Choice
              label="The next week is released"
              options={releases}
              value={release}
              help={
                site.fixed.includes("release_on") ? fixedText : "Releasing gives each of the week's jobs its order."
              }
              onChange={setChosen}
            />
          </fieldset>
        </Form>
      </div>
    </Card>
  );
}
