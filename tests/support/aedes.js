// Runs the Aedes broker on a loopback port. It logs the few lines that the tests look for as Mosquitto words them.
// Each option names one topic or filter, and applies to clients whose id begins with "zerk":
//   --refuse-subscription FILTER   answers with a failure code
//   --drop-at-subscription FILTER  ends the connection, as some brokers do at a filter that they deny
//   --drop-at-publication TOPIC    the same for a publication
import { createServer } from "node:net";
import { parseArgs } from "node:util";
import Aedes from "aedes";

const names = ["port", "refuse-subscription", "drop-at-subscription", "drop-at-publication"];
const { values } = parseArgs({ options: Object.fromEntries(names.map((name) => [name, { type: "string" }])) });
const applies = (option, client, topic) => client?.id.startsWith("zerk") && values[option] === topic;

const broker = new Aedes({
  authorizeSubscribe(client, subscription, done) {
    if (applies("drop-at-subscription", client, subscription.topic)) done(new Error("denied"));
    else done(null, applies("refuse-subscription", client, subscription.topic) ? null : subscription);
  },
  authorizePublish(client, { topic }, done) {
    done(applies("drop-at-publication", client, topic) ? new Error("denied") : null);
  },
});

broker.on("client", ({ id, version }) => console.error(`New client as ${id} (p${version === 4 ? 2 : version})`));
broker.on("ack", (_, { id }) => console.error(`Received PUBACK from ${id}`));
broker.on("subscribe", (subscriptions, { id }) => {
  for (const { qos, topic } of subscriptions) console.error(`${id} ${qos} ${topic}`);
});

createServer({ noDelay: true }, broker.handle).listen(Number(values.port), "127.0.0.1", () => {
  console.error("Aedes running");
});
