import type { ReactNode } from "react";
import { UploadProvider } from "@/components/archive/upload/upload-provider";
import { TargetBadge } from "@/components/release/targets/target-badge";
import { Shell } from "@/components/shell/shell";

export default function ConsoleLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <Shell status={<TargetBadge />}>
      <UploadProvider>{children}</UploadProvider>
    </Shell>
  );
}
