import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Logo } from "@/components/ui/logo";

export const metadata: Metadata = { title: "Not found" };

export default function NotFound(): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-3 p-6 text-center">
      <Logo />
      <h1 className="mt-6 font-serif text-4xl font-medium tracking-tight">There is no such page</h1>
      <p className="mb-3 text-muted">The address may be mistyped or out of date.</p>
      <LinkButton href="/" variant="primary">
        Go to the overview
      </LinkButton>
    </main>
  );
}
