import { useState } from "preact/hooks";
import { call } from "../api/client";
import { useColumns, useQuery } from "../api/use_query";
import { signer } from "../app/state";
import { joined, pointName } from "../format/words";
import { columnLabel } from "../point/cell_field";
import { useHoldsFrom } from "../point/holds_from";
import { tellEdited } from "../point/save";
import { FormDialog, openDialog } from "../ui/dialog";
import { Choice, Field } from "../ui/form";
import { Notice } from "../ui/notice";

function MatchTag({ tag }: { tag: string }) {
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState("");
  const [column, setColumn] = useState("");
  const points = useQuery("/points", { q: search, limit: 30 }, { once: true }).data?.items ?? [];
  const signals = useColumns().data?.register.filter(({ name }) => name.endsWith("_tag")) ?? [];
  const point = points.find(({ id }) => String(id) === chosen) ?? (points.length === 1 ? points[0] : undefined);
  const replaced = point?.cells[column];
  const { fields, from } = useHoldsFrom(replaced ? { usual: "now" } : undefined);

  async function match() {
    if (!point) return;
    const edit = { cells: { [column]: tag }, from, by: signer() };
    tellEdited(`${tag} now feeds ${pointName(point)}.`, await call("patch", "/points/{id}", { id: point.id }, edit));
  }
  return (
    <FormDialog title="Match a tag" about={tag} submit="Match" onSubmit={match}>
      <Field label="Find a point" value={search} onInput={(event) => setSearch(event.currentTarget.value)} />
      <Choice
        label="Point"
        required
        value={String(point?.id ?? "")}
        onChange={setChosen}
        options={[
          ["", "Choose"],
          ...points.map((one) => [String(one.id), joined(pointName(one), one.description)] as const),
        ]}
      />
      <Choice
        label="Signal"
        required
        value={column}
        onChange={setColumn}
        options={[["", "Choose"], ...signals.map(({ name }) => [name, columnLabel(signals, name)] as const)]}
      />
      {replaced && <Notice tone="warn">This replaces the point's tag {replaced}.</Notice>}
      {fields}
    </FormDialog>
  );
}

export const askMatch = (tag: string) => openDialog(<MatchTag tag={tag} />);
