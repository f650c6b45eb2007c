import { useEffect, useState } from "preact/hooks";
import { zoneName } from "../format/time";
import { joined, words } from "../format/words";
import { Field } from "../ui/form";
import { Icon } from "../ui/icon";
import { attempt } from "../ui/notice";
import { showKeys } from "./keys";
import { Brand, logOut } from "./login";
import { menu } from "./pages";
import { href, place } from "./router";
import { may, ownName, session } from "./state";

function Account() {
  const { accounts, user, role } = session.value ?? {};
  if (!accounts) {
    return (
      <Field
        label="Sign work as"
        placeholder="Your name"
        value={ownName.value}
        onInput={(event) => (ownName.value = event.currentTarget.value)}
      />
    );
  }
  return (
    <p class="account">
      <span>{joined(user, role && words(role))}</span>
      <button onClick={() => attempt(logOut)}>Log out</button>
    </p>
  );
}

export function Sidebar() {
  const here = place.value;
  const [open, setOpen] = useState(false);
  useEffect(() => setOpen(false), [here]);
  const isHere = (path: string) => `${here.path}/`.startsWith(`${path}/`) || here.path === path;
  return (
    <aside class={open ? "sidebar open" : "sidebar"}>
      <header>
        <Brand />
        <button aria-label="Menu" aria-expanded={open} onClick={() => setOpen(!open)}>
          <Icon name={open ? "close" : "menu"} />
        </button>
      </header>
      <nav aria-label="Pages" onClick={() => setOpen(false)}>
        {Object.entries(menu).map(([group, entries]) => (
          <div key={group} role="group" aria-label={group}>
            <small aria-hidden="true">{group}</small>
            {entries
              .filter(({ role }) => may(role ?? "viewer"))
              .map(({ path, title, icon, also = [] }) => (
                <a key={path} href={href(path)} aria-current={[path, ...also].some(isHere) && "page"}>
                  <Icon name={icon} />
                  {title}
                </a>
              ))}
          </div>
        ))}
      </nav>
      <footer>
        <Account />
        <small>Times are in {zoneName()}</small>
        <small>
          <a href="/licences.txt" title="Licences">
            zerk {session.value?.version}
          </a>{" "}
          · <button onClick={showKeys}>Keyboard</button>
        </small>
      </footer>
    </aside>
  );
}
