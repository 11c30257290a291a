import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AppearanceScreen } from "@/components/admin/appearance/appearance-screen";

export const metadata: Metadata = { title: "Appearance" };

export default function AppearancePage(): ReactNode {
  return <AppearanceScreen />;
}
