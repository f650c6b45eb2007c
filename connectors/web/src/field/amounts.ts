import type { Api } from "../api/types";
import { count, figure, grams, litres, wholeStrokes } from "../format/numbers";
import type { Plan } from "./plan";

// The phone checks an amount itself: with no signal, the server's answer comes when the technician is far away.

export type Unit = "strokes" | "quantity_g" | "oil_l";
export const units: Record<Unit, { name: string; text: (value: number) => string }> = {
  strokes: { name: "strokes", text: (value) => count(value, "stroke") },
  quantity_g: { name: "g", text: grams },
  oil_l: { name: "litres", text: litres },
};
const allUnits = Object.keys(units) as Unit[];

const most = 1e6;
const shortShare = 0.8;
const largeShare = 2;

/** What the amount of this work may be given in. */
export function unitsFor({ task, quantity_g, strokes, oil_l }: Plan): Unit[] {
  const byGun: Unit[] = strokes ? ["strokes", "quantity_g"] : ["quantity_g"];
  if (task === "grease" || task === "refill") return byGun;
  if (task === "top_up" && !oil_l && (quantity_g || strokes)) return byGun;
  return task === "top_up" || task === "oil_change" ? ["oil_l"] : [];
}

/** The amount of a record, where it gives one. */
export function amountOf(work: Api<"Work">) {
  return allUnits.flatMap((unit) => (work[unit] === undefined ? [] : { unit, value: work[unit] }))[0];
}

export function amountText(work: Api<"Work">): string {
  const given = amountOf(work);
  return given ? units[given.unit].text(given.value) : "";
}

/** Empty means "as planned", which the server knows better than a rounded figure on a screen. */
export function readAmount(text: string): number | undefined {
  if (!text) return undefined;
  const value = Number(text);
  if (!(value > 0)) throw new Error("The amount must be more than 0. If nothing went in, do not record the work.");
  if (value > most) throw new Error(`The amount cannot be more than ${figure(most)}. Check the number.`);
  return value;
}

function againstPlan(plan: Plan, work: Api<"Work">) {
  const given = amountOf(work);
  const exact = given && plan[given.unit];
  if (!given || !exact) return undefined;
  // The technician was told a whole number of strokes.
  const planned = given.unit === "strokes" ? wholeStrokes(exact) : exact;
  const { text } = units[given.unit];
  return { share: given.value / planned, was: text(given.value), should: text(planned) };
}

/** A top-up fills to the mark, however little that takes, and so does the rest of a short dose. */
export const isShort = (plan: Plan, work: Api<"Work">) =>
  plan.task !== "top_up" && !plan.recent?.short && (againstPlan(plan, work)?.share ?? 1) < shortShare;

function amountDoubt(plan: Plan, work: Api<"Work">) {
  const compared = againstPlan(plan, work);
  if (!compared) return undefined;
  const { share, was, should } = compared;
  if (isShort(plan, work)) return `${was} is less than the planned ${should}. The next one will come sooner.`;
  return share > largeShare ? `${was} is more than twice the planned ${should}.` : undefined;
}

const plain = (name: string) => name.toLowerCase().replace(/[\s-]/g, "");
const withoutMaker = (name: string) => plain(name.replace(/^\S+\s/, ""));
const isSame = (one: string, other: string) =>
  plain(one) === plain(other) || plain(one) === withoutMaker(other) || withoutMaker(one) === plain(other);

function lubricantDoubt({ lubricant: planned }: Plan, { lubricant }: Api<"Work">) {
  if (!planned || !lubricant || isSame(lubricant, planned)) return undefined;
  return `The plan names ${planned}, not ${lubricant}. The wrong lubricant can do harm.`;
}

/** What is possible, but so far from the plan that the user should confirm it. */
export const doubtsAbout = (plan: Plan, work: Api<"Work">) =>
  [amountDoubt(plan, work), lubricantDoubt(plan, work)].flatMap((doubt) => doubt ?? []);
