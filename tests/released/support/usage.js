// The promises of --help: each command, and the flags and arguments that it takes.
import { Description, fieldWord } from "./description.js";
import { binary } from "./programs.js";

/** Adds one command's help, and returns its subcommands. */
function addHelp(description, command, help) {
  const entries = [];
  let section = "";
  for (const line of help.split("\n")) {
    if (/^\S/.test(line)) section = line;
    if (/^ {2}\S/.test(line) && section !== "Examples:") entries.push([section, ...line.split("  ")[1].split(" ")]);
  }
  const subcommands = [];
  description.add("only", `required by ${command}`, []);
  for (const [section, name, ...rest] of entries) {
    if (section === "Subcommands:") {
      subcommands.push(name);
      continue;
    }
    const value = rest.find((word) => !["REQUIRED", "..."].includes(word));
    const choices =
      value?.match(/\{(.*)\}/)?.[1].split(",") ?? (value?.includes("|") && value.split("=")[0].split("|"));
    const types = [choices ? "choice" : value ? "string" : "switch", ...(rest.includes("...") ? ["repeated"] : [])];
    for (const each of name.split(",")) description.add("takes", command, [fieldWord(each, types)]);
    if (choices) description.add("choices", `of ${command} ${name}`, choices);
    if (section === "Positionals:") description.add("order", `arguments of ${command}`, [name]);
    if (rest.includes("REQUIRED")) description.add("only", `required by ${command}`, [name]);
  }
  if (subcommands.length > 0) description.add("has", `commands of ${command}`, subcommands);
  return subcommands;
}

export async function describeUsage(bench) {
  const description = new Description();
  async function visit(words) {
    const help = await bench.output(binary, [...words, "--help"]);
    for (const name of addHelp(description, ["zerk", ...words].join(" "), help)) await visit([...words, name]);
  }
  await visit([]);
  return description;
}
