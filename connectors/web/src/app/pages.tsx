import type { ComponentType } from "preact";
import type { Api } from "../api/types";
import { Labels } from "../field/labels";
import { Outbox } from "../field/outbox";
import { Round } from "../field/round";
import { Rounds } from "../field/rounds";
import { Visit } from "../field/visit";
import { Import } from "../import/import";
import { MountingPage } from "../mounting/page";
import { Alarms } from "../planner/alarms";
import { Comparison } from "../planner/comparison";
import { Exports } from "../planner/exports";
import { Gaps } from "../planner/gaps";
import { Intake } from "../planner/intake";
import { Lubricants } from "../planner/lubricants";
import { Machine } from "../planner/machine";
import { Moved } from "../planner/moved";
import { Order } from "../planner/order";
import { Orders } from "../planner/orders";
import { Overview } from "../planner/overview";
import { Purchases } from "../planner/purchases";
import { Register } from "../planner/register";
import { MonthlyReport } from "../planner/report";
import { Schedule } from "../planner/schedule";
import { Services } from "../planner/services";
import { Settings } from "../planner/settings";
import { Store } from "../planner/store";
import { NewLot, NewPoint, NewTask } from "../point/edit";
import { Point } from "../point/point";
import type { IconName } from "../ui/icon";
import { Exchange } from "../week/exchange";
import { StoppedNow, WeekRound } from "../week/jobs";
import { WeekPage } from "../week/page";
import { WeekPrint } from "../week/print";
import { Shutdowns } from "../week/shutdowns";
import { Workload } from "../week/workload";

export interface PageEntry {
  /** A last part of `{id}` stands for a number. */
  path: string;
  view: ComponentType<{ id: number }>;
  role?: Api<"Role">;
}
interface MenuEntry extends PageEntry {
  title: string;
  icon: IconName;
  /** Pressed after G, it opens the page. */
  key: string;
  /** Pages that belong under it, though their addresses do not say so. */
  also?: string[];
}

export const menu: Record<string, MenuEntry[]> = {
  Work: [
    { path: "/", view: Overview, title: "Overview", icon: "overview", key: "h" },
    { path: "/week", view: WeekPage, title: "Week", icon: "week", key: "w", also: ["/workload", "/shutdowns"] },
    { path: "/schedule", view: Schedule, title: "Schedule", icon: "calendar", key: "s" },
    { path: "/orders", view: Orders, title: "Orders", icon: "orders", key: "o" },
    { path: "/rounds", view: Rounds, title: "Rounds", icon: "route", key: "r" },
    { path: "/alarms", view: Alarms, title: "Alarms", icon: "warning", key: "a" },
    { path: "/services", view: Services, title: "Work done", icon: "check", key: "d" },
  ],
  Planning: [
    { path: "/report", view: MonthlyReport, title: "Monthly report", icon: "bars", key: "y" },
    { path: "/purchases", view: Purchases, title: "Purchases", icon: "cart", key: "b" },
    { path: "/gaps", view: Gaps, title: "Missing data", icon: "steps", key: "m" },
    { path: "/comparison", view: Comparison, title: "Comparison", icon: "scales", key: "c" },
    { path: "/store", view: Store, title: "Store", icon: "box", key: "t" },
  ],
  Data: [
    { path: "/points", view: Register, title: "Register", icon: "bearing", key: "p", also: ["/machine"] },
    { path: "/lubricants", view: Lubricants, title: "Lubricants", icon: "drop", key: "u" },
    { path: "/import", view: Import, title: "Import", icon: "upload", key: "i", role: "planner" },
    { path: "/exports", view: Exports, title: "Exports", icon: "download", key: "e" },
    { path: "/labels", view: Labels, title: "Labels", icon: "label", key: "l" },
    { path: "/intake", view: Intake, title: "Connections", icon: "pulse", key: "n" },
    { path: "/settings", view: Settings, title: "Settings", icon: "sliders", key: "x" },
  ],
};
export const menuEntries = Object.values(menu).flat();

const pages: PageEntry[] = [
  ...menuEntries,
  { path: "/week/round", view: WeekRound },
  { path: "/week/stopped", view: StoppedNow },
  { path: "/week/print", view: WeekPrint },
  { path: "/week/exchange", view: Exchange },
  { path: "/workload", view: Workload },
  { path: "/shutdowns", view: Shutdowns },
  { path: "/machine", view: Machine },
  { path: "/points/{id}", view: Point },
  { path: "/points/new", view: NewPoint, role: "planner" },
  { path: "/points/new-task/{id}", view: NewTask, role: "planner" },
  { path: "/store/new", view: NewLot, role: "planner" },
  { path: "/orders/{id}", view: Order },
  { path: "/mounting/{id}", view: MountingPage },
  { path: "/moved", view: Moved },
  { path: "/rounds/walk", view: Round },
  { path: "/at", view: Visit },
  { path: "/outbox", view: Outbox },
];

export function findPage(path: string) {
  const [, parent, id] = /^(.*)\/(\d+)$/.exec(path) ?? [];
  return { page: pages.find((page) => page.path === (id ? `${parent ?? ""}/{id}` : path)), id: Number(id) };
}
