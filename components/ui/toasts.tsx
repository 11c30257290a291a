"use client";
import { CircleAlert, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Toaster } from "sonner";

export function Toasts(): ReactNode {
  return (
    <Toaster
      position="bottom-right"
      className="print:hidden"
      icons={{
        success: <CircleCheck className="text-success" />,
        error: <CircleAlert className="text-danger" />,
      }}
      toastOptions={{
        unstyled: true,
        classNames: {
          toast:
            "pointer-events-auto flex w-full items-center gap-2.5 rounded-lg border bg-raised px-3.5 py-3 font-sans text-sm text-ink shadow-float",
          content: "min-w-0 flex-1 break-words",
          description: "text-muted",
          actionButton: "button h-7 border border-line-strong px-2.5 hover:bg-hover",
        },
      }}
    />
  );
}
