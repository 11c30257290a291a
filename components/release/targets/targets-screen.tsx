"use client";
import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import { listTargets } from "@/lib/api/targets";
import { TargetDialog } from "./target-dialog";
import { TargetRow } from "./target-row";

export function TargetsScreen(): ReactNode {
  const mayAdminister = useMay("administer");
  const [adding, setAdding] = useState(false);
  const targets = useApi(listTargets, {});
  return (
    <>
      <Section
        flush
        title="Targets"
        description="Where batches are pushed. Each has its own ledger, so a rehearsal never counts as delivery."
        actions={
          mayAdminister && (
            <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
              Add a target
            </Button>
          )
        }
      >
        <QueryState query={targets}>
          {({ targets }) => (
            <ul className="divide-y">
              {targets.map((target) => (
                <TargetRow
                  key={target.id}
                  target={target}
                  defaultIsFixed={targets.some((each) => each.fromEnvironment)}
                />
              ))}
            </ul>
          )}
        </QueryState>
      </Section>
      <Notice title="Pushing has been tested against the sandbox only">
        Graf.ly does not document how migration documents reach it. Galley’s assumptions are in each target’s
        settings. On a real Graf.ly, send a pilot first.
      </Notice>
      {adding && <TargetDialog onClose={() => setAdding(false)} />}
    </>
  );
}
