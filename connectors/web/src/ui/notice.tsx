import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { asFailure, type Failure } from "../api/client";
import type { Query } from "../api/use_query";
import { capital } from "../format/words";
import { Icon } from "./icon";

const icons = { bad: "warning", warn: "warning", info: "info", good: "check" } as const;
export type Tone = keyof typeof icons;

export const Notice = ({ tone = "info", children }: { tone?: Tone; children: ComponentChildren }) => (
  <div class={`notice ${tone}`} role={tone === "bad" ? "alert" : undefined}>
    <Icon name={icons[tone]} />
    <div>{children}</div>
  </div>
);

export function FailureNotice({ failure }: { failure?: Failure }) {
  if (!failure) return null;
  const { message, faults } = failure;
  const further = faults.filter((fault) => !message.includes(fault.message));
  return (
    <Notice tone="bad">
      {capital(message)}
      {further.map((fault, index) => (
        <p key={index}>
          {fault.column && <code>{fault.column}</code>} {fault.message}
        </p>
      ))}
    </Notice>
  );
}

/** An answer, or why there is none. An old answer outlives a lost connection, which the banner announces. */
export function Loaded<Data>({ query, children }: { query: Query<Data>; children: (data: Data) => ComponentChildren }) {
  if (query.data !== undefined) return <>{children(query.data)}</>;
  if (query.failure) return <FailureNotice failure={query.failure} />;
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}

interface Message {
  text: string;
  tone: Tone;
  notes?: string[];
  undo?: () => Promise<unknown>;
}
const message = signal<Message | undefined>(undefined);
const dismiss = () => (message.value = undefined);
const readingMs = 8000;

/** Bad news stays until it is dismissed. */
export function tell(text: string, tone: Tone = "good", undo?: Message["undo"]) {
  const told = (message.value = { text, tone, undo });
  if (tone === "good") setTimeout(() => message.peek() === told && dismiss(), readingMs);
}

/** What was done, and what the server has to say about it. Notes stay until they are dismissed. */
export function tellNotes(text: string, notes: string[], tone: Tone = "info") {
  if (notes.length) message.value = { text, tone, notes };
  else tell(text);
}

/** Runs what a button asks for, and tells the user if it fails. */
export function attempt(action: () => unknown) {
  new Promise((resolve) => resolve(action())).catch((error: unknown) => tell(capital(asFailure(error).message), "bad"));
}

export function Toast() {
  const { text, tone = "good", notes, undo } = message.value ?? {};
  return (
    <div class="toast-place" role="status">
      {text && (
        <div class="toast">
          <Icon name={icons[tone]} />
          <span>
            {text}
            {notes?.map((note, index) => (
              <span key={index} class="below">
                {capital(note)}
              </span>
            ))}
          </span>
          {undo && (
            <button
              onClick={() => {
                dismiss();
                attempt(undo);
              }}
            >
              Undo
            </button>
          )}
          <button aria-label="Dismiss" onClick={dismiss}>
            <Icon name="close" />
          </button>
        </div>
      )}
    </div>
  );
}
