"use client";
import { Tooltip } from "radix-ui";
import type { ReactNode } from "react";
import { QueryProvider } from "@/components/api/query-provider";
import { Toasts } from "@/components/ui/toasts";

export function Providers({ children }: { children: ReactNode }): ReactNode {
  return (
    <QueryProvider>
      <Tooltip.Provider delayDuration={300}>{children}</Tooltip.Provider>
      <Toasts />
    </QueryProvider>
  );
}
