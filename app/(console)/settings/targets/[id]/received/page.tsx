import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ReceivedScreen } from "@/components/release/targets/received-screen";

export const metadata: Metadata = { title: "Received" };

export default function Page(): ReactNode {
  return <ReceivedScreen />;
}
