import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import type { Params } from "../api/types";
import { href, place } from "../app/router";
import { session } from "../app/state";
import { joined } from "../format/words";
import { Icon, type IconName } from "./icon";

interface Parts {
  children?: ComponentChildren;
  actions?: ComponentChildren;
}

export function Page(props: Parts & { title: string; about?: ComponentChildren; back?: [string, string] }) {
  const { title, about, back, actions, children } = props;
  const site = session.value?.site;
  useEffect(() => {
    document.title = joined(title, site, "zerk");
  }, [title, site]);
  return (
    <>
      <header class="page-head">
        <div>
          {back && (
            <a class="back" href={href(back[0])}>
              <Icon name="back" />
              {back[1]}
            </a>
          )}
          <h1>{title}</h1>
          {about && <p class="muted">{about}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </>
  );
}

export const Card = ({ title, actions, children }: Parts & { title?: string }) => (
  <section class="card" aria-label={title}>
    {title && (
      <header>
        <h2>{title}</h2>
        {actions}
      </header>
    )}
    {children}
  </section>
);

type View = [label: string, view: ComponentChildren];

/** Views of one page, of which the first is the default. Each has its own address, which also holds `keep`. */
export function Tabs({ views, keep }: { views: Record<string, View | false>; keep?: Params }) {
  const shown = Object.entries(views).flatMap(([name, view]) => (view ? [{ name, view }] : []));
  const { path, params } = place.value;
  const chosen = shown.find(({ name }) => name === params.tab) ?? shown[0];
  return (
    <>
      <nav class="tabs" aria-label="Views">
        {shown.map((tab) => (
          <a key={tab.name} href={href(path, { ...keep, tab: tab.name })} aria-current={tab === chosen && "page"}>
            {tab.view[0]}
          </a>
        ))}
      </nav>
      <div class="stack" key={chosen?.name}>
        {chosen?.view[1]}
      </div>
    </>
  );
}

export function Stat(props: { label: string; value: string; note?: string; to?: string; alert?: boolean }) {
  const Box = props.to ? "a" : "div";
  return (
    <Box class={props.alert ? "stat alert" : "stat"} href={props.to}>
      <span>
        {props.alert && <Icon name="warning" />}
        {props.label}
      </span>
      <strong>{props.value}</strong>
      <small>{props.note}</small>
    </Box>
  );
}

/** Facts with no value are left out. */
export const Facts = ({ of }: { of: Record<string, ComponentChildren> }) => (
  <dl class="facts">
    {Object.entries(of).map(
      ([name, value]) =>
        value && (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ),
    )}
  </dl>
);

export const Empty = ({ icon = "check", children }: Parts & { icon?: IconName }) => (
  <div class="empty">
    <Icon name={icon} />
    {children}
  </div>
);

export const PrintButton = () => (
  <button onClick={() => print()}>
    <Icon name="print" />
    Print
  </button>
);

/** Lines to sign on, which are only printed. */
export const Signatures = ({ of }: { of: string[] }) => (
  <p class="signatures">
    {of.map((label) => (
      <span key={label} class="blank">
        {label}
      </span>
    ))}
  </p>
);
