// Running zerk and Mosquitto in a folder of their own.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

import { eventually, patienceMs } from "../../browser/support/server.js";

export { eventually };
export const binary = resolve(process.env.ZERK_BINARY ?? "build/zerk");

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

class Bench {
  folder = mkdtempSync(join(tmpdir(), "zerk-released-"));
  #started = [];

  write(name, text) {
    writeFileSync(join(this.folder, name), text);
    return name;
  }

  /** `out` and `err` grow as it runs, and `status` is there once it has ended. */
  start(program, words, { input = "", env, timeout } = {}) {
    // An empty ZERK_CONFIG keeps an installed settings file out, and an ordinary user's PATH lacks Mosquitto's folder.
    const own = { ZERK_CONFIG: "", TMPDIR: this.folder, PATH: `${process.env.PATH}:/usr/sbin`, ...env };
    const child = spawn(program, words.map(String), { cwd: this.folder, env: { ...process.env, ...own }, timeout });
    const running = { out: "", err: "" };
    child.stdout.setEncoding("utf8").on("data", (text) => (running.out += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (running.err += text));
    child.on("error", (error) => (running.err += error.message));
    // A program may end without reading its input.
    child.stdin.on("error", () => {}).end(input);
    running.ended = new Promise((done) =>
      child.on("close", (code, signal) => done(Object.assign(running, { status: code ?? signal }))),
    );
    running.stop = async () => {
      child.kill();
      const force = setTimeout(() => child.kill("SIGKILL"), patienceMs);
      return running.ended.finally(() => clearTimeout(force));
    };
    this.#started.push(running);
    return running;
  }

  run(program, words, options) {
    return this.start(program, words, { timeout: 5 * patienceMs, ...options }).ended;
  }

  /** The output of a program that must succeed. */
  async output(program, words, options) {
    const { status, out, err } = await this.run(program, words, options);
    assert.equal(status, 0, `${program} ${words.join(" ")}: ${err}`);
    return out;
  }

  /** Starts a server on a free port, and again on another if something else took that one first. */
  async listen(startOn, isReady) {
    for (let tries = 1; ; tries++) {
      const port = await freePort();
      const server = Object.assign(startOn(port), { port });
      await eventually(async () => "status" in server || assert.ok(await isReady(server), `not ready: ${server.err}`));
      if (!("status" in server)) return server;
      assert.ok(tries < 3, `it ended with ${server.status}: ${server.err}`);
    }
  }

  async close() {
    for (const running of this.#started.reverse()) await running.stop();
    rmSync(this.folder, { recursive: true });
  }
}

/** Whatever `use` starts on the bench has ended, and its folder is gone, when this returns. */
export async function withBench(use) {
  const bench = new Bench();
  try {
    return await use(bench);
  } finally {
    await bench.close();
  }
}

/** Mosquitto, with a subscriber that hears everything. */
export async function startBroker(bench) {
  // Started as root, it would become another user, who cannot read the folder. Other users ignore the line.
  const settings = (port) =>
    `user root\nallow_anonymous true\nset_tcp_nodelay true\nlog_type all\nlistener ${port} 127.0.0.1\n`;
  const server = await bench.listen(
    (port) => bench.start("mosquitto", ["-c", bench.write("mosquitto.conf", settings(port))]),
    ({ err }) => err.includes(" running\n"),
  );
  const address = ["-h", "127.0.0.1", "-p", server.port, "-q", 1];
  // MQTT 5 can pass on the publisher's retain flag. Hexadecimal keeps any payload on one line.
  const listening = ["-i", "listener", "-t", "#", "-V", 5, "--retain-as-published", "-F", "%q %r %x %t"];
  const subscriber = bench.start("mosquitto_sub", [...address, ...listening]);
  await eventually(() => assert.match(server.err, /SUBACK to listener/));

  const heard = () =>
    [...subscriber.out.matchAll(/^(\d) (\d) (\w*) (.*)\n/gm)].map(([, qos, retained, hex, topic]) => ({
      topic,
      qos,
      retained: retained === "1",
      payload: Buffer.from(hex, "hex").toString(),
    }));
  return {
    url: `mqtt://127.0.0.1:${server.port}`,
    heard,
    publish: (topic, payload, ...flags) =>
      bench.output("mosquitto_pub", [...address, "-t", topic, "-s", ...flags], {
        input: typeof payload === "string" ? payload : JSON.stringify(payload),
      }),
    /** Waits for a message on the topic whose payload matches, after the first `skip` messages of any topic. */
    hears: (topic, pattern = /./, skip = 0) =>
      eventually(() => {
        const found = heard().find((each, i) => i >= skip && each.topic === topic && pattern.test(each.payload));
        return found ?? assert.fail(`nothing like ${pattern} was published on ${topic}`);
      }),
  };
}
