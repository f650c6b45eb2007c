import type { Api } from "../api/types";
import { dateTime, relative } from "../format/time";
import { sentence } from "../format/words";
import { Notice } from "../ui/notice";
import type { Plan } from "./plan";

export const holdText = (inspection: number) => `Add no grease until inspection #${inspection} is done.`;

const harms: Partial<Record<Api<"Task">, string>> = {
  grease: "More grease does harm: it makes the bearing run hot.",
  top_up: "Check the level first: too much does harm.",
};

/** What must be known before lubricant goes in. `inspection` is where the holding inspection can be recorded. */
export const Cautions = ({ of: { task, held_by, purge, recent }, inspection }: { of: Plan; inspection?: string }) => (
  <>
    {held_by && (
      <Notice tone="warn">
        <b>Inspect first.</b> {holdText(held_by)} {inspection && <a href={inspection}>Open the inspection</a>}
      </Notice>
    )}
    {purge && (
      <Notice tone="warn">
        <b>Purge first.</b> {sentence(purge)}
      </Notice>
    )}
    {recent && (
      <Notice tone="warn">
        <b>Last done {relative(recent.at)}</b>, on {dateTime(recent.at)}
        {recent.by && `, by ${recent.by}`}. {harms[task] ?? "It is not needed again yet."}
      </Notice>
    )}
  </>
);

/** What the server questions in a record that it has accepted. */
export const Questioned = ({ warning }: { warning?: string }) =>
  warning ? (
    <Notice tone="warn">
      <b>Recorded, with a warning.</b> {sentence(warning)}
    </Notice>
  ) : null;
