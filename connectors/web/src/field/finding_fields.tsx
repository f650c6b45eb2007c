import { useState } from "preact/hooks";
import type { Api } from "../api/types";
import { ownName, signer } from "../app/state";
import { kindNames } from "../format/task";
import { Choice, Field, Tick, type Values } from "../ui/form";
import { nothingWrong } from "./cautions";
import { useLubrication } from "./lubrication";
import type { Plan } from "./plan";
import { readSeen, Seen } from "./seen";

type FollowUp = NonNullable<Api<"Work">["follow_up"]>;
const followUps: FollowUp[] = ["repair", "replace", "grease", "oil_change", "oil_sample"];

const commonFindings = [
  nothingWrong,
  "Bearing noisy",
  "Runs hot",
  "Too much grease",
  "Too little lubricant",
  "Leaking seal",
  "Loose or misaligned",
  "Sensor is wrong",
];

function useFollowUps({ point_id }: Plan): FollowUp[] {
  const { isLot, greased, oiled } = useLubrication(point_id);
  if (isLot) return [];
  const suits = { repair: true, replace: true, grease: greased, oil_change: oiled, oil_sample: oiled };
  return followUps.filter((kind) => suits[kind]);
}

/** It also remembers the name, which then signs all work from this device. */
export function readFinding(values: Values, data: FormData): Api<"Work"> {
  const finding = readSeen(values, data);
  if (data.has("signer")) {
    if (!values("signer")) throw new Error("Give your name.");
    ownName.value = values("signer");
  }
  const follow_up = followUps.find((kind) => kind === values("follow_up"));
  return { finding, follow_up, urgent: follow_up && data.has("urgent") };
}

export function FindingFields({ plan, earlier }: { plan: Plan; earlier: Api<"Work"> }) {
  const offered = useFollowUps(plan);
  const [wanted, setWanted] = useState<string>(earlier.follow_up ?? "");
  const [unsigned] = useState(!earlier.by && !signer());
  // What the user chose stays in view, though it turns out not to suit: it must not be dropped in silence.
  const kinds = followUps.filter((kind) => offered.includes(kind) || kind === wanted);
  return (
    <>
      <Seen common={commonFindings} alone={nothingWrong} earlier={earlier.finding} />
      {kinds.length > 0 && (
        <Choice
          label="Follow-up work"
          name="follow_up"
          value={wanted}
          onChange={setWanted}
          options={[["", "None"], ...kinds.map((kind) => [kind, kindNames[kind]] as const)]}
          help={wanted && "It gets an order of its own."}
        />
      )}
      {wanted && <Tick label="Urgent: it cannot wait" name="urgent" defaultChecked={earlier.urgent} />}
      {unsigned && <Field label="Your name" name="signer" required help="This device remembers it." />}
    </>
  );
}
