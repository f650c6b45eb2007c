import { useQuery } from "../api/use_query";
import { Loaded } from "../ui/notice";
import { Facts, Page } from "../ui/page";

export function Settings() {
  return (
    <Page title="Settings">
      <Loaded query={useQuery("/settings")}>
        {(settings) => <Facts of={{ "Time zone": settings.time_zone, Units: settings.units }} />}
      </Loaded>
    </Page>
  );
}
