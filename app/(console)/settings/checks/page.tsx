import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CheckSettingsScreen } from "@/components/admin/settings/check-settings-screen";

export const metadata: Metadata = { title: "Checks" };

export default function Page(): ReactNode {
  return <CheckSettingsScreen />;
}
