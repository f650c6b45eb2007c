import type { Params } from "../api/types";
import { href, place } from "../app/router";
import { Icon } from "./icon";

interface Props {
  /** What one step is, such as a week. */
  noun: string;
  previous: Params;
  next?: Params;
  /** The way back to the present, where the user has left it. */
  present?: [label: string, params: Params] | false;
}

/** Turns a page to the period before or after. */
export function Stepper({ noun, previous, next, present }: Props) {
  const to = (params: Params) => href(place.value.path, params);
  return (
    <span class="stepper">
      {present && (
        <a class="button" href={to(present[1])}>
          {present[0]}
        </a>
      )}
      <a class="button" aria-label={`Previous ${noun}`} title={`Previous ${noun}`} href={to(previous)}>
        <Icon name="back" />
      </a>
      {next && (
        <a class="button" aria-label={`Next ${noun}`} title={`Next ${noun}`} href={to(next)}>
          <Icon name="next" />
        </a>
      )}
    </span>
  );
}
