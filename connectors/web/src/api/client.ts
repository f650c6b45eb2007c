import { online, session, setSession } from "../app/state";
import type { Answer, Api, Body, Method, Params, Path } from "./types";

export class Failure extends Error {
  /** `status` is 0 where no answer came. */
  constructor(
    message: string,
    readonly status = 0,
    readonly faults: Api<"Fault">[] = [],
  ) {
    super(message);
  }
}
export const asFailure = (error: unknown) =>
  error instanceof Failure ? error : new Failure(error instanceof Error ? error.message : String(error));

export function withQuery(path: string, params: Params = {}): string {
  const query = new URLSearchParams();
  for (const [name, given] of Object.entries(params)) {
    for (const value of [given ?? ""].flat()) {
      if (path.includes(`{${name}}`)) path = path.replace(`{${name}}`, encodeURIComponent(value));
      else if (value !== "") query.append(name, String(value));
    }
  }
  // A space is written %20, which every reader of URLs takes for one.
  const text = query.toString().replaceAll("+", "%20");
  return text ? `${path}?${text}` : path;
}
export const apiUrl = (path: string, params?: Params) => withQuery(`/api/v1${path}`, params);

const patienceMs = 20_000;
const gatewayStatuses = [502, 504];

async function exchange(method: Method, url: string, body?: unknown): Promise<unknown> {
  const isFile = body instanceof Blob;
  const headers = new Headers(method === "get" ? {} : { "X-CSRF-Token": session.peek()?.csrf ?? "" });
  if (body !== undefined) headers.set("Content-Type", isFile ? "application/octet-stream" : "application/json");
  let response: Response, text: string;
  try {
    response = await fetch(url, {
      method: method.toUpperCase(),
      headers,
      body: isFile ? body : JSON.stringify(body),
      signal: isFile ? null : AbortSignal.timeout(patienceMs),
    });
    text = await response.text();
    if (gatewayStatuses.includes(response.status)) throw new Error("only a proxy answered");
  } catch {
    online.value = false;
    throw new Failure("The server cannot be reached.");
  }
  online.value = true;

  let answer: unknown;
  try {
    answer = JSON.parse(text);
  } catch {
    // A Wi-Fi portal answers 200 with its own page, which must not pass for the server's consent.
    throw new Failure(`The answer was not zerk's (HTTP ${response.status}).`, response.status === 413 ? 413 : 0);
  }
  if (response.ok) return answer;
  const { error, errors } = answer as Partial<Api<"Error">>;
  throw new Failure(error ?? `HTTP ${response.status}`, response.status, errors);
}

export async function refreshSession(): Promise<void> {
  setSession((await exchange("get", apiUrl("/session"))) as Api<"Session">);
}

/** One request. A login that has lapsed shows the login page; a CSRF token that has is renewed. */
export async function request(method: Method, url: string, body?: unknown): Promise<unknown> {
  const before = session.peek();
  try {
    return await exchange(method, url, body);
  } catch (error) {
    if (![401, 403].includes(asFailure(error).status)) throw error;
    await refreshSession();
    const after = session.peek();
    if (!after?.role || after.csrf === before?.csrf || after.user !== before?.user) throw error;
    return exchange(method, url, body);
  }
}

export const get = <P extends Path<"get">>(path: P, params?: Params) =>
  request("get", apiUrl(path, params)) as Promise<Answer<"get", P>>;

export const call = <M extends Method, P extends Path<M>>(
  method: M,
  path: P,
  params: Params,
  body?: Body<M, P> | Blob,
) => request(method, apiUrl(path, params), body) as Promise<Answer<M, P>>;
