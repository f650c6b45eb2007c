import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

const binary = process.env.ZERK_BINARY ?? "build/zerk";
export const patienceMs = 60_000;

/** Repeats `check` until it stops throwing. */
export async function eventually(check) {
  for (const deadline = Date.now() + patienceMs; ; await pause(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/**
 * The real daemon on a database of its own, gone when the test ends. `users` maps a name to its role. With `settings`
 * null there is no settings file.
 */
export async function startServer(test, { database, register, stock, readings, settings = "", users = {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "zerk-browser-"));
  const address = `127.0.0.1:${await freePort()}`;
  const url = `http://${address}`;
  const write = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const site = [
    "--db",
    join(folder, "zerk.db"),
    ...(settings === null ? [] : ["--config", write("zerk.toml", settings)]),
  ];
  const run = (words, input) => execFileSync(binary, [...words, ...site], { input, encoding: "utf8", stdio: "pipe" });
  let child;

  async function start() {
    child = spawn(binary, ["serve", "--http", address, ...site], { stdio: ["ignore", "ignore", "pipe"] });
    let log = "";
    child.stderr.on("data", (text) => (log += text));
    await eventually(async () => child.exitCode !== null || assert.ok((await fetch(`${url}/healthz`)).ok, log));
    assert.equal(child.exitCode, null, log);
  }
  async function stop() {
    if (child?.kill()) await once(child, "exit");
  }
  async function api(path, body) {
    const sending = body && {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    };
    const response = await fetch(`${url}/api/v1${path}`, sending);
    assert.ok(response.ok, await response.clone().text());
    return response.json();
  }
  test.after(async () => {
    await stop();
    rmSync(folder, { recursive: true });
  });

  if (database) write("zerk.db", database);
  if (register) run(["import", "register", write("register.csv", register)]);
  if (stock) run(["import", "stock", write("stock.csv", stock)]);
  if (readings) run(["import", "telemetry", write("readings.csv", readings)]);
  for (const [name, role] of Object.entries(users)) run(["user", "add", name, "--role", role], `${passwordOf(name)}\n`);
  await start();
  return { url, start, stop, run, write, api, list: async (path) => (await api(path)).items };
}

export const passwordOf = (name) => `the long password of ${name}`;
