import { nowMs } from "../app/state";
import { count } from "../format/numbers";
import { date, dayMs, fromWall, toWall } from "../format/time";
import { FormDialog, openDialog } from "../ui/dialog";
import { Field, type Values } from "../ui/form";
import { attempt, tell } from "../ui/notice";
import { Card } from "../ui/page";
import { FixedNote } from "./fixed";
import { changeList, mayChange, type Site } from "./save";

const mostDays = 62;

function dayName(day: string): string {
  const weekday = new Date(day).toLocaleDateString("en-GB", { weekday: "short", timeZone: "UTC" });
  return `${weekday} ${date(fromWall(`${day}T12:00`))}`;
}

const addDays = (days: string[]) =>
  changeList(({ holidays }) => ({ holidays: [...new Set([...holidays, ...days])].sort() }));

async function add(values: Values) {
  const [firstMs, lastMs] = [Date.parse(values("first")), Date.parse(values("last") || values("first"))];
  const length = (lastMs - firstMs) / dayMs + 1;
  if (length < 1) throw new Error("The last day is before the first.");
  if (length > mostDays) throw new Error(`That is ${count(length, "day")}. Add at most ${mostDays} at a time.`);
  await addDays(Array.from({ length }, (_, index) => new Date(firstMs + index * dayMs).toISOString().slice(0, 10)));
  tell(`${count(length, "holiday")} added.`);
}

const dayField = { type: "date", min: "2000-01-01", max: "2199-12-31" } as const;
const askHoliday = () =>
  openDialog(
    <FormDialog
      title="Add a holiday"
      about="Its work is planned on the working day before."
      submit="Add"
      onSubmit={add}
    >
      <div class="pairs">
        <Field label="Day" name="first" required {...dayField} />
        <Field label="Last day" name="last" help="Only for several days in a row." {...dayField} />
      </div>
    </FormDialog>,
  );

async function remove(day: string) {
  await changeList(({ holidays }) => ({ holidays: holidays.filter((each) => each !== day) }));
  tell(`${dayName(day)} is no longer a holiday.`, "good", () => addDays([day]));
}

export function Holidays({ site }: { site: Site }) {
  const free = mayChange(site, "holidays");
  const today = toWall(nowMs()).slice(0, 10);
  const all = site.holidays.toSorted();
  const [past, coming] = [all.filter((day) => day < today), all.filter((day) => day >= today)];
  const item = (day: string) => (
    <li key={day}>
      <span>{dayName(day)}</span>
      {free && (
        <button aria-label={`Remove: ${dayName(day)}`} onClick={() => attempt(() => remove(day))}>
          Remove
        </button>
      )}
    </li>
  );
  return (
    <Card title="Holidays" actions={free && <button onClick={askHoliday}>Add a holiday…</button>}>
      <FixedNote site={site} name="holidays" />
      <ul class="rows">
        {coming.map(item)}
        {!coming.length && (
          <li class="muted">None is coming.{free && " Add the days on which no rounds are walked."}</li>
        )}
      </ul>
      {past.length > 0 && (
        <details>
          <summary>{count(past.length, "past holiday")}</summary>
          <ul class="rows">{past.map(item)}</ul>
        </details>
      )}
    </Card>
  );
}
