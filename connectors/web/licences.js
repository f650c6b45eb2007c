// The libraries' licences ask that their notices travel with every copy, and minifying drops them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const read = (file) => readFileSync(file, "utf8").trim();
const packageOf = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];

/** A package with no licence file gets the copyright lines of its code, and the standard text of the licence it names. */
function noticeOf(folder, files) {
  const { name, version, license } = JSON.parse(read(join(folder, "package.json")));
  const heading = `${name} ${version} (${license})`;
  const own = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (own.length > 0) return [heading, ...own.sort().map((file) => read(join(folder, file)))].join("\n\n");

  const holders = new Set(files.flatMap((file) => read(file).match(/Copyright (\(c\)|©|\d).*/g) ?? []));
  const standard = new URL(`licence_texts/${license}.txt`, import.meta.url);
  if (holders.size === 0) throw new Error(`${name} is bundled, but has no licence file and no copyright line`);
  if (!existsSync(standard)) throw new Error(`${name} has no licence file: add licence_texts/${license}.txt`);
  return [heading, ...holders, read(standard)].join("\n\n");
}

/** The notices of the npm packages that these files belong to. Throws if one cannot be found. */
export function licenceNotices(files) {
  const folders = [...new Set(files.map(packageOf))].filter(Boolean).sort();
  const filesIn = (folder) => files.filter((file) => packageOf(file) === folder);
  const notices = folders.map((folder) => noticeOf(folder, filesIn(folder)));
  return `${["zerk's web app includes these works of others.", ...notices].join(`\n\n${"=".repeat(79)}\n`)}\n`;
}
