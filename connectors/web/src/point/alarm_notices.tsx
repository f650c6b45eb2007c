import type { Api } from "../api/types";
import { relative } from "../format/time";
import { alarmName, capital } from "../format/words";
import { Notice } from "../ui/notice";

/** The machine's alarms, and then the sensors' faults. */
export const AlarmNotices = ({ alarms }: { alarms: Api<"Alarm">[] }) => (
  <>
    {[...alarms]
      .sort((a, b) => Number(a.sensor) - Number(b.sensor))
      .map(({ kind, signal, sensor, detail, since }) => (
        <Notice key={kind + signal} tone={sensor ? "warn" : "bad"}>
          <b>{alarmName(kind)}</b>, from {relative(since)}. {capital(detail)}
        </Notice>
      ))}
  </>
);
