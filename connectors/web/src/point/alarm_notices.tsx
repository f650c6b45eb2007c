import type { Api } from "../api/types";
import { relative } from "../format/time";
import { alarmName, capital } from "../format/words";
import { Notice, type Tone } from "../ui/notice";

type Alarms = Api<"Alarm">[];

const Listed = ({ tone, alarms }: { tone: Tone; alarms: Alarms }) =>
  alarms.length > 0 ? (
    <Notice tone={tone}>
      {alarms.map(({ kind, signal, detail, since }) => (
        <p key={kind + signal}>
          <b>{alarmName(kind)}</b>, from {relative(since)}. {capital(detail)}
        </p>
      ))}
    </Notice>
  ) : null;

/** The machine's alarms, and then the sensors' faults. Vibration in zone D has passed zone C too. */
export function AlarmNotices({ alarms }: { alarms: Alarms }) {
  const severe = alarms.some(({ kind }) => kind === "vibration_d");
  return (
    <>
      <Listed tone="bad" alarms={alarms.filter(({ sensor, kind }) => !sensor && !(severe && kind === "vibration_c"))} />
      <Listed tone="warn" alarms={alarms.filter(({ sensor }) => sensor)} />
    </>
  );
}
