import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SignInScreen } from "@/components/admin/entry/sign-in-screen";

export const metadata: Metadata = { title: "Sign in" };

export default function SignInPage(): ReactNode {
  return <SignInScreen />;
}
