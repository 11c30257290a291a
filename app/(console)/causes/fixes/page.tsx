import type { Metadata } from "next";
import type { ReactNode } from "react";
import { FixList } from "@/components/archive/fixes/fix-list";

export const metadata: Metadata = { title: "Fixes" };

export default function Page(): ReactNode {
  return <FixList />;
}
