"use client";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { QueryState } from "@/components/ui/query-state";
import { getSignOff } from "@/lib/api/signing";
import { Report } from "./report";
import { SignPanel } from "./sign-panel";
import { SignedPanel } from "./signed-panel";

export function SignOffScreen(): ReactNode {
  const batch = useBatch();
  const query = useApi(getSignOff, { params: { id: batch.id } });
  return (
    <QueryState query={query}>
      {({ blockers, statement, signature }) => (
        <div className="grid items-start gap-5 xl:grid-cols-[minmax(0,1fr)_21rem] print:block">
          <div className="min-w-0 xl:sticky xl:top-17 xl:order-last print:hidden">
            {signature ? (
              <SignedPanel batch={batch} signature={signature} />
            ) : (
              <SignPanel batch={batch} blockers={blockers} statement={statement} />
            )}
          </div>
          <Report batch={batch} statement={signature?.statement ?? statement} signature={signature} />
        </div>
      )}
    </QueryState>
  );
}
