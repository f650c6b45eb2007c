// Bundles the app into the folder given. Usage: node bundle.js FOLDER
import { build } from "esbuild";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { licenceNotices } from "./licences.js";

const outdir = process.argv[2];
const { metafile } = await build({
  entryPoints: { app: "src/main.tsx", worker: "worker/worker.ts" },
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  target: ["chrome105", "firefox121", "safari16"],
  external: ["/inter.woff2"],
  logLevel: "warning",
});
const font = "node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2";
copyFileSync(font, join(outdir, "inter.woff2"));

const included = Object.values(metafile.outputs)
  .flatMap(({ inputs }) => Object.entries(inputs))
  .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
  .map(([file]) => file);
writeFileSync(join(outdir, "licences.txt"), licenceNotices([...included, font]));
