import { useState } from "preact/hooks";
import { TextArea, Tick, type Values } from "../ui/form";

const separator = ". ";

export function readSeen(values: Values, data: FormData): string {
  const text = [...(data.getAll("seen") as string[]), values("described")].filter(Boolean).join(separator);
  if (!text) throw new Error("Tick what you found, or describe it.");
  return text;
}

interface Props {
  /** One tap each, since typing in gloves is slow. */
  common: string[];
  /** The one that cannot be true together with another. */
  alone?: string;
  earlier?: string;
}

/** What was found at a machine. */
export function Seen({ common, alone, earlier = "" }: Props) {
  const parts = earlier.split(separator);
  const [ticked, setTicked] = useState(parts.filter((part) => common.includes(part)));
  function toggle(name: string) {
    if (ticked.includes(name)) setTicked(ticked.filter((each) => each !== name));
    else setTicked(name === alone ? [name] : [...ticked.filter((each) => each !== alone), name]);
  }
  const described = parts.filter((part) => !common.includes(part)).join(separator);
  return (
    <>
      <div class="chips">
        {common.map((name) => (
          <Tick
            key={name}
            label={name}
            name="seen"
            value={name}
            checked={ticked.includes(name)}
            onChange={() => toggle(name)}
          />
        ))}
      </div>
      <TextArea label="What you found" name="described" defaultValue={described} />
    </>
  );
}
