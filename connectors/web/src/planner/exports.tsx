import { useState } from "preact/hooks";
import { apiUrl } from "../api/client";
import type { ListPath, Params } from "../api/types";
import { useChoices } from "../api/use_query";
import { session } from "../app/state";
import { Downloads } from "../ui/filters";
import { Field } from "../ui/form";
import { attempt, tell } from "../ui/notice";
import { Card, Page } from "../ui/page";
import { publicOrigin } from "../ui/qr_code";

const lists: [title: string, path: ListPath, about: string, params?: Params][] = [
  ["The week", "/week/jobs", "Each job of the week that is being planned"],
  ["Schedule", "/schedule", "Every task with its due date"],
  ["Open orders", "/orders", "Work still to do"],
  ["All orders", "/orders", "Closed ones too", { state: "all" }],
  ["Work done", "/services", "Who did what, and when"],
  ["Register", "/points", "Can be edited and imported again"],
  ["Store", "/lots", "Lots by expiry"],
  ["Weeks ahead", "/workload", "Jobs by week and crew"],
  ["Purchases", "/purchases", "For the next 3 months"],
  ["Missing data", "/gaps", "What points lack for a computed interval"],
  ["Comparison", "/comparison", "Against today's calendar"],
];

function Feed({ crew, token }: { crew: string; token: string }) {
  const path = apiUrl("/calendar/{crew}.ics", { crew, token });
  const address = publicOrigin() + path;
  async function copy() {
    await navigator.clipboard.writeText(address);
    tell("Address copied.");
  }
  return (
    <li class="feed">
      <Field label={crew} readOnly value={address} onFocus={(event) => event.currentTarget.select()} />
      {isSecureContext && <button onClick={() => attempt(copy)}>Copy</button>}
      <a class="button" href={path} download>
        Download
      </a>
    </li>
  );
}

function Feeds() {
  const [token, setToken] = useState("");
  return (
    <Card title="Calendar feeds">
      <div class="padded stack">
        <p class="muted">Subscribe to a crew's address in a calendar program, and its work stays up to date there.</p>
        {session.value?.accounts && (
          <Field
            label="A viewer's API token"
            help="A calendar cannot log in, so its address carries a token. Whoever has the address can read the plant's data."
            value={token}
            onInput={(event) => setToken(event.currentTarget.value.trim())}
          />
        )}
      </div>
      <ul class="rows">
        {useChoices()?.crews.map((crew) => (
          <Feed key={crew} crew={crew} token={token} />
        ))}
      </ul>
    </Card>
  );
}

export const Exports = () => (
  <Page title="Exports" about="Whole lists. To download part of one, filter it on its own page.">
    <div class="split even">
      <Card title="Spreadsheets" actions={<a href={apiUrl("/openapi.json")}>API description</a>}>
        <ul class="rows">
          {lists.map(([title, path, about, params]) => (
            <li key={title}>
              <span>
                <b>{title}</b>
                <small class="below">{about}</small>
              </span>
              <Downloads path={path} params={params} />
            </li>
          ))}
        </ul>
      </Card>
      <Feeds />
    </div>
  </Page>
);
