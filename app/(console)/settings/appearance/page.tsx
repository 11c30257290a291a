import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AppearanceScreen } from "@/components/appearance/appearance-screen";

export const metadata: Metadata = { title: "Appearance" };

export default function AppearancePage(): ReactNode {
  return <AppearanceScreen />;
}
