// What a later release may do with the words of a promise:
//   has      add to them
//   order    add after them
//   only     drop some
//   choices  add to them, or drop the list and take any text
//   range    widen each NAME=LOWEST..HIGHEST
//   takes    add inputs, or types to each NAME=TYPES
//   gives    add outputs; each NAME=TYPES stays, and gains no type
//   among    add outputs; each NAME=VALUES keeps its values, and gains none
// widenings.js holds the exceptions.
import { mayBecomeNull, mayGainValue } from "./widenings.js";

const byName = (words) => new Map(words.map((word) => word.split("=")));

/** Checks each NAME=VALUE of the release against the present one. */
const eachNamed = (keeps) => (then, now, mayBeNull) => {
  const present = byName(now);
  return [...byName(then)].flatMap(([name, was]) => {
    if (!present.has(name)) return `${name} is gone`;
    return keeps(was, present.get(name), name, mayBeNull) ? [] : `${name} was ${was}, and is ${present.get(name)}`;
  });
};

const wider = { integer: "number", time: "string", choice: "string", "[integer]": "[number]", "[time]": "[string]" };
const within = (types, type) => types.includes(type) || types.includes(wider[type]);
const isItem = (type) => type.startsWith("[");

function keepsOutput(was, is, name, mayBeNull) {
  const types = was.split("|");
  return is.split("|").every((type) => {
    if (within(types, type) || (type === "null" && mayBeNull(name))) return true;
    // Nothing is known of the type of what was only ever null, or of the items of an array that was always empty.
    return was === "null" ? type !== "absent" : isItem(type) && !types.some(isItem);
  });
}

function keepsRange(was, is) {
  const [then, now] = [was, is].map((range) => range.split("..").map((end, i) => Number(end || `${"-+"[i]}Infinity`)));
  return now[0] <= then[0] && now[1] >= then[1];
}

function keepsValues(was, is, name) {
  const [then, now] = [was.split("|"), is.split("|")];
  return (
    then.every((old) => now.includes(old)) && now.every((value) => then.includes(value) || mayGainValue(name, value))
  );
}

const lost = (then, now) => then.filter((word) => !now.includes(word)).map((word) => `${word} is gone`);

const rules = {
  has: lost,
  order(then, now) {
    const at = then.findIndex((word, i) => word !== now[i]);
    return at < 0 ? [] : [`place ${at + 1} was ${then[at]}, and is ${now[at] ?? "empty"}`];
  },
  only: (then, now) => now.filter((word) => !then.includes(word)).map((word) => `${word} is new`),
  choices: lost,
  range: eachNamed(keepsRange),
  takes: eachNamed((was, is) => was.split("|").every((type) => within(is.split("|"), type))),
  gives: eachNamed(keepsOutput),
  among: eachNamed(keepsValues),
};

/** A real answer may be null wherever the release's openapi.json said so. */
function describedAsNull(openapi, key, name) {
  const fields = byName(openapi?.get(key.replace("gives ", "gives described ")) ?? []);
  return fields.get(name)?.split("|").includes("null") ?? false;
}

/** One line for each way in which `present` breaks a promise of `released`. */
export function breaks(released, present, releasedOpenapi) {
  return [...released].flatMap(([key, words]) => {
    // That the input itself stays is a promise of "takes".
    if (!present.has(key)) return key.startsWith("choices ") ? [] : `${key}: it is gone`;
    const mayBeNull = (name) => mayBecomeNull(key, name) || describedAsNull(releasedOpenapi, key, name);
    return rules[key.split(" ")[0]](words, present.get(key), mayBeNull).map((fault) => `${key}: ${fault}`);
  });
}
