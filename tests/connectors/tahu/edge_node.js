// An edge node on Eclipse Tahu's client. Usage: node edge_node.js URL [DEFLATE|GZIP]
// A message on the topic "step" makes it take the step of that name.
import sparkplug from "sparkplug-client";

const [serverUrl, algorithm] = process.argv.slice(2);
const options = { compress: algorithm !== undefined, algorithm };
const client = sparkplug.newClient({
  serverUrl,
  username: "edge",
  password: "",
  groupId: "Mill",
  edgeNode: "Edge",
  clientId: "edge",
});

const stamped = (metrics) => ({ timestamp: Date.now(), metrics });
const data = (...metrics) => client.publishDeviceData("P3", stamped(metrics), options);
const temp = (value, more = {}) => ({ alias: 1, type: "Float", value, ...more });
const motor = (name, value, isDefinition) => ({
  name,
  type: "Template",
  value: { isDefinition, metrics: [{ name: "Rpm", type: "Int32", value }] },
});

function announce() {
  const control = { name: "Node Control/Rebirth", type: "Boolean", value: false };
  client.publishNodeBirth(stamped([control, motor("Motor", 0, true)]), options);
  const metrics = [
    temp(71.5, { name: "Temp" }),
    { name: "Trim", alias: 2, type: "Int16", value: -12 },
    { name: "Seconds", alias: 3, type: "UInt32", value: 4000000000 },
    { name: "Run", alias: 4, type: "Boolean", value: true },
    motor("M1", 1480, false),
  ];
  client.publishDeviceBirth("P3", stamped(metrics), options);
}

const steps = {
  count: () => Array.from({ length: 300 }, (_, value) => data(temp(value))),
  faults: () => data(temp(null), temp(0, { properties: { Quality: { type: "Int32", value: 0 } } })),
  history: () => data(temp(60, { isHistorical: true, timestamp: 1760000004000 })),
  change: () => data(temp(72)),
  skip: () => client.incrementSeqNum(),
  unplug: () => client.publishDeviceDeath("P3", { timestamp: Date.now() }),
};

client.on("birth", () => {
  announce();
  // Tahu subscribes to its commands just before, so the answer to this shows that it hears them.
  client.subscribeTopic("step", { qos: 0 }, () => console.log("ready"));
});
client.on("ncmd", ({ metrics }) => {
  if (metrics.some(({ name, value }) => name === "Node Control/Rebirth" && value === true)) announce();
});
client.on("message", (_, payload) => steps[payload.uuid]());
