import { useQuery } from "../api/use_query";
import { href } from "../app/router";
import { may } from "../app/state";
import { Crews } from "../settings/crews";
import { Guns } from "../settings/guns";
import { Holidays } from "../settings/holidays";
import { SiteCard } from "../settings/site";
import { WorkingWeek } from "../settings/working_week";
import { Loaded } from "../ui/notice";
import { Card, Page } from "../ui/page";

export const Settings = () => (
  <Page
    title="Settings"
    about={may("planner") ? "A change applies to everyone at once." : "Only a planner can change these."}
  >
    <Loaded query={useQuery("/settings")}>
      {(site) => (
        <div class="split even">
          <div class="stack">
            <Crews site={site} />
            <Guns site={site} />
            <Card title="Lubricants" actions={<a href={href("/lubricants")}>Open the lubricants</a>}>
              <p class="padded muted">The plant's greases and oils, with the figures from their data sheets.</p>
            </Card>
          </div>
          <div class="stack">
            <SiteCard site={site} />
            <WorkingWeek site={site} />
            <Holidays site={site} />
          </div>
        </div>
      )}
    </Loaded>
  </Page>
);
