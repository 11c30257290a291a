import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";

const NAMES = new Intl.ListFormat("en-GB");

/** Always in the page, so that a screen reader announces a colleague who arrives later. */
export function AlsoOpen({ readers }: { readers: readonly string[] }): ReactNode {
  return (
    <div aria-live="polite" className="shrink-0">
      {readers.length > 0 && (
        <Notice tone="warning" icon={Users} className="rounded-none! border-b py-1.5!">
          <strong className="font-semibold">{NAMES.format(readers)}</strong>{" "}
          {readers.length === 1 ? "has" : "have"} this article open too.
        </Notice>
      )}
    </div>
  );
}
