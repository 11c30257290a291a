import type { ReactNode } from "react";

/** Only a decoration, so always show the name beside it. */
export function Avatar({ name }: { name: string }): ReactNode {
  const initials = name
    .trim()
    .split(/\s+/, 2)
    .map(([first]) => first)
    .join("");
  return (
    <span
      aria-hidden
      className="inline-flex size-6 shrink-0 items-center justify-center rounded-full bg-line text-[0.625rem] font-semibold text-ink uppercase"
    >
      {initials}
    </span>
  );
}
