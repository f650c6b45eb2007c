import { href, place } from "../app/router";

const tabs = [
  ["/week", "The week"],
  ["/workload", "Weeks ahead"],
  ["/shutdowns", "Shutdowns"],
  ["/week/exchange", "Another system"],
] as const;

/** The pages that stand behind Week in the menu. The chosen week is kept from one to the next. */
export function WeekTabs() {
  const { path: here, params } = place.value;
  return (
    <nav class="tabs" aria-label="Views">
      {tabs.map(([path, label]) => (
        <a key={path} href={href(path, { week: params.week })} aria-current={path === here && "page"}>
          {label}
        </a>
      ))}
    </nav>
  );
}
