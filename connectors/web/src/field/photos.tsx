import { apiUrl, call } from "../api/client";
import type { Api } from "../api/types";
import { useQuery } from "../api/use_query";
import { changed, may, signer } from "../app/state";
import { dateTime } from "../format/time";
import { joined } from "../format/words";
import { Dialog, FormDialog, openDialog } from "../ui/dialog";
import { largestPage } from "../ui/list";
import { Card } from "../ui/page";

type Photo = Api<"Photo">;
const address = ({ id }: Photo) => apiUrl("/photos/{id}", { id });
const caption = ({ at, by }: Photo) => joined(dateTime(at), by);

function askDelete(photo: Photo) {
  async function remove() {
    await call("post", "/photos/{id}/remove", { id: photo.id }, { by: signer() });
    changed();
  }
  openDialog(
    <FormDialog title="Delete this photo?" about={caption(photo)} submit="Delete" onSubmit={remove}>
      <p>That cannot be undone. The report or finding that it belongs to stays.</p>
    </FormDialog>,
  );
}

const show = (photo: Photo) =>
  openDialog(
    <Dialog title="Photo" about={caption(photo)}>
      <div class="photo stack">
        <img src={address(photo)} alt={`Photo of ${caption(photo)}`} />
        <div class="actions">
          <a class="button" href={address(photo)} target="_blank" rel="noreferrer">
            Open at full size
          </a>
          {may("planner") && <button onClick={() => askDelete(photo)}>Delete…</button>}
        </div>
      </div>
    </Dialog>,
  );

interface Props {
  orderId?: number;
  pointId?: number;
  /** Without a card around them. */
  bare?: boolean;
}

/** The photos of an order or a point, newest first. Where there are none, it shows nothing. */
export function Photos({ orderId, pointId, bare }: Props) {
  const { data, outdated } = useQuery("/photos", { order_id: orderId, point_id: pointId, limit: largestPage });
  if (outdated || !data?.items.length) return null;
  const list = (
    <ul class="photos">
      {data.items.map((photo) => (
        <li key={photo.id}>
          <button onClick={() => show(photo)}>
            <img src={address(photo)} alt={`Photo of ${caption(photo)}`} loading="lazy" />
          </button>
        </li>
      ))}
    </ul>
  );
  return bare ? list : <Card title="Photos">{list}</Card>;
}
