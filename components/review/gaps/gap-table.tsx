"use client";
import { useState, type ReactNode } from "react";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { plural } from "@/components/ui/format";
import { Table, Th } from "@/components/ui/table";
import type { Gap } from "@/lib/api/gaps";
import { GapRow } from "./gap-row";
import { SettleManyDialog } from "./settle-many-dialog";

const PAGE = 100;

interface Props {
  gaps: Gap[];
  articles: number;
  batch: string | undefined;
  hrefOf: (cause: string) => string;
}

export function GapTable({ gaps, hrefOf, ...scope }: Props): ReactNode {
  const maySettle = useMay("settle");
  const [keys, setKeys] = useState<string[]>([]);
  const [settling, setSettling] = useState(false);
  const [limit, setLimit] = useState(PAGE);
  const shown = gaps.slice(0, limit);
  const selected = shown.filter(({ key }) => keys.includes(key));
  const selectionOf = (key: string) => ({
    checked: keys.includes(key),
    onChange: (checked: boolean) => setKeys(checked ? [...keys, key] : keys.filter((other) => other !== key)),
  });

  return (
    <>
      <Card>
        <Table
          label="Gaps"
          head={
            <>
              {maySettle && (
                <Th>
                  <Checkbox
                    aria-label="Select all"
                    checked={selected.length === shown.length || (selected.length > 0 && "indeterminate")}
                    onChange={(checked) => setKeys(checked ? shown.map(({ key }) => key) : [])}
                  />
                </Th>
              )}
              <Th>Feature</Th>
              <Th numeric>Articles</Th>
              <Th className="max-md:hidden">Share</Th>
              <Th className="max-lg:hidden">Years</Th>
              <Th className="max-xl:hidden">Owner</Th>
              <Th>Resolution</Th>
            </>
          }
        >
          {shown.map((gap) => (
            <GapRow
              key={gap.key}
              gap={gap}
              href={hrefOf(gap.key)}
              selection={maySettle ? selectionOf(gap.key) : undefined}
              {...scope}
            />
          ))}
        </Table>
      </Card>
      {gaps.length > limit && (
        <Button className="self-center" onClick={() => setLimit(limit + PAGE)}>
          Show more of the {plural(gaps.length, "gap")}
        </Button>
      )}
      {selected.length > 0 && (
        <div
          role="region"
          aria-label="Selection"
          className="floating sticky bottom-4 z-10 flex items-center gap-2 self-center rounded-xl py-2 pr-2 pl-4 text-sm"
        >
          <span className="mr-2 font-medium">{plural(selected.length, "gap")} selected</span>
          <Button variant="ghost" onClick={() => setKeys([])}>
            Clear
          </Button>
          <Button variant="primary" onClick={() => setSettling(true)}>
            Settle…
          </Button>
        </div>
      )}
      {settling && (
        <SettleManyDialog
          gaps={selected}
          onClose={() => setSettling(false)}
          onSettled={() => {
            setSettling(false);
            setKeys([]);
          }}
        />
      )}
    </>
  );
}
