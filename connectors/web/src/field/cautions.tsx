import type { Api } from "../api/types";
import { dateTime, relative } from "../format/time";
import { sentence } from "../format/words";
import { Notice } from "../ui/notice";
import type { Plan } from "./plan";

export const nothingWrong = "Nothing wrong";
export const holdText = (inspection: number) => `Add no grease until inspection #${inspection} is done.`;

/** Instructions begin with their caution, for programs that show nothing else. The app shows it apart. */
export const stepsOf = ({ instructions, caution = "" }: { instructions: string; caution?: string }) =>
  instructions.startsWith(caution) ? instructions.slice(caution.length).trimStart() : instructions;

const harms: Partial<Record<Api<"Task">, string>> = {
  grease: "More grease does harm: it makes the bearing run hot.",
  top_up: "Check the level first: too much does harm.",
};

/** What must be known before lubricant goes in. `inspection` is where the holding inspection can be recorded. */
export const Cautions = ({ of, inspection }: { of: Plan; inspection?: string }) => {
  const { task, held_by, caution, purge, recent } = of;
  const advice = recent?.short ? `Only ${recent.short} went in. Give the rest, and no more.` : harms[task];
  return (
    <>
      {held_by && (
        <Notice tone="warn">
          <b>Inspect first.</b> {holdText(held_by)} {inspection && <a href={inspection}>Open the inspection</a>}
        </Notice>
      )}
      {caution && !held_by && <Notice tone="warn">{caution}</Notice>}
      {purge && (
        <Notice tone="warn">
          <b>Purge first.</b> {sentence(purge)}
        </Notice>
      )}
      {recent && (
        <Notice tone="warn">
          <b>Last done {relative(recent.at)}</b>, on {dateTime(recent.at)}
          {recent.by && `, by ${recent.by}`}. {advice ?? "It is not needed again yet."}
        </Notice>
      )}
    </>
  );
};

/** What the server questions in a record that it has accepted. */
export const Questioned = ({ warning }: { warning?: string }) =>
  warning ? (
    <Notice tone="warn">
      <b>Recorded, with a warning.</b> {sentence(warning)}
    </Notice>
  ) : null;
