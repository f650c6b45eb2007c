import { longDay } from "../format/days";
import { draftAt } from "../mounting/readings";
import { Icon } from "../ui/icon";
import { attempt, Notice } from "../ui/notice";
import { askCorrection, askDiscard, mayCorrect, RecordAnyway } from "./correction";
import { isAhead, isRepeat, isSettled, type Progress } from "./progress";
import { discard, type Deed, type Job } from "./queue";
import { record, undo } from "./sender";
import { askProblem, askSkip } from "./stop_dialogs";
import { askWork } from "./work_dialog";

interface Props {
  row: Progress;
  round: string;
  position: number;
  onRecorded: () => void;
}

export function StopButtons({ row, round, position, onRecorded }: Props) {
  const { stop, closing, problem } = row;
  function close(job: Job, deed: Deed, photos?: string[]) {
    record(job, deed, { seen: { round, position, stop: { ...job, recent: undefined } }, photos });
    if (closing?.state === "refused") discard(closing.id);
    onRecorded();
  }
  const inDetail = (job: Job) => () =>
    askWork(job, (work, photos) => close(job, { kind: "done", work }, photos), { withPhotos: true });
  const unhurried = (job: Job) => (
    <button onClick={inDetail(job)}>{job.recent?.short ? "Record the rest…" : "Record anyway…"}</button>
  );
  const report = () =>
    askProblem(stop, (found, photos) => record(stop, { kind: "problem", ...found }, { photos }), { withPhotos: true });
  const problemButton =
    problem && mayCorrect(problem) ? (
      <button onClick={() => askCorrection(problem)}>Edit the problem…</button>
    ) : (
      <button onClick={report}>Problem…</button>
    );

  if (closing && isSettled(row)) {
    return (
      <div class="stop-buttons">
        <button onClick={() => attempt(() => undo(closing))}>Undo</button>
        {stop.recent && unhurried({ ...stop, order_id: null })}
        {problemButton}
      </div>
    );
  }
  const skip = () => askSkip(stop, (reason) => close(stop, { kind: "skipped", reason }));
  function ways() {
    // A new record would take the time of this tap, and not of the work.
    if (closing?.deed.kind === "done" && mayCorrect(closing)) {
      return (
        <>
          <button onClick={() => askCorrection(closing)}>Edit and send again…</button>
          <RecordAnyway entry={closing} />
          <button onClick={() => askDiscard(closing)}>Discard…</button>
        </>
      );
    }
    if (isRepeat(stop) && isAhead(stop)) {
      return (
        <Notice>This job comes round again on {longDay(stop.day ?? "")}. It cannot be ticked here before then.</Notice>
      );
    }
    // "As planned" would drop the readings that the fitter has typed.
    if (stop.task === "inspect" || (stop.task === "replace" && draftAt(stop.point_id))) {
      return (
        <button class="primary" onClick={inDetail(stop)}>
          {stop.task === "inspect" ? "Record the finding…" : "Record with the clearance…"}
        </button>
      );
    }
    if (stop.held_by || stop.caution || stop.recent) return unhurried(stop);
    return (
      <>
        <button class="primary" onClick={() => attempt(() => close(stop, { kind: "done", work: {} }))}>
          <Icon name="check" />
          Done as planned
        </button>
        <button onClick={inDetail(stop)}>Differs…</button>
      </>
    );
  }
  return (
    <div class="stop-buttons">
      {ways()}
      {closing?.deed.kind === "skipped" && mayCorrect(closing) ? (
        <button onClick={() => askCorrection(closing)}>Edit the skip…</button>
      ) : (
        stop.order_id !== null && <button onClick={skip}>Skip…</button>
      )}
      {problemButton}
    </div>
  );
}
