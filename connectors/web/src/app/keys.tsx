import { Dialog, openDialog } from "../ui/dialog";
import { menuEntries } from "./pages";
import { go } from "./router";
import { may } from "./state";

const allowed = () => menuEntries.filter(({ role }) => may(role ?? "viewer"));

function Keys() {
  const keys = [
    ["/", "Search"],
    ["↑ ↓", "Move between rows"],
    ["Space", "Select a row"],
    ["Esc", "Close a dialog"],
    ...allowed().map(({ key, title }) => [`G ${key.toUpperCase()}`, title]),
  ];
  return (
    <Dialog title="Keyboard">
      <ul class="keys">
        {keys.map(([pressed = "", effect]) => (
          <li key={pressed}>
            {effect}
            <span>
              {pressed.split(" ").map((key, index) => (
                <kbd key={index}>{key}</kbd>
              ))}
            </span>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
export const showKeys = () => openDialog(<Keys />);

const sequenceMs = 1500;
let goPressedMs = -Infinity;

export function onKey(event: KeyboardEvent) {
  const typing = (event.target as Element).closest("input:not([type=checkbox]), select, textarea, dialog");
  if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
  const going = event.timeStamp - goPressedMs < sequenceMs;
  goPressedMs = event.key === "g" ? event.timeStamp : -Infinity;
  const page = going && allowed().find(({ key }) => key === event.key);
  const search = document.querySelector<HTMLElement>("input[type=search]");

  if (page) go(page.path);
  else if (event.key === "?") showKeys();
  else if (event.key === "/" && search) search.focus();
  else if (event.key === "/") go("/schedule");
  else return;
  event.preventDefault();
}
