import type { ReactNode } from "react";
import { BatchFrame } from "@/components/archive/batch-page/batch-frame";

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return <BatchFrame>{children}</BatchFrame>;
}
