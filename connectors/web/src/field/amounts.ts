import type { Api } from "../api/types";
import { count, grams, litres, wholeStrokes } from "../format/numbers";
import { fromShown, symbolFor, usesUs } from "../format/units";
import type { Plan } from "./plan";

// The phone checks an amount itself: with no signal, the server's answer comes when the technician is far away.

export type Unit = "strokes" | "quantity_g" | "oil_l";
const units: Record<Unit, (value: number) => string> = {
  strokes: (value) => count(value, "stroke"),
  quantity_g: grams,
  oil_l: litres,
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

/** What an amount is typed in. `size` is how many of the server's `unit` make one. */
export interface Measure {
  unit: Unit;
  name: string;
  size: number;
}

/** The usual one first. A US site also gets each measure that a plan may be shown in, so that nobody must convert. */
export function measuresOf(unit: Unit, plan?: Plan): Measure[] {
  const of = (name: string, size: number) => ({ unit, name, size });
  if (unit === "strokes") return [of("strokes", 1)];
  if (unit === "quantity_g") {
    const usual = of(symbolFor("g"), fromShown(1, "g"));
    const inPounds = usesUs() && (!plan || grams(plan.quantity_g).endsWith("lb"));
    return inPounds ? [usual, of("lb", 16 * usual.size)] : [usual];
  }
  const gallon = fromShown(1, "l");
  return usesUs() ? [of(symbolFor("l"), gallon), of("qt", gallon / 4), of("fl oz", gallon / 128)] : [of("litres", 1)];
}

/** The amount of a record, where it gives one. */
export function amountOf(work: Api<"Work">) {
  return allUnits.flatMap((unit) => (work[unit] === undefined ? [] : { unit, value: work[unit] }))[0];
}

export function amountText(work: Api<"Work">): string {
  const given = amountOf(work);
  return given ? units[given.unit](given.value) : "";
}

/** Empty means "as planned", which the server knows better than a rounded figure on a screen. */
export function readAmount(typed: (measure: Measure) => string): Api<"Work"> {
  const measure = allUnits.flatMap((unit) => measuresOf(unit)).find(typed);
  if (!measure) return {};
  const value = Number(typed(measure)) * measure.size;
  if (!(value > 0)) throw new Error("The amount must be more than 0. If nothing went in, do not record the work.");
  if (value > most) throw new Error(`The amount cannot be more than ${units[measure.unit](most)}. Check the number.`);
  return { [measure.unit]: value };
}

function againstPlan(plan: Plan, work: Api<"Work">) {
  const given = amountOf(work);
  const exact = given && plan[given.unit];
  if (!given || !exact) return undefined;
  // The technician was told a whole number of strokes.
  const planned = given.unit === "strokes" ? wholeStrokes(exact) : exact;
  const text = units[given.unit];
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
