import { readdirSync, readFileSync } from "node:fs";

import { Description } from "./description.js";

const folder = new URL("../", import.meta.url);

/** What store.js wrote for each release. */
export const releases = readdirSync(folder)
  .filter((name) => /^\d+\./.test(name))
  .map((version) => {
    const read = (name) => readFileSync(new URL(`${version}/${name}`, folder), "utf8");
    const [openapi, plant, usage] = ["openapi", "plant", "usage"].map((name) => Description.parse(read(`${name}.txt`)));
    return { version, openapi, plant, usage, example: read("example.toml") };
  });
