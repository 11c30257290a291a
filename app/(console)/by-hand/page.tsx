import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ByHandScreen } from "@/components/release/by-hand/by-hand-screen";

export const metadata: Metadata = { title: "By hand" };

export default function Page(): ReactNode {
  return <ByHandScreen />;
}
