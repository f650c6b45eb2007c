import { useEffect, useRef, useState } from "preact/hooks";
import { Tick } from "../ui/form";
import { Notice } from "../ui/notice";

function Doubts({ doubts, consent }: { doubts: string[]; consent: string }) {
  const text = useRef<HTMLDivElement>(null);
  // On a phone, the question would lie below the screen.
  useEffect(() => {
    text.current?.closest("form")?.scrollIntoView({ block: "end" });
  }, []);
  return (
    <Notice tone="warn">
      <div ref={text} role="alert">
        {doubts.map((doubt) => (
          <p key={doubt}>{doubt}</p>
        ))}
      </div>
      <Tick label={consent} required />
    </Notice>
  );
}

/** Asks the user to confirm what is possible but unlikely. While it asks, the form cannot be sent without its tick. */
export function useDoubts(consent: string) {
  const [shown, setShown] = useState<string[]>([]);
  return {
    question: shown.length > 0 && <Doubts doubts={shown} consent={consent} />,
    clear: () => setShown([]),
    /** True where the user has yet to see these doubts. */
    raise(found: string[]) {
      setShown(found);
      return found.length > 0 && found.join() !== shown.join();
    },
  };
}
