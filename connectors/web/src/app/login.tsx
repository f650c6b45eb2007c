import { call } from "../api/client";
import { entries, isPending } from "../field/queue";
import { count } from "../format/numbers";
import { Field, Form, type Values } from "../ui/form";
import { Notice } from "../ui/notice";
import { dropCopies } from "./device";
import { place, replace } from "./router";
import { session, setSession } from "./state";

async function logIn(values: Values, data: FormData) {
  const body = { name: values("name"), password: data.get("password") as string };
  const answer = await call("post", "/session", {}, body);
  if (answer.role === "technician" && place.peek().path === "/") replace("/rounds");
  setSession(answer);
}

/** The next user of this device must not see the plant through its copies. Unsent work stays. */
export async function logOut() {
  setSession(await call("delete", "/session", {}));
  dropCopies();
}

export const Brand = () => (
  <span class="brand">
    <img src="/icon.svg" alt="" />
    <b>zerk</b>
    <span>{session.value?.site}</span>
  </span>
);

export function Login() {
  const waiting = entries.value.filter(isPending).length;
  return (
    <main class="login">
      <div class="card padded">
        <Brand />
        <h1>Log in</h1>
        {/* Only the browser knows how the page reached it. It counts HTTPS and its own machine as secure. */}
        {!window.isSecureContext && (
          <Notice tone="warn">
            This connection is not encrypted, so others on the network can read your password. Ask whoever runs zerk to
            turn on HTTPS.
          </Notice>
        )}
        {waiting > 0 && (
          <Notice>{count(waiting, "record")} on this device will be sent once its author logs in.</Notice>
        )}
        <Form submit="Log in" onSubmit={logIn}>
          <Field label="Name" name="name" required autofocus autocomplete="username" autocapitalize="none" />
          <Field label="Password" name="password" type="password" required autocomplete="current-password" />
        </Form>
      </div>
    </main>
  );
}
