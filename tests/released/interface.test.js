// A program written against a release keeps working: the binary keeps every promise stored for each release.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { breaks } from "./support/compare.js";
import { binary, withBench } from "./support/programs.js";
import { releases } from "./support/releases.js";
import { describePlant } from "./support/tour.js";
import { describeUsage } from "./support/usage.js";

function assertKept(part, present) {
  const found = releases.flatMap((release) =>
    breaks(release[part], present, release.openapi).map((line) => `${release.version}/${part}.txt: ${line}`),
  );
  assert.ok(found.length === 0, found.join("\n"));
}

/** Runs check-config, beside the files that the settings name. */
const checkSettings = (text) =>
  withBench((bench) => {
    for (const name of ["plant-ca.pem", "zerk.pem", "fullchain.pem"])
      bench.write(name, "-----BEGIN CERTIFICATE-----\n");
    for (const name of ["zerk.key", "key.pem"]) bench.write(name, "-----BEGIN PRIVATE KEY-----\n");
    for (const name of ["zerk.broker-password", "secret"]) bench.write(name, "a-secret-that-is-long-enough\n");
    bench.write("url", "https://127.0.0.1/hook\n");
    bench.write("bearings.csv", "designation,type,bore_mm,outer_mm,width_mm\n6309,deep_groove,45,100,25\n");
    return bench.run(binary, ["check-config", bench.write("zerk.toml", text)]);
  });

test("a release is stored, with promises in each of its files", () => {
  assert.ok(releases.length > 0);
  for (const { openapi, plant, usage } of releases) assert.ok([openapi, plant, usage].every(({ size }) => size > 0));
});

test("every released command and flag is in the help", async () => {
  assertKept("usage", await withBench(describeUsage));
});

test("every released setting is accepted", async () => {
  const examples = releases.map(({ example }) => example.replace(/^# /gm, "").replaceAll("/etc/zerk/", ""));
  for (const text of [...examples, readFileSync(new URL("support/more.toml", import.meta.url), "utf8")]) {
    const { status, err } = await checkSettings(text);
    assert.equal(status, 0, err);
  }
});

test("an unknown setting is refused, so that one accepted is one known", async () => {
  const { status, err } = await checkSettings("[orders]\nnonsense = 1\n");
  assert.equal(status, 1);
  assert.match(err, /nonsense/);
});

test("a small plant can be run as in each release", async (t) => {
  const { openapi, plant } = await withBench(describePlant);
  await t.test("openapi.json keeps every route, parameter, field and value", () => assertKept("openapi", openapi));
  await t.test("answers, files, views, metrics and topics keep their form", () => assertKept("plant", plant));
});
