// Passes connections from one loopback port to another, and cuts the first after some bytes from the server.
// Usage: node cutting_relay.js PORT SERVER_PORT BYTES
import { connect, createServer } from "node:net";

const [port, serverPort, bytes] = process.argv.slice(2).map(Number);
let first = true;

createServer((client) => {
  let left = first ? bytes : Infinity;
  first = false;
  const server = connect(serverPort, "127.0.0.1");
  client.pipe(server);
  server.on("data", (data) => {
    if (left <= 0) return;
    client.write(data.subarray(0, left));
    left -= data.length;
    if (left <= 0) client.end();
  });
  server.on("close", () => client.end()).on("error", () => client.destroy());
  client.on("error", () => server.destroy());
}).listen(port, "127.0.0.1", () => console.log("ready"));
