import type { Metadata } from "next";
import type { ReactNode } from "react";
import { JoinScreen } from "@/components/admin/entry/join-screen";

export const metadata: Metadata = { title: "Join" };

export default function JoinPage(): ReactNode {
  return <JoinScreen />;
}
