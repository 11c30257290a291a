import type { Metadata } from "next";
import type { ReactNode } from "react";
import { PushScreen } from "@/components/release/push/push-screen";

export const metadata: Metadata = { title: "Push" };

export default function Page(): ReactNode {
  return <PushScreen />;
}
