"use client";
import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { QueryState } from "@/components/ui/query-state";
import { DeviceBox } from "./frame/device-box";
import { SandboxedPage } from "./frame/sandboxed-page";
import { ScriptDialog } from "./frame/script-dialog";
import type { ArticleFrameProps } from "./frame-types";
import type { Payload } from "./page-context";
import { PageSkeleton } from "./page-skeleton";
import { useLook, useSiteLook } from "./use-look";

/** An article as its readers saw it, in a sandboxed frame. Keep it mounted from one article to the next. */
export function ArticleFrame({
  look: trial,
  siteLook,
  device,
  className,
  ...props
}: ArticleFrameProps): ReactNode {
  const saved = useLook();
  const adopted = useSiteLook();
  const [running, setRunning] = useState<Payload>();
  return (
    <div className={clsx("relative min-w-0 bg-sunken", className)}>
      <QueryState query={saved} skeleton={<PageSkeleton />}>
        {(look) =>
          // A theme drawn meanwhile would flash, and could be decided on.
          (trial ?? look).appearance.theme === "site" && !siteLook && adopted.isPending ? (
            <PageSkeleton />
          ) : (
            <DeviceBox device={device}>
              <SandboxedPage
                look={trial ?? look}
                siteLook={siteLook ?? adopted.data?.look ?? null}
                onRun={setRunning}
                {...props}
              />
            </DeviceBox>
          )
        }
      </QueryState>
      {running && <ScriptDialog payload={running} onClose={() => setRunning(undefined)} />}
    </div>
  );
}
