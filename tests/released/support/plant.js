// A small fixed plant, used as a program written against a release would use it. Every stored release relies on what
// is here and in tour.js, so add to these steps and change none.
import assert from "node:assert/strict";

import { Description, Shapes } from "./description.js";
import { binary, eventually, startBroker } from "./programs.js";

export const prefix = "zerk/works/";
export const password = "a long password";
const start = Date.now();
export const daysAgo = (days) => new Date(start - Math.round(days * 86_400_000)).toISOString();

// F1 and F2 are overdue for grease, and F1 has a fatigue life too. G1 shares a sump, C1 has circulating oil, A1 a
// lubricator and S1 seals. P/3 is far from due, and N1 nearly due.
const [old, recent] = [daysAgo(400), daysAgo(2)];
const register = `\
asset,point,area,route,criticality,bearing,speed_rpm,temp_c,load_kn,lubrication,lubricant,oil_l,sump,reservoir_g,\
interval_days,last_service,installed,current_interval_days,temp_tag
F1,DE,mill,R1,A,22220 E,1000,70,20,grease,EP2,,,,,${old},${old},300,
F2,DE,mill,R1,B,22220 E,1000,70,,grease,EP2,,,,,${old},,,T1
N1,DE,mill,R1,B,,,,,grease,EP2,,,,60,${daysAgo(50)},,,
G1,in,mill,,B,6309,1000,60,,oil_bath,VG 220,20,gear,,,${old},,,
G1,out,mill,,B,6309,300,60,,oil_bath,VG 220,20,gear,,,${old},,,
C1,,mill,,B,6309,1000,60,,oil_circulating,VG 68,200,,,,${old},,,
A1,,yard,,C,22220 E,1000,70,,automatic,EP2,,,120,,${old},,,
S1,,yard,,B,6205-2Z,3000,90,,sealed,,,,,,${daysAgo(4000)},,,
P/3,,yard,,B,6309,1480,,,grease,,,,,,${recent},,7,
`;
const stock = `lot,bearing,quantity,packed,store\nL1,6309-2Z,4,${daysAgo(5000)},shed\nL2,6205-2Z,5,${recent},shed\n`;

const settings = (broker) => `site = "works"
publish_state = true
broker = { url = "${broker.url}" }
gun = [{ name = "lever", grams_per_stroke = 1.4, default = true }]
source = [{ format = "kepware", topic = "gateway/#" }]
notify = [{ name = "room", kind = "mqtt", topic = "notices", gather = "0s", min_gap = "0s", digest_days = ["mon"] }]
`;

/** Notes the form of each answer that it gets. */
export class Plant {
  description = new Description();
  shapes = new Shapes();
  /** Sent with each request. */
  headers = {};

  static async start(bench) {
    const plant = Object.assign(new Plant(), { bench, broker: await startBroker(bench) });
    bench.write("zerk.toml", settings(plant.broker));
    bench.write("register.csv", register);
    bench.write("stock.csv", stock);
    plant.daemon = await bench.listen(
      (port) => bench.start(binary, ["serve", "--config", "zerk.toml", "--http", `127.0.0.1:${port}`]),
      async ({ port }) =>
        plant.broker.heard().some(({ topic, payload }) => topic === `${prefix}status` && payload === "online") &&
        (await fetch(`http://127.0.0.1:${port}/healthz`)).ok,
    );
    await plant.request("register", register, 9);
    await plant.request("stock", stock, 2);
    return plant;
  }

  fetch(target, options = {}) {
    const headers = { ...this.headers, ...options.headers };
    return fetch(`http://127.0.0.1:${this.daemon.port}${target}`, { ...options, headers });
  }

  /** Calls an operation such as "GET /points/{id}". `given` fills its path, and the rest of it is the query. */
  async call(operation, given = {}, body, status = 200) {
    const [method, template] = operation.split(" ");
    const query = new URLSearchParams(Object.entries(given).filter(([name]) => !template.includes(`{${name}}`)));
    const path = template.replace(/\{(\w+)\}/g, (_, name) => given[name]);
    const isFile = typeof body === "string";
    const response = await this.fetch(`/api/v1${path}?${query}`, {
      method,
      headers: body && { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
      body: isFile ? body : JSON.stringify(body),
    });
    assert.equal(response.status, status, `${operation}: ${response.status} ${await response.clone().text()}`);
    return response;
  }

  async ask(operation, given, body, status = 200) {
    const answer = await (await this.call(operation, given, body, status)).json();
    this.shapes.add(status === 200 ? `${operation} 200` : "error", answer);
    return answer;
  }

  /** The first item of a list, once there is one. Looking notes nothing, since the wait varies. */
  first(list, query) {
    return eventually(async () => {
      const { items } = await (await this.call(`GET /${list}`, query)).json();
      return items[0] ?? assert.fail(`there is nothing in ${list} for ${JSON.stringify(query)}`);
    });
  }

  async orderId(asset, task) {
    return (await this.first("orders", { q: asset, task })).id;
  }

  /** Runs a command with --json. What is in `name` tells one kind of output from another, and `more` does not. */
  async zerk(name, more = [], status = 0) {
    const words = [...name.split(" ").filter((word) => word !== "ID"), ...more, "--json"];
    const ended = await this.bench.run(binary, words, { input: `${password}\n` });
    assert.equal(ended.status, status, `zerk ${words.join(" ")} ended with ${ended.status}: ${ended.err}`);
    const printed = JSON.parse(ended.out);
    this.shapes.add(`zerk ${name}`, printed);
    return printed;
  }

  /** Publishes to a topic that answers, and waits for the answer. */
  async request(topic, payload, accepted) {
    const before = this.broker.heard().length;
    await this.broker.publish(prefix + topic, payload);
    const result = await this.broker.hears(`${prefix}${topic}/result`, /./, before);
    assert.equal(JSON.parse(result.payload).accepted, accepted, `${topic}: ${result.payload}`);
  }
}
