// Stores the interface of a release, in a folder named by its version.
// Usage: ZERK_BINARY=build/zerk node tests/released/store.js
import { mkdirSync, writeFileSync } from "node:fs";

import { binary, withBench } from "./support/programs.js";
import { describePlant } from "./support/tour.js";
import { describeUsage } from "./support/usage.js";

await withBench(async (bench) => {
  const version = (await bench.output(binary, ["--version"])).trim().split(" ")[1];
  const { openapi, plant } = await describePlant(bench);
  const files = {
    "openapi.txt": openapi,
    "plant.txt": plant,
    "usage.txt": await describeUsage(bench),
    "example.toml": (await bench.output(binary, ["example-config"])).replace(/^(##.*)?\n/gm, ""),
  };
  const folder = new URL(`${version}/`, import.meta.url);
  // This fails where the folder exists: a release is stored once.
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(new URL(name, folder), String(content));
  console.log(`Stored ${version}.`);
});
