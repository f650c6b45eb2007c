import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { createServer } from "node:https";

/** A reverse proxy that serves HTTPS with a certificate of its own making. Returns its port. */
export async function startHttpsProxy(test, server) {
  const making = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=proxy -keyout - -out -";
  const pem = execFileSync("openssl", making.split(" "), { stdio: "pipe" });
  const proxy = createServer({ key: pem, cert: pem }, (asked, answer) => {
    const headers = { ...asked.headers, "x-forwarded-for": "192.0.2.7", "x-forwarded-proto": "https" };
    const passed = request(server.url + asked.url, { method: asked.method, headers }, (reply) =>
      reply.pipe(answer.writeHead(reply.statusCode, reply.headers)),
    );
    asked.pipe(passed.on("error", () => answer.destroy()));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  test.after(() => proxy.close().closeAllConnections());
  return proxy.address().port;
}
