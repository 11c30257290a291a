import type { ReactNode } from "react";
import { CausesFrame } from "@/components/review/causes/causes-frame";

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return <CausesFrame>{children}</CausesFrame>;
}
