const ring = "M12 3a9 9 0 1 0 0 18a9 9 0 1 0 0-18";
const tray = "M4 15v5h16v-5";

const outlines = {
  overview: "M4 4h7v9H4zM15 4h5v5h-5zM15 13h5v7h-5zM4 17h7v3H4z",
  calendar: "M4 6h16v14H4zM4 11h16M8 3v5M16 3v5",
  orders: "M8 5H5v16h14V5h-3M8 3h8v4H8zM9 14l2 2l4-4",
  route: "M4 17h4v4H4zM16 3h4v4h-4zM8 19h8a3.5 3.5 0 0 0 0-7H8a3.5 3.5 0 0 1 0-7h8",
  bars: "M5 20v-8M10 20V5M15 20v-11M20 20v-5",
  cart: "M3 4h3l2.5 11H18l2-8H7M9 19v1M17 19v1",
  scales: "M12 4v16M7 20h10M5 7h14M5 7l-3 7h6zM19 7l-3 7h6z",
  steps: "M3 20h5v-5h5v-5h5V5h3",
  box: "M12 3l8 4v10l-8 4l-8-4V7zM4 7l8 4l8-4M12 11v10",
  bearing: `${ring}M12 8.5a3.5 3.5 0 1 0 0 7a3.5 3.5 0 1 0 0-7`,
  drop: "M12 3l5.3 8a6.4 6.4 0 1 1-10.6 0z",
  pulse: "M3 12h4l3-7l4 14l3-7h4",
  upload: `${tray}M12 15V4M8 8l4-4l4 4`,
  download: `${tray}M12 4v11M8 11l4 4l4-4`,
  label: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2v2h-2zM20 14v6h-5",
  print: "M7 9V3h10v6M7 17H3V9h18v8h-4M7 14h10v7H7z",
  search: "M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13M15.5 15.5L20 20",
  warning: "M12 4l9 16H3zM12 10v4M12 17v.2",
  info: `${ring}M12 11v5M12 8v.2`,
  clock: `${ring}M12 7v5l3 2`,
  check: "M5 12.5l4.5 4.5L19 7",
  close: "M6 6l12 12M18 6L6 18",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  up: "M12 19V5M6 11l6-6l6 6",
  down: "M12 5v14M6 13l6 6l6-6",
  back: "M15 5l-7 7l7 7",
  next: "M9 5l7 7l-7 7",
  sliders: "M4 7h9M17 7h3M13 4.5v5h4v-5zM4 17h3M11 17h9M7 14.5v5h4v-5z",
  week: "M4 5h16v15H4zM4 9h16M9.3 9v11M14.7 9v11",
  camera: "M3 8h4l2-3h6l2 3h4v12H3zM12 10a3.5 3.5 0 1 0 0 7a3.5 3.5 0 1 0 0-7",
  menu: "M4 6h16M4 12h16M4 18h16",
  offline: "M3 3l18 18M3 10a14 14 0 0 1 4-2.6M12 6a14 14 0 0 1 9 4M7 14a8 8 0 0 1 4-2M12 18v.2",
};
export type IconName = keyof typeof outlines;

/** Always beside a word, or inside a control that has a label. */
export const Icon = ({ name }: { name: IconName }) => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={outlines[name]} />
  </svg>
);
