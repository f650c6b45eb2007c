import type { ComponentChildren, InputHTMLAttributes } from "preact";
import { useId, useState } from "preact/hooks";
import { asFailure, type Failure } from "../api/client";
import { nowMs } from "../app/state";
import { fromWall, toWall } from "../format/time";
import type { Options } from "./filters";
import { FailureNotice } from "./notice";

/** A field's text by its name, without space at either end. */
export type Values = (name: string) => string;

export interface FormProps {
  submit: string;
  onSubmit: (values: Values, data: FormData) => unknown;
  children?: ComponentChildren;
  beside?: ComponentChildren;
  disabled?: boolean;
}

/** Sends once at a time, and keeps what was typed when the server refuses it. */
export function Form({ submit, onSubmit, children, beside, disabled }: FormProps) {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  async function send(data: FormData) {
    setBusy(true);
    setFailure(undefined);
    try {
      await onSubmit((name) => ((data.get(name) as string | null) ?? "").trim(), data);
    } catch (error) {
      setFailure(asFailure(error));
    }
    setBusy(false);
  }
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) void send(new FormData(event.currentTarget));
      }}
    >
      {children}
      <footer>
        <FailureNotice failure={failure} />
        {beside}
        <button class="primary" disabled={disabled} aria-busy={busy}>
          {submit}
        </button>
      </footer>
    </form>
  );
}

interface Labelled {
  label: string;
  help?: string;
  fault?: string;
}

function Labelling(props: Labelled & { children: (ties: { id: string }) => ComponentChildren }) {
  const { label, help, fault, children } = props;
  const id = useId();
  const ties = { id, "aria-describedby": `${id}-help`, "aria-invalid": !!fault };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children(ties)}
      <small id={`${id}-help`} class={fault && "late"}>
        {fault ?? help}
      </small>
    </div>
  );
}

type InputProps = Labelled & Omit<InputHTMLAttributes, "label" | "role" | "list">;

export const Field = ({ label, help, fault, suggestions, ...input }: InputProps & { suggestions?: string[] }) => (
  <Labelling label={label} help={help} fault={fault}>
    {(ties) => (
      <>
        <input autocomplete="off" {...input} {...ties} list={suggestions && `${ties.id}-list`} />
        {suggestions && (
          <datalist id={`${ties.id}-list`}>
            {suggestions.map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        )}
      </>
    )}
  </Labelling>
);

interface ChoiceProps extends Labelled {
  options: Options;
  name?: string;
  required?: boolean;
  value?: string;
  onChange?: (value: string) => void;
}

export const Choice = ({ options, name, required, value, onChange, ...labelled }: ChoiceProps) => (
  <Labelling {...labelled}>
    {(ties) => (
      <select {...ties} {...{ name, required, value }} onChange={(event) => onChange?.(event.currentTarget.value)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    )}
  </Labelling>
);

type TextAreaProps = Labelled & { name: string; required?: boolean; defaultValue?: string };

export const TextArea = ({ name, required, defaultValue, ...labelled }: TextAreaProps) => (
  <Labelling {...labelled}>{(ties) => <textarea {...ties} {...{ name, required, defaultValue }} rows={3} />}</Labelling>
);

export const Tick = ({ label, ...input }: InputProps) => (
  <label class="tick-field">
    <input type="checkbox" {...input} />
    {label}
  </label>
);

/** With `earlier`, it shows the time that a record already has. */
export const EarlierTime = ({ earlier }: { earlier?: string }) => (
  <Field
    label="When"
    name="at"
    type="datetime-local"
    max={toWall(nowMs())}
    required={!!earlier}
    defaultValue={earlier && toWall(earlier)}
    help={earlier ? "" : "Leave empty for now."}
  />
);

/** The field has no seconds, so a time that was left alone is kept as it was. */
export function readTime(values: Values, earlier?: string): string | undefined {
  const wall = values("at");
  return !wall || (earlier && toWall(earlier) === wall) ? earlier : fromWall(wall);
}
