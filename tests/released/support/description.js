// A description is a set of promises, each a "RULE SUBJECT" with its words. compare.js says what the rules mean.
// In a file, the promises that have the same words stand together, above one indented line of those words.

export class Description extends Map {
  /** Adds words to a promise, which is made even if there are none. */
  add(rule, subject, words) {
    const key = `${rule} ${subject}`;
    this.set(key, [...new Set([...(this.get(key) ?? []), ...words])]);
  }

  toString() {
    const groups = new Map();
    for (const [key, words] of this) {
      const line = (key.startsWith("order ") ? words : words.toSorted()).join(" ") || "(none)";
      groups.set(line, [...(groups.get(line) ?? []), key]);
    }
    const blocks = [...groups].map(([line, keys]) => `${keys.sort().join("\n")}\n  ${line}\n`);
    return blocks.sort().join("");
  }

  static parse(text) {
    const description = new Description();
    for (const [, keys, line] of text.matchAll(/((?:^\S.*\n)+) {2}(.*)\n/gm)) {
      for (const key of keys.trimEnd().split("\n")) description.set(key, line === "(none)" ? [] : line.split(" "));
    }
    return description;
  }
}

/** The word for a field and its types, such as "due=null|time". An array of text is "[string]|array". */
export const fieldWord = (name, types) => `${name}=${[...new Set(types)].sort().join("|")}`;

const isTime = (value) => typeof value === "string" && /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/.test(value);

function typesOf(value) {
  if (Array.isArray(value)) return ["array", ...value.map((item) => `[${typesOf(item)[0]}]`)];
  return [value === null ? "null" : isTime(value) ? "time" : typeof value];
}

/** The fields whose values programs branch on. */
const keywords = ["action", "change", "event", "kind", "method", "status", "task", "type"];

/** Gathers the JSON seen at each place, such as "zerk schedule[].factors[]". */
export class Shapes {
  #objects = new Map();

  add(place, value) {
    if (Array.isArray(value)) {
      for (const item of value) this.add(`${place}[]`, item);
    } else if (value !== null && typeof value === "object") {
      this.#objects.set(place, [...(this.#objects.get(place) ?? []), value]);
      for (const [name, field] of Object.entries(value)) this.add(`${place}.${name}`, field);
    }
  }

  addTo(description) {
    for (const [place, objects] of this.#objects) {
      const names = [...new Set(objects.flatMap(Object.keys))];
      const types = (name) => objects.flatMap((object) => (name in object ? typesOf(object[name]) : "absent"));
      const fields = names.map((name) => fieldWord(name, types(name)));
      description.add("gives", place, fields);
      const values = keywords.flatMap((name) =>
        objects.filter((object) => /^[a-z_]+$/.test(object[name] ?? "")).map((object) => `${name}=${object[name]}`),
      );
      if (values.length > 0) description.add("has", `values in ${place}`, values);
    }
  }
}
