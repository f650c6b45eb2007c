// The comparison refuses what would break a program, and nothing else.
import assert from "node:assert/strict";
import { test } from "node:test";

import { breaks } from "./support/compare.js";
import { Description } from "./support/description.js";

const promise = (key, words) => Description.parse(`${key}\n  ${words}\n`);

// Each is a promise, its released words, later words that keep it, and later words that break it.
for (const [key, released, kept, broken] of [
  ["has metrics", "a=gauge", ["b=gauge a=gauge"], ["b=gauge", "a=counter"]],
  ["order columns", "a b", ["a b c"], ["a", "b a", "a c b"]],
  ["only required", "a", ["(none)"], ["a b"]],
  ["choices of task", "a b", ["a b c"], ["a"]],
  ["range of body", "a=1..9", ["a=0..", "a=.."], ["a=2..9", "a=1..8"]],
  ["takes body", "a=choice b=number", ["a=string b=null|number c=time"], ["a=choice", "a=choice b=integer"]],
  ["gives answer", "a=number", ["a=integer b=time"], ["b=number", "a=string", "a=null|number", "a=absent|number"]],
  ["gives zerk schedule[]", "due=time used=number", ["due=null|time used=number"], ["due=time used=null|number"]],
  ["gives zerk orders[]", "due=time", ["due=time"], ["due=null|time"]],
  ["among answer", "task=grease", ["task=grease|top_up unit=l"], ["task=top_up", "task=grease|paint"]],
  ["among answer", "status=open", ["status=open"], ["status=open|other"]],
]) {
  test(`${key}: ${released}`, () => {
    const faults = (words) => breaks(promise(key, released), promise(key, words));
    for (const words of kept) assert.deepEqual(faults(words), []);
    for (const words of broken) assert.notDeepEqual(faults(words), [], words);
  });
}

test("a promise that is gone is broken, unless it was a list of choices", () => {
  assert.equal(breaks(promise("gives answer", "a=number"), new Description()).length, 1);
  assert.deepEqual(breaks(promise("choices of task", "a b"), new Description()), []);
});
