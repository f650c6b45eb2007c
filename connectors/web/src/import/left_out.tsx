import { Icon } from "../ui/icon";
import { attempt } from "../ui/notice";

/** Without it, Excel reads a CSV file in the computer's own code page. */
const byteOrderMark = "\ufeff";
const downloadMs = 60_000;

function save(name: string, csv: string) {
  const text = csv.startsWith(byteOrderMark) ? csv : byteOrderMark + csv;
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv;charset=utf-8" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), downloadMs);
}

/** Saves the bad rows of the file named, for the planner to correct and import again. */
export function LeftOutButton({ file, rows }: { file: string; rows: () => Promise<string | undefined> | string }) {
  async function download() {
    const csv = await rows();
    if (!csv) throw new Error("No row is left out.");
    save(`${file.replace(/\.\w+$/, "")}-left-out.csv`, csv);
  }
  return (
    <button type="button" onClick={() => attempt(download)}>
      <Icon name="download" />
      Download the rows left out
    </button>
  );
}
