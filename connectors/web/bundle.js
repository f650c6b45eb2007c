// Bundles the app into the folder given. Usage: node bundle.js FOLDER
import { build } from "esbuild";
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const outdir = process.argv[2];
await build({
  entryPoints: { app: "src/main.tsx", worker: "worker/worker.ts" },
  outdir,
  bundle: true,
  minify: true,
  target: ["chrome105", "firefox121", "safari16"],
  external: ["/inter.woff2"],
  logLevel: "warning",
});
copyFileSync(
  "node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
  join(outdir, "inter.woff2"),
);

// The libraries' licences ask that their notices travel with every copy, and minifying drops them.
const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
const notices = Object.keys(packages)
  .filter((folder) => folder && !folder.includes("esbuild"))
  .map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = join(folder, "LICENSE");
    const text = existsSync(file) ? readFileSync(file, "utf8") : `Copyright (c) ${author}. Licence: ${license}.\n`;
    return `${name} ${version}\n\n${text}`;
  });
writeFileSync(join(outdir, "licences.txt"), notices.join("\n\n"));
