// What this browser remembers. Copies of answers can be fetched again, so they give way to anything else.
const copyPrefix = "zerk.copy.";

function storedKeys(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

export function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}
export const recallAll = (prefix: string) => storedKeys(prefix).map(recall).filter(Boolean);

function store(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export const forget = (key: string) => localStorage.removeItem(key);
export const dropCopies = () => storedKeys(copyPrefix).forEach(forget);

/** False where the browser stores nothing, even with the copies gone. */
export function remember(key: string, value: unknown): boolean {
  if (store(key, value)) return true;
  dropCopies();
  return store(key, value);
}

export const keep = (url: string, answer: unknown) => remember(copyPrefix + url, answer);
export const kept = (url: string) => recall(copyPrefix + url);
export const isKept = (url: string) => storedKeys(copyPrefix).includes(copyPrefix + url);
export const keptUnder = (urlStart: string) => recallAll(copyPrefix + urlStart);
