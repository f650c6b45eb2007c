import { useEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import { figure, percent } from "../format/numbers";
import { date, dateTime, dayAndMonth, timeOfDay, zoneName } from "../format/time";

/** In seconds. */
export interface Stretch {
  from: number;
  to: number;
}

export interface PlotProps {
  title: string;
  unit: string;
  height: number;
  /** Seconds, the measured line, and perhaps a forecast. */
  data: uPlot.AlignedData;
  range: [number, number];
  now: number;
  services: number[];
  /** A level that is always in view, with its name. */
  limit?: [number, string];
  /** Only the lowest of a stack names the dates. */
  dated: boolean;
  shaded?: Stretch[];
  /** Lets the user drag over the plot to choose a stretch. */
  onStretch?: (stretch: Stretch) => void;
}

const dayS = 86_400;
const font = "11px Inter, sans-serif";
const colour = (name: string) => () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** Services, now and the limit. Each has its own shape or word. */
function drawMarks(plot: uPlot, { now, services, limit }: PlotProps) {
  const { ctx, bbox } = plot;
  const px = uPlot.pxRatio;
  const [right, bottom] = [bbox.left + bbox.width, bbox.top + bbox.height];
  function rule(name: string, dash: number[], from: [number, number], to: [number, number]) {
    ctx.strokeStyle = ctx.fillStyle = colour(name)();
    ctx.setLineDash(dash.map((length) => length * px));
    ctx.beginPath();
    ctx.moveTo(...from);
    ctx.lineTo(...to);
    ctx.stroke();
  }
  ctx.save();
  ctx.lineWidth = px;
  ctx.font = font.replace("11", String(11 * px));
  ctx.textAlign = "center";
  ctx.textBaseline = "bottom";
  for (const x of services.map((at) => plot.valToPos(at, "x", true)).filter((at) => at >= bbox.left)) {
    rule("good", [1, 3], [x, bbox.top], [x, bottom]);
    if (limit) ctx.fill(new Path2D(`M${x} ${bbox.top}l${-4 * px} ${-7 * px}h${8 * px}z`));
  }
  const nowX = plot.valToPos(now, "x", true);
  rule("muted", [], [nowX, bbox.top], [nowX, bottom]);
  if (limit) {
    ctx.fillText("Now", nowX, bbox.top - 8 * px);
    const y = plot.valToPos(limit[0], "y", true);
    rule("bad", [], [bbox.left, y], [right, y]);
    ctx.textAlign = "left";
    ctx.fillText(limit[1], bbox.left + 6 * px, y - 3 * px);
  }
  ctx.restore();
}

/** However short a stretch is, it is wide enough to see. */
function drawShades(plot: uPlot, { shaded = [] }: PlotProps) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.fillStyle = colour("shade")();
  for (const { from, to } of shaded) {
    const left = Math.max(bbox.left, plot.valToPos(from, "x", true));
    const right = Math.min(bbox.left + bbox.width, plot.valToPos(to, "x", true));
    if (right >= left) ctx.fillRect(left, bbox.top, Math.max(right - left, 3 * uPlot.pxRatio), bbox.height);
  }
  ctx.restore();
}

function chooseStretch(plot: uPlot, { now, onStretch }: PlotProps) {
  const { left, width } = plot.select;
  const [from, to] = [plot.posToVal(left, "x"), Math.min(now, plot.posToVal(left + width, "x"))];
  plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
  if (from < to) onStretch?.({ from, to });
}

const shortestLinePx = 4;

/** Readings whose line is too short to see, such as one taken by hand on a round. They are drawn as dots. */
function loneReadings(plot: uPlot): number[] {
  const [times, values = []] = plot.data as [number[], ...(number | null)[][]];
  const x = (index: number) => plot.valToPos(times[index] ?? 0, "x");
  const lone: number[] = [];
  let first = 0;
  values.forEach((value, index) => {
    if (value === null) first = index + 1;
    else if ((values[index + 1] ?? null) === null && x(index) - x(first) < shortestLinePx) lone.push(index);
  });
  return lone;
}

function options(props: () => PlotProps, onCursor: (index: number | null) => void): Omit<uPlot.Options, "width"> {
  const { height, limit, dated, onStretch } = props();
  const axis = { font, stroke: colour("muted"), ticks: { show: false }, grid: { stroke: colour("rule"), width: 1 } };
  const tick = (at: number, step: number) =>
    step < dayS
      ? `${dayAndMonth(at * 1000)} ${timeOfDay(at * 1000)}`
      : step < 28 * dayS
        ? dayAndMonth(at * 1000)
        : date(at * 1000).replace(/^\d+ /, "");
  const points = limit ? { show: false } : { show: false, filter: loneReadings, size: 6, fill: colour("signal") };
  const line = { stroke: colour(limit ? "accent" : "signal"), width: limit ? 2 : 1.25, points };
  return {
    height: height + (dated ? 28 : 0),
    padding: [limit ? 22 : 8, 24, dated ? 0 : 8, 0],
    legend: { show: false },
    tzDate: (at) => uPlot.tzDate(new Date(at * 1000), zoneName()),
    cursor: {
      y: false,
      drag: { x: !!onStretch, setScale: false, dist: 4 },
      // The plots share their cursor, but a drag is about one signal.
      sync: { key: "point", filters: { pub: (type) => type === "mousemove" } },
      points: { show: false },
    },
    scales: {
      x: { range: () => props().range },
      y: limit ? { range: (_, __, most) => [0, 1.15 * Math.max(limit[0], most)] } : {},
    },
    axes: [
      {
        ...axis,
        size: dated ? 28 : 0,
        space: 80,
        values: (_, splits, __, ___, step) => splits.map((at) => (dated ? tick(at, step) : "")),
      },
      { ...axis, size: 52, space: limit ? 26 : 16, values: (_, splits) => splits.map((value) => figure(value, 4)) },
    ],
    series: [{}, { ...line, fill: limit && colour("wash") }, ...(limit ? [{ ...line, dash: [5, 5] }] : [])],
    hooks: {
      drawClear: [(plot) => drawShades(plot, props())],
      setSelect: [(plot) => chooseStretch(plot, props())],
      draw: [(plot) => drawMarks(plot, props())],
      setCursor: [(plot) => onCursor(plot.cursor.idx ?? null)],
    },
  };
}

export function Plot(props: PlotProps) {
  const { title, unit, data, dated } = props;
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>();
  const latest = useRef(props);
  latest.current = props;
  const [cursor, setCursor] = useState<number | null>(null);

  useEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    const settings = options(() => latest.current, setCursor);
    const made = (plot.current = new uPlot({ ...settings, width: element.clientWidth }, latest.current.data, element));
    const observer = new ResizeObserver(() => made.setSize({ width: element.clientWidth, height: settings.height }));
    observer.observe(element);
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [dated]);
  useEffect(() => plot.current?.setData(data), [data]);

  const [times, line = [], forecast] = data as [number[], ...(number | null)[][]];
  const index = cursor ?? line.findLastIndex((value) => value !== null);
  const [at, value] = [times[index], line[index] ?? forecast?.[index] ?? null];
  const inWords = (size: number) => (unit === "%" ? percent(size / 100) : `${figure(size)} ${unit}`);
  const readout = at === undefined || value === null ? "" : `${inWords(value)} on ${dateTime(at * 1000)}`;
  return (
    <figure class="plot">
      <figcaption>
        <b>
          {title} ({unit})
        </b>
        <small>{readout}</small>
      </figcaption>
      <div ref={holder} class={props.onStretch && "draggable"} role="img" aria-label={`${title} over time`} />
    </figure>
  );
}
