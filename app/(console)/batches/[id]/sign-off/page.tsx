import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SignOffScreen } from "@/components/release/sign-off/sign-off-screen";

export const metadata: Metadata = { title: "Sign-off" };

export default function Page(): ReactNode {
  return <SignOffScreen />;
}
