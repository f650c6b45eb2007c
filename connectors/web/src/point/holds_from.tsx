import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { nowMs } from "../app/state";
import { fromWall, toWall } from "../format/time";
import { Choice, Field } from "../ui/form";

const answers = {
  mixed: ["Follows the usual rule", "A changed tag, store or feed rate holds from now. All else corrects the past."],
  past: ["Corrects the past", "The old value was a mistake. Life used is worked out again."],
  always: ["Corrects all of the past", "The earlier settings were mistakes too, and are dropped."],
  now: ["Holds from now", "The old value was right until now. Life used so far stays."],
  date: ["Holds from a date", "The old value was right until then."],
} as const;
type Answer = keyof typeof answers;

export interface Question {
  /** What the server does where it is told nothing. */
  usual: "mixed" | "past" | "now";
  /** A changed cell has earlier settings, which a plain correction leaves alone. */
  hasEarlier?: boolean;
}

/** What to ask about these changes to a row. Nothing, where none of them can hold from a date. */
export function questionFor(
  changes: Api<"Cells">,
  row: { cells: Api<"Cells">; earlier_settings?: Api<"EarlierSetting">[] },
  columns: Api<"Column">[],
): Question | undefined {
  const dated = columns.filter(({ name, dated }) => dated && name in changes).map(({ name }) => name);
  if (!dated.length) return undefined;
  // The server's own rule. Filling in an empty cell is a correction.
  const replaced = (name: string) => name in changes && !!row.cells[name];
  const fromNow = dated.filter(
    (name) =>
      replaced("store") ||
      (name === "speed_ratio" && replaced("speed_tag")) ||
      ((name.endsWith("_tag") || name === "feed_g_per_day") && replaced(name)),
  );
  return {
    usual: !fromNow.length ? "past" : fromNow.length === dated.length ? "now" : "mixed",
    hasEarlier: row.earlier_settings?.some(({ column }) => dated.includes(column)),
  };
}

/** Asks whether a change corrects the past or holds from a date. `from` is the answer as the API takes it. */
export function useHoldsFrom(question?: Question, label = "This change") {
  const [chosen, setChosen] = useState("");
  const [wall, setWall] = useState("");
  if (!question) return { fields: null };

  const { usual, hasEarlier } = question;
  const offered: Answer[] = [
    ...(usual === "mixed" ? [usual] : []),
    "past",
    ...(usual === "past" && hasEarlier ? (["always"] as const) : []),
    "now",
    "date",
  ];
  const answer = offered.find((each) => each === chosen) ?? usual;
  const said = { mixed: undefined, past: "always", always: "always", now: "now", date: wall && fromWall(wall) };
  const fields = (
    <div class="holds-from">
      <Choice
        label={label}
        value={answer}
        onChange={setChosen}
        options={offered.map((each) => [each, answers[each][0]])}
        help={
          answer === "past" && offered.includes("always")
            ? "Back to the last dated change. The earlier settings stay."
            : answers[answer][1]
        }
      />
      {answer === "date" && (
        <Field
          label="From"
          type="datetime-local"
          required
          max={toWall(nowMs())}
          defaultValue={wall}
          onInput={(event) => setWall(event.currentTarget.value)}
        />
      )}
    </div>
  );
  return { fields, from: answer === usual ? undefined : said[answer], incomplete: answer === "date" && !wall };
}
