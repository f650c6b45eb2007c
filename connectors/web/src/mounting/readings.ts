import { signal } from "@preact/signals";
import type { Api } from "../api/types";
import { recall, remember } from "../app/device";
import { figure } from "../format/numbers";
import { fromShown, symbolFor, toShown, usesUs } from "../format/units";

// The phone checks feeler gauge readings itself, by the server's rules, since the record may wait for a signal.

export type Card = Api<"Mounting">;
export type Readings = Pick<Api<"Work">, "clearance_before_mm" | "clearance_after_mm">;
export interface Typed {
  before: string;
  after: string;
}

export const isGauged = (card?: Card) => !!(card?.clearance_before_mm ?? card?.clearance_reduction_mm);

/** A feeler gauge is read to 0.001 mm, or to 0.0001 in. */
const stepMm = () => (usesUs() ? 0.00254 : 0.001);
const steps = (mm: number) => Math.round(mm / stepMm());
/** Each figure is rounded first, so that the difference agrees with the figures that are shown. */
const less = (one: number, other: number) => (steps(one) - steps(other)) * stepMm();
const gauged = (mm: number) => (usesUs() ? (steps(mm) / 10_000).toFixed(4) : figure(mm, 3));
export const clearance = (mm: number | null) => (mm === null ? "" : `${gauged(mm)}\u00a0${symbolFor("mm")}`);
export const clearanceLabel = (when: keyof Typed) => `Clearance ${when} (${symbolFor("mm")})`;
export function range(limits: number[] | null): string {
  const [least = null, most = null] = limits ?? [];
  return least === null || least === most ? clearance(most) : `${gauged(least)}–${clearance(most)}`;
}

/** Compared in whole steps of the gauge, so that 0.09 less 0.05 is 0.04. */
const below = (one: number, other: number) => steps(one) < steps(other);
const mostMm = 5;

function readOne(text: string): number | undefined {
  if (!text.trim()) return undefined;
  const [unit, example, thousandths] = usesUs() ? ["inches", "0.0035", "thousandths"] : ["mm", "0.09", "µm"];
  if (!/^(\d+[.,]?\d*|[.,]\d+)$/.test(text.trim())) throw new Error(`Give a clearance in ${unit}, such as ${example}.`);
  const value = Number(text.replace(",", "."));
  const mm = Number(fromShown(value, "mm").toPrecision(12));
  if (mm >= mostMm)
    throw new Error(`${value} is too large for ${unit}. If it is in ${thousandths}, give ${clearance(mm / 1000)}.`);
  return mm;
}

/** Throws where the server would refuse them. */
export function readClearances(typed: Typed): Readings {
  const [before, after] = [readOne(typed.before), readOne(typed.after)];
  if (before === undefined && after !== undefined) throw new Error("Give the clearance before mounting too.");
  if (before !== undefined && !below(0, before)) throw new Error("The clearance before must be more than 0.");
  if (before !== undefined && after !== undefined && below(before, after))
    throw new Error("The clearance cannot grow in mounting. Are the readings swapped?");
  return { clearance_before_mm: before, clearance_after_mm: after };
}

/** The readings beside the card's figures, and whether they keep to them. */
export function compare(card: Card, { clearance_before_mm: before, clearance_after_mm: after }: Readings) {
  const lines: { text: string; right: boolean }[] = [];
  function against(what: string, value: number, limits: number[] | null) {
    const [least = 0, most = 0] = limits ?? [];
    const right = !below(value, least) && !below(most, value);
    if (limits) lines.push({ text: `${what} ${clearance(value)}. The card says ${range(limits)}.`, right });
  }
  if (before === undefined) return lines;
  against("The clearance before is", before, card.clearance_before_mm);
  if (after !== undefined) {
    const [least = 0, most = Infinity] = card.clearance_reduction_mm ?? [];
    const fault = below(less(before, after), least)
      ? "It is too loose. "
      : below(most, less(before, after))
        ? "It is too tight. "
        : "";
    against(`${fault}The reduction is`, less(before, after), card.clearance_reduction_mm);
  }
  // As on the server: where the maker gives no least clearance, a fifth of the first reading must be left.
  const least = card.least_clearance_after_mm ?? before / 5;
  if (below(after ?? less(before, card.clearance_reduction_mm?.[0] ?? 0), least))
    lines.push({ text: `That leaves too little: ${clearance(least)} must be left.`, right: false });
  return lines;
}

export function clearanceDoubts(card: Card | undefined, readings: Readings): string[] {
  const wrong = (card ? compare(card, readings) : []).filter(({ right }) => !right).map(({ text }) => text);
  return wrong.length ? [...wrong, "Recording this raises an inspection."] : [];
}

// An hour may pass between the two readings, so what is typed outlasts a reload, for one shift.
const draftsKey = "zerk.clearances";
const shiftMs = 12 * 3_600_000;
type Drafts = (Typed & { point: number; typedMs: number; inInches?: boolean })[];
const drafts = signal((recall(draftsKey) as Drafts | undefined) ?? []);
const fresh = () =>
  drafts.value.filter(({ typedMs, inInches }) => Date.now() - typedMs < shiftMs && !!inInches === usesUs());

export const noReadings: Typed = { before: "", after: "" };
/** The readings of a record that is being corrected. */
export function asTyped({ clearance_before_mm, clearance_after_mm }: Readings = {}): Typed {
  const typed = (mm?: number) => (mm === undefined ? "" : String(Number(toShown(mm, "mm").toPrecision(8))));
  return { before: typed(clearance_before_mm), after: typed(clearance_after_mm) };
}
export const draftAt = (id: number): Typed | undefined => fresh().find(({ point }) => point === id);
export function setDraft(point: number, { before, after }: Typed) {
  const others = fresh().filter((draft) => draft.point !== point);
  drafts.value =
    before || after ? [...others, { point, before, after, typedMs: Date.now(), inInches: usesUs() }] : others;
  remember(draftsKey, drafts.value);
}
