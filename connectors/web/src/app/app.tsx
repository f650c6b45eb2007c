import { useEffect, useErrorBoundary, useRef } from "preact/hooks";
import { SendingBanner } from "../field/outbox";
import { OpenDialog } from "../ui/dialog";
import { Notice, Toast } from "../ui/notice";
import { Page } from "../ui/page";
import { onKey } from "./keys";
import { Login } from "./login";
import { findPage } from "./pages";
import { place } from "./router";
import { Sidebar } from "./sidebar";
import { may, online, session } from "./state";

function CurrentPage({ path }: { path: string }) {
  const [error] = useErrorBoundary(reportError) as [unknown, unknown];
  const { page, id } = findPage(path);
  if (error) {
    return (
      <Page title="This page failed">
        <Notice tone="bad">{error instanceof Error && error.message} Reload the page to try again.</Notice>
      </Page>
    );
  }
  if (!page) return <Page title="No such page" back={["/", "Overview"]} />;
  if (page.role && !may(page.role)) return <Page title="Not allowed" about={`This page is for a ${page.role}.`} />;
  return <page.view id={id} />;
}

function Shell() {
  const { path } = place.value;
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  // The keyboard and a screen reader start each page at its top, past the menu.
  useEffect(() => {
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);
  return (
    <div class="shell">
      <Sidebar />
      <main ref={main} tabIndex={-1}>
        {session.value?.simulated && <p class="banner">Demonstration: the plant and its readings are simulated.</p>}
        <SendingBanner />
        <div class="page stack">
          <CurrentPage key={path} path={path} />
        </div>
      </main>
      <OpenDialog />
      <Toast />
    </div>
  );
}

export function App() {
  if (session.value) return session.value.role ? <Shell /> : <Login />;
  return <p class="loading">{online.value ? "Loading…" : "The server cannot be reached. Trying again…"}</p>;
}
