"use client";
import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";

export default function ScreenError({ error }: { error: Error }): ReactNode {
  return (
    <Page>
      <EmptyState
        icon={CircleAlert}
        title="This screen could not be shown"
        action={<Button onClick={() => window.location.reload()}>Reload</Button>}
      >
        Decisions and fixes that you have made are safe. If it happens again, tell your admin this:{" "}
        {error.message}
      </EmptyState>
    </Page>
  );
}
