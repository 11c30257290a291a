import { X } from "lucide-react";
import type { ReactNode } from "react";

export function Chip({ label, onRemove }: { label: string; onRemove: () => void }): ReactNode {
  return (
    <span className="inline-flex h-7 max-w-full items-center rounded-md bg-sunken pl-2 text-sm">
      <span className="truncate">{label}</span>
      <button
        type="button"
        aria-label={`Remove ${label}`}
        onClick={onRemove}
        className="flex size-7 shrink-0 items-center justify-center rounded-md text-muted hover:text-ink"
      >
        <X className="size-3.5" />
      </button>
    </span>
  );
}
