import { useMemo } from "preact/hooks";
import qrcode from "qrcode-generator";
import { href } from "../app/router";
import type { Params } from "../api/types";
import { session } from "../app/state";

/** Where other devices find this server. */
export const publicOrigin = () => (session.value?.public_url || location.origin).replace(/\/+$/, "");
export const onlyThisComputer = () => /\/\/(localhost|127\.[\d.]+|\[::1\])(:|$)/.test(publicOrigin());

const quietZone = 4;

/** Opens a page of the app. Level Q still reads with a quarter of the code under grease. */
export function QrCode({ path, params }: { path: string; params: Params }) {
  const address = `${publicOrigin()}/${href(path, params)}`;
  const { size, outline } = useMemo(() => {
    const code = qrcode(0, "Q");
    code.addData(address);
    try {
      code.make();
    } catch {
      return {};
    }
    const modules = [...Array(code.getModuleCount()).keys()];
    const squares = modules.flatMap((y) =>
      modules.filter((x) => code.isDark(y, x)).map((x) => `M${x + quietZone} ${y + quietZone}h1v1h-1z`),
    );
    return { size: modules.length + 2 * quietZone, outline: squares.join("") };
  }, [address]);
  if (!size) return <small>The name is too long for a QR code.</small>;
  return (
    <svg class="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={`QR code for ${address}`}>
      <path d={outline} />
    </svg>
  );
}
