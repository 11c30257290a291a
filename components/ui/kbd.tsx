import type { ReactNode } from "react";

/** Takes the colour of the text around it, so that it suits any button. */
export function Kbd({ children }: { children: ReactNode }): ReactNode {
  return (
    <kbd className="inline-flex h-4.5 min-w-4.5 items-center justify-center rounded border border-current/25 px-1 font-sans text-[0.6875rem] leading-none font-medium">
      {children}
    </kbd>
  );
}
