// Photos that wait to be sent. They are too large for localStorage, which holds only their entries in the queue.

const table = "photos";

/** Resolves once the change is on the disk. */
function transact<Result>(mode: IDBTransactionMode, act: (store: IDBObjectStore) => IDBRequest<Result> | undefined) {
  return new Promise<Result | undefined>((resolve, reject) => {
    const opening = indexedDB.open("zerk", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(table);
    opening.onerror = () => reject(opening.error ?? new Error("The browser's storage cannot be opened."));
    opening.onsuccess = () => {
      try {
        const work = opening.result.transaction(table, mode, { durability: "strict" });
        const request = act(work.objectStore(table));
        work.oncomplete = () => resolve(request?.result);
        work.onabort = () => reject(work.error ?? new Error("The browser's storage failed."));
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      } finally {
        opening.result.close();
      }
    };
  });
}

/** Stores all or none, and gives their keys. It stores bytes, since Safari's private tabs store no Blob. */
export async function storePhotos(photos: Blob[]): Promise<string[]> {
  if (!photos.length) return [];
  const keys = photos.map(() => `${Date.now()}.${Math.random().toString(36).slice(2)}`);
  const bytes = await Promise.all(photos.map((photo) => photo.arrayBuffer()));
  try {
    await transact("readwrite", (store) => keys.map((key, index) => store.put(bytes[index], key)).at(-1));
  } catch (error) {
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    throw new Error(
      full
        ? "Not recorded yet: this device has no room for the photos. Make room, or remove them and try again."
        : "Not recorded yet: this browser lets zerk store no photos. Remove them and try again.",
    );
  }
  return keys;
}

export async function storedPhoto(key: string): Promise<Blob | undefined> {
  const bytes = await transact("readonly", (store) => store.get(key) as IDBRequest<ArrayBuffer | undefined>);
  return bytes && new Blob([bytes], { type: "image/jpeg" });
}

/** A photo that cannot be deleted only takes room. */
export function dropPhoto(key: string) {
  transact("readwrite", (store) => store.delete(key)).catch(() => undefined);
}
