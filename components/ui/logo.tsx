import type { ReactNode } from "react";

/** A pilcrow, the proofreader's mark for a new paragraph. */
export function Logo({ markOnly }: { markOnly?: boolean }): ReactNode {
  return (
    <span className="inline-flex items-center gap-2">
      <svg viewBox="0 0 32 32" aria-hidden className="size-6 shrink-0">
        <rect width="32" height="32" rx="7" className="fill-ink" />
        <path d="M14 7h10v2h-2.5v16h-2V9H17v16h-2v-7.5h-1a5.25 5.25 0 0 1 0-10.5Z" className="fill-canvas" />
      </svg>
      <span
        className={
          markOnly ? "sr-only" : "pt-1 font-serif text-[1.375rem] leading-none font-semibold tracking-tight"
        }
      >
        Galley
      </span>
    </span>
  );
}
