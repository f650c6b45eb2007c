import { asFailure, get, type Failure } from "../api/client";
import { usePreview } from "../api/use_preview";
import { online } from "../app/state";
import { Field } from "../ui/form";
import { FailureNotice, Notice } from "../ui/notice";
import {
  clearanceLabel,
  compare,
  draftAt,
  noReadings,
  readClearances,
  setDraft,
  type Card,
  type Readings,
} from "./readings";

interface Props {
  point: number;
  card?: Card;
}

/** The server's word, and until it comes, or with no signal, the readings beside the card's figures. */
function Verdict({ point, card, readings }: Props & { readings: Readings }) {
  const { data, failure, outdated } = usePreview(JSON.stringify([readings, online.value]), () =>
    get("/mounting", { point_id: point, ...readings }),
  );
  if (failure?.status) return <FailureNotice failure={failure} />;
  const verdict = !outdated && data?.clearance;
  const lines = verdict ? [{ text: verdict.message, right: verdict.right }] : card ? compare(card, readings) : [];
  const right = lines.every((line) => line.right);
  return lines.length ? (
    <Notice tone={!right ? "warn" : verdict ? "good" : "info"}>
      {(verdict || !right) && <b>{right ? "Right." : "Not right."} </b>}
      {lines.map(({ text }) => text).join(" ")}
    </Notice>
  ) : null;
}

/** A point's feeler gauge readings. The card and the record of the work show the same ones. */
export function Clearance({ point, card }: Props) {
  const typed = draftAt(point) ?? noReadings;
  let readings: Readings = {};
  let fault: Failure | undefined;
  try {
    readings = readClearances(typed);
  } catch (error) {
    fault = asFailure(error);
  }
  return (
    <div class="clearance fields">
      <div class="amounts">
        {(["before", "after"] as const).map((when) => (
          <Field
            key={when}
            label={clearanceLabel(when)}
            inputMode="decimal"
            maxLength={10}
            value={typed[when]}
            onInput={(event) => setDraft(point, { ...typed, [when]: event.currentTarget.value })}
          />
        ))}
      </div>
      <div role="status">
        {fault && <Notice tone="warn">{fault.message}</Notice>}
        {readings.clearance_before_mm !== undefined && <Verdict {...{ point, card, readings }} />}
        {typed === noReadings && <small>Optional. They are checked as you type, and recorded with the work.</small>}
      </div>
    </div>
  );
}
