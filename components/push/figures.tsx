import type { ReactNode } from "react";

/** A ruled strip of `Stat`s at the top of a flush section. */
export function Figures({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap overflow-hidden">{children}</div>;
}
