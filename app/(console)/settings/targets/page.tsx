import type { Metadata } from "next";
import type { ReactNode } from "react";
import { TargetsScreen } from "@/components/release/targets/targets-screen";

export const metadata: Metadata = { title: "Targets" };

export default function Page(): ReactNode {
  return <TargetsScreen />;
}
