import { Monitor, MoveHorizontal, Smartphone, Tablet } from "lucide-react";

/** The widths at which a page can be shown. */
export const DEVICES = [
  { value: "fit", label: "Fit the window", icon: MoveHorizontal, width: undefined },
  { value: "desktop", label: "Desktop", icon: Monitor, width: 1200 },
  { value: "tablet", label: "Tablet", icon: Tablet, width: 768 },
  { value: "phone", label: "Phone", icon: Smartphone, width: 390 },
] as const;

export type Device = (typeof DEVICES)[number]["value"];
