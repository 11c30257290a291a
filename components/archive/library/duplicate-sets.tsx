"use client";
import { CircleCheck, Merge } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { QueryState } from "@/components/ui/query-state";
import { listDuplicates, type ObjectGroup, type ObjectRow } from "@/lib/api/objects";
import { typeName, usesInWords } from "@/components/archive/picker/groups";
import { MergeDialog } from "./merge-dialog";
import { PageTurner, type Paging } from "./page-turner";

interface Props extends Paging {
  group: ObjectGroup;
  onOpen: (key: string) => void;
}

export function DuplicateSets({ group, onOpen, ...paging }: Props): ReactNode {
  const query = useApi(listDuplicates, { query: { group, after: paging.after, limit: 25 } });
  const [merging, setMerging] = useState<ObjectRow[] | null>(null);
  return (
    <>
      <QueryState query={query}>
        {({ sets, next }) => (
          <>
            {sets.length === 0 && (
              <EmptyState icon={CircleCheck} title="No likely duplicates">
                No two of one type share{" "}
                {group === "media" ? "an address" : "a name, apart from case and accents"}. To merge others,
                open one and choose Merge.
              </EmptyState>
            )}
            <div className="divide-y">
              {sets.map((set) => (
                <div key={set[0]?.key} className="flex items-center gap-4 px-4 py-3">
                  <ul className="flex min-w-0 flex-1 flex-col gap-1.5 text-sm">
                    {set.map((object) => (
                      <li
                        key={object.key}
                        className="grid grid-cols-[minmax(0,1fr)_auto] gap-x-4 md:grid-cols-[16rem_minmax(0,1fr)_auto]"
                      >
                        <button
                          type="button"
                          onClick={() => onOpen(object.key)}
                          className="truncate text-left font-medium hover:underline"
                        >
                          {object.label}
                        </button>
                        <span className="truncate text-muted max-md:hidden">
                          {[typeName(object.type), `id ${object.id}`, object.detail]
                            .filter(Boolean)
                            .join(" · ")}
                        </span>
                        <span className="text-muted tabular-nums">{usesInWords(object)}</span>
                      </li>
                    ))}
                  </ul>
                  <Button icon={Merge} aria-label={`Merge ${set[0]?.label}`} onClick={() => setMerging(set)}>
                    Merge
                  </Button>
                </div>
              ))}
            </div>
            <PageTurner {...paging} next={next} />
          </>
        )}
      </QueryState>
      {merging && <MergeDialog objects={merging} onClose={() => setMerging(null)} />}
    </>
  );
}
