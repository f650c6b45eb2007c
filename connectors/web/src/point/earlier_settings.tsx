import type { Api } from "../api/types";
import { useColumns } from "../api/use_query";
import { cellText } from "../format/cells";
import { dateTime } from "../format/time";
import { TwoLines } from "../ui/marks";
import { Card } from "../ui/page";
import { columnLabel } from "./cell_field";

/** What the point's cells and the task's own held before each dated edit, newest first. */
export function EarlierSettings({ point, row }: { point: Api<"PointDetail">; row?: Api<"PointTask"> }) {
  const columns = useColumns().data?.[point.kind === "lot" ? "stock" : "register"] ?? [];
  const columnOf = ({ column }: Api<"EarlierSetting">) => columns.find(({ name }) => name === column);
  const settings = row?.task_id
    ? [...row.earlier_settings, ...point.earlier_settings.filter((each) => columnOf(each)?.level === "point")]
    : [...point.earlier_settings];
  if (!settings.length) return null;
  return (
    <Card title="Earlier settings">
      <ul class="rows">
        {settings
          .sort((a, b) => Date.parse(b.until) - Date.parse(a.until))
          .map((each) => (
            <li key={each.column + each.until}>
              <span>
                <TwoLines below={`until ${dateTime(each.until)}`}>{columnLabel(columns, each.column)}</TwoLines>
              </span>
              <b>{cellText(columnOf(each), each.value) || "Not given"}</b>
            </li>
          ))}
      </ul>
    </Card>
  );
}
