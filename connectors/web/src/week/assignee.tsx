import { useChoices, useQuery } from "../api/use_query";
import { joined } from "../format/words";
import { Field } from "../ui/form";

interface Props {
  /** Their people are suggested first. */
  crews?: string[];
  help: string;
  required?: boolean;
}

export function AssigneeField({ crews = [], help, required }: Props) {
  const known = useQuery("/settings", {}, { once: true }).data?.crews ?? [];
  const own = [...new Set(known.filter(({ name }) => crews.includes(name)).flatMap(({ people = [] }) => people))];
  const others = [...known.flatMap(({ people = [] }) => people), ...(useChoices()?.assignees ?? [])];
  return (
    <Field
      label="Assign to"
      name="assignee"
      required={required}
      suggestions={[...new Set([...own, ...others])]}
      help={joined(crews.length === 1 && own.length > 0 && `In this crew: ${own.join(", ")}`, help)}
    />
  );
}
