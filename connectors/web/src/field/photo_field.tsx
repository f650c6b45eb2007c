import type { TargetedEvent } from "preact";
import { useRef, useState } from "preact/hooks";
import { asFailure } from "../api/client";
import { Icon } from "../ui/icon";
import { Notice } from "../ui/notice";
import { dropPhoto, storePhotos } from "./photo_store";
import { shrink } from "./shrink";

/** The server takes no more for one order or record. */
const mostPhotos = 10;
type Shrunk = Awaited<ReturnType<typeof shrink>>;

/** A dialog's photos. `saveWith` stores them on the device, and gives their keys to what makes the record. */
export function usePhotos() {
  const [, redraw] = useState({});
  const taken = useRef({ photos: [] as Shrunk[], faults: [] as string[], busy: 0, done: Promise.resolve() }).current;

  async function add(file: File) {
    try {
      if (taken.photos.length >= mostPhotos)
        throw new Error(`${file.name} is left out: a record takes ${mostPhotos} photos.`);
      taken.photos.push(await shrink(file));
    } catch (error) {
      taken.faults.push(asFailure(error).message);
    }
    taken.busy--;
    redraw({});
  }
  function onChange({ currentTarget: input }: TargetedEvent<HTMLInputElement>) {
    taken.faults = [];
    // One at a time: a camera's picture takes a great deal of memory.
    for (const file of Array.from(input.files ?? [])) {
      taken.busy++;
      taken.done = taken.done.then(() => add(file));
    }
    input.value = "";
    redraw({});
  }
  function remove(index: number) {
    taken.photos.splice(index, 1);
    redraw({});
  }

  async function saveWith(save: (keys: string[]) => unknown) {
    const seen = taken.faults.length;
    await taken.done;
    if (taken.faults.length > seen) throw new Error("Not recorded yet: a photo was left out. Read why, and try again.");
    const keys = await storePhotos(taken.photos.map(({ jpeg }) => jpeg));
    try {
      await save(keys);
    } catch (error) {
      keys.forEach(dropPhoto);
      throw error;
    }
  }

  const field = (
    <div class="photo-field" role="group" aria-label="Photos">
      <div class="actions">
        <label class="button camera">
          Take a photo
          <input type="file" accept="image/*" capture="environment" onChange={onChange} />
        </label>
        <label class="button">
          Choose photos
          <input type="file" accept="image/*" multiple onChange={onChange} />
        </label>
      </div>
      {taken.photos.length > 0 && (
        <ul class="photos">
          {taken.photos.map(({ preview }, index) => (
            <li key={index}>
              <img src={preview} alt={`Photo ${index + 1}`} />
              <button type="button" aria-label={`Remove photo ${index + 1}`} onClick={() => remove(index)}>
                <Icon name="close" />
              </button>
            </li>
          ))}
        </ul>
      )}
      {taken.busy > 0 && <small role="status">Making the photos smaller…</small>}
      {taken.faults.map((fault, index) => (
        <Notice key={index} tone="bad">
          {fault}
        </Notice>
      ))}
    </div>
  );
  return { field, saveWith };
}
