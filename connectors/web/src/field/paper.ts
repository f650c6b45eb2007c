import { effect } from "@preact/signals";
import { usesUs } from "../format/units";

// Every page of the app prints on the site's paper. The style sheet has the sizes.
effect(() => void document.documentElement.classList.toggle("letter", usesUs()));

/** Common sheets of labels, by the class that lays each out. */
export const labelStocks = {
  a4: { perSheet: 21, name: "A4, 21 labels of 63.5 × 38.1 mm", like: "L7160" },
  letter30: { perSheet: 30, name: "Letter, 30 labels of 2⅝ × 1 in", like: "5160" },
  letter10: { perSheet: 10, name: "Letter, 10 labels of 4 × 2 in", like: "5163" },
};
export type LabelStock = keyof typeof labelStocks;
export const stockName = (stock: LabelStock) =>
  stock === "a4" && usesUs() ? "A4, 21 labels" : labelStocks[stock].name;
export const usualStock = (): LabelStock => (usesUs() ? "letter30" : "a4");
