import { get, refreshSession } from "../api/client";
import { sendWaiting } from "../field/sender";
import { online, revision, session, setClock } from "./state";

const pollMs = 4000;
/** A slower answer says too little about the server's clock. */
const clockAnswerMs = 3000;
let sessionKnown = false;
let polling = false;

async function poll() {
  if (polling) return;
  polling = true;
  try {
    if (!sessionKnown) await refreshSession();
    sessionKnown = true;
    if (!session.peek()?.role) return;
    const asked = Date.now();
    const answer = await get("/revision");
    // The server read its clock before it answered, so work is never dated after the server's own now.
    if (Date.now() - asked < clockAnswerMs) setClock(Date.parse(answer.now));
    // The site's time zone or units may be what has changed.
    const stale = revision.peek() !== "" && revision.peek() !== answer.revision;
    revision.value = answer.revision;
    void sendWaiting();
    if (stale) await refreshSession();
  } catch {
    // The next poll tries again; until then `online` tells the user.
  } finally {
    polling = false;
  }
}

/** Follows the server while the page is in view. */
export function followServer() {
  const pollIfSeen = () => void (document.hidden || poll());
  setInterval(pollIfSeen, pollMs);
  document.addEventListener("visibilitychange", pollIfSeen);
  addEventListener("online", () => void poll());
  addEventListener("offline", () => (online.value = false));
  void poll();
}
