import type { Setting, Site } from "./save";

export const fixedText = "The settings file gives this, so it can only be changed there.";

/** Goes at the top of a card that is all about one setting. */
export const FixedNote = ({ site, name }: { site: Site; name: Setting }) =>
  site.fixed.includes(name) ? <p class="card-note muted">{fixedText}</p> : null;
